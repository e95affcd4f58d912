using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

internal sealed class FamilyDefineCommand : ICommand
{
    public const string Example =
        "family define myprobit, replace\n    loglik = lnnormal(cond(y, xb, -xb))\n    mean = normal(xb)\nend";

    private static readonly Option<bool> Replace = Option.Flag("replace", "replace a family of this name");

    public CommandSyntax Syntax { get; } =
        new("family DEFine", "Define a likelihood for xtunbal as a formula, up to end")
        {
            Needs = Parts.Anything | Parts.Block,
            Usage = "name",
            Options = [Replace],
            Examples = [Example, "sysuse wagepan, clear", "xtset nr year", "xtunbal union L.union married, family(myprobit)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var families = workspace.State<DefinedFamilies>().ByName;
        var definition = Read(call, workspace.Runner.Expand);

        // Running the same do-file again is no mistake.
        if (
            families.TryGetValue(definition.Name, out var earlier)
            && !call.Has(Replace)
            && !earlier.Lines.SequenceEqual(definition.Lines)
        )
            throw new ScriptError(110, $"family {definition.Name} already defined", "add the option replace, or use family drop");
        families[definition.Name] = definition;
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (!call.Block!.Statements.Any(line => line.Text.AsSpan().ContainsAny('`', '$')))
            Read(call, text => text);
        return [];
    }

    private static FamilyDefinition Read(Invocation call, Func<string, string> expand)
    {
        if (!Lexical.IsName(call.Main))
            throw Errors.InvalidName(call.Main);
        if (FamilyChoice.BuiltIn.Contains(call.Main))
            throw new ScriptError(110, $"family {call.Main} is built in", "choose another name");
        var lines = call.Block!.Statements.Where(line => !line.IsComment)
            .Select(line => line with { Text = expand(line.Text).Trim() });
        return new FamilyReader(call.Main, Spelling.Suggest).Read([.. lines.Where(line => line.Text != "")]);
    }
}
