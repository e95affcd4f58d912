namespace PanelScript.Commands.Data;

internal sealed class FrgetCommand : ICommand
{
    private static readonly Option<Varlist> From = Option.Varlist("from", "the link", "link") with { IsRequired = true };
    private static readonly Option<string?> Prefix = Option.Text("PREfix", "put this before the new names");
    private static readonly Option<string?> Suffix = Option.Text("SUFfix", "put this after the new names");
    private static readonly Option<Varlist> Exclude = Option.Varlist("EXclude", "leave these variables out");

    public CommandSyntax Syntax { get; } =
        new("frget", "Copy variables from a linked frame")
        {
            Needs = Parts.Anything,
            Usage = "varlist | newvar = varname ...",
            Options = [From, Prefix, Suffix, Exclude],
            Examples =
            [
                "sysuse keane, clear",
                "frame put id educ if year == 1981, into(first)",
                "frlink m:1 id, frame(first)",
                "frget educ0 = educ, from(first)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, stored) = (workspace.Data.Copy(), workspace.Variable(call.Get(From)));
        var link = FrameLink.Of(stored);
        var (fresh, other) = link.Match(stored.Name, workspace);
        if (!fresh.Numbers.SequenceEqual(stored.Numbers))
        {
            throw new ScriptError(
                459,
                $"the link {stored.Name} is out of date, since keys or rows have changed",
                $"type frlink rebuild {stored.Name}"
            );
        }
        var rows = Array.ConvertAll(fresh.NumberArray, partner => Missing.Is(partner) ? Rows.None : (int)partner - 1);
        var wanted = Wanted(call, link, other, workspace.Settings);
        foreach (var (name, source) in wanted)
        {
            var copy = data.Add(source.Take(rows).Copy(name));
            if (other.ValueLabels.GetValueOrDefault(copy.ValueLabel) is not { } labels)
                continue;

            // Other labels under the same name would mislabel the values.
            while (data.ValueLabels.GetValueOrDefault(copy.ValueLabel) is { } own && !own.Entries.SequenceEqual(labels.Entries))
                copy.ValueLabel += "_";
            data.SetValueLabel(copy.ValueLabel, labels);
        }
        workspace.Data = data;
        workspace.R = new()
        {
            ["k"] = wanted.Count,
            Macros =
            {
                ["newlist"] = string.Join(' ', wanted.Select(entry => entry.Name)),
                ["srclist"] = string.Join(' ', wanted.Select(entry => entry.Source.Name)),
            },
        };
        if (rows.Count(row => row == Rows.None) is > 0 and var unmatched)
            workspace.Output.Line($"  (missing in {Numbers.Counted(unmatched, "unmatched observation")})");
        workspace.Output.Line($"  ({Numbers.Counted(wanted.Count, "variable")} copied from linked frame)");
    }

    private List<(string Name, Variable Source)> Wanted(Invocation call, FrameLink link, Dataset other, Settings settings)
    {
        List<Variable> Match(string varlist) => other.Match(VarlistParser.Parse(varlist), settings);
        string Named(string name) => call.Get(Prefix) + name + call.Get(Suffix);
        var excluded = other.Match(call.Get(Exclude), settings);
        if (!call.Main.Contains('='))
        {
            return
            [
                .. Match(call.Main)
                    .Except(excluded)
                    .Where(source => !link.TheirKeys.Contains(source.Name) || !link.Keys.Contains(Named(source.Name)))
                    .Select(source => (Named(source.Name), source)),
            ];
        }
        return
        [
            .. Lexical
                .Words(call.Main.Replace("=", " = "))
                .Chunk(3)
                .Select(words =>
                    words is [var name, "=", var source]
                        ? (Name: Named(name), Source: VarlistBinding.Single(Match(source)))
                        : throw Errors.InvalidSyntax(Syntax)
                )
                .Where(entry => !excluded.Contains(entry.Source)),
        ];
    }
}
