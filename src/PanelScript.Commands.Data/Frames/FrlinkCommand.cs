namespace PanelScript.Commands.Data;

internal sealed class FrlinkCommand : ICommand
{
    private static readonly Option<string?> Frame = Option.Raw("frame", "name [varlist]", "the other frame, and its keys");
    private static readonly Option<string?> Generate = Option.NewName("GENerate", "the link's name, if not the frame's");

    public CommandSyntax Syntax { get; } =
        new("frlink", "Link each row to its partner in another frame")
        {
            Needs = Parts.Anything,
            Usage = "{1:1 | m:1} varlist | rebuild link | describe link | dir",
            Options = [Frame, Generate],
            Examples =
            [
                "sysuse keane, clear",
                "frame put id educ if year == 1981, into(first)",
                "frlink m:1 id, frame(first) generate(start)",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        Lexical.Words(call.Main) switch
        {
            ["1:1" or "m:1", _, ..] => call.Has(Frame) ? [] : throw Errors.Invalid("option frame() required"),
            ["rebuild", _] when !call.Has(Generate) => [],
            ["dir"] or ["describe", _] when !call.Has(Frame) && !call.Has(Generate) => [],
            _ => throw Errors.InvalidSyntax(Syntax),
        };

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var words = Lexical.Words(call.Main);
        var rest = string.Join(' ', words.Skip(1));
        if (words[0] is "dir" or "describe")
        {
            List(rest == "" ? [.. workspace.Data.Variables.Where(FrameLink.IsLink)] : workspace.Variables(rest), workspace);
            return;
        }
        var frames = workspace.State<DataFrames>();
        var (frame, theirKeys) = Lexical.SplitName(call.Get(Frame) ?? "");
        var name = words[0] == "rebuild" ? workspace.Variable(rest).Name : call.Get(Generate) ?? frame;
        FrameLink link;
        if (words[0] == "rebuild")
        {
            link = FrameLink.Of(workspace.Data[name]);
            link = frame == "" ? link : link with { Frame = frame };
        }
        else
        {
            workspace.Data.RequireNewName(name);
            var keys = workspace.Variables(rest).ConvertAll(key => key.Name);
            var theirs = frames
                .DataOf(frames[frame], workspace)
                .Match(VarlistParser.Parse(theirKeys == "" ? string.Join(' ', keys) : theirKeys), workspace.Settings);
            if (theirs.Count != keys.Count)
                throw Errors.Invalid($"option frame(): {keys.Count} keys expected and {theirs.Count} found");
            link = new(words[0], frame, keys, theirs.ConvertAll(key => key.Name));
        }

        var (variable, sorted) = link.Match(name, workspace);
        if (frames[link.Frame] != frames.Current)
            frames.SetData(frames[link.Frame], sorted, workspace);
        workspace.Data.Put(variable);
        var unmatched = variable.NumberArray.Count(Missing.Is);
        workspace.R = new() { ["unmatched"] = unmatched };
        workspace.Output.Line(
            unmatched == 0
                ? $"  (all observations in frame {frames.Current.Name} matched)"
                : $"  ({Numbers.Counted(unmatched, "observation")} in frame {frames.Current.Name} unmatched)"
        );
    }

    private static void List(List<Variable> links, Workspace workspace)
    {
        foreach (var (name, link) in links.Select(variable => (variable.Name, FrameLink.Of(variable))))
        {
            workspace.Output.Line(
                $"  {name}: frlink {link.Kind} {string.Join(' ', link.Keys)}, "
                    + $"frame({link.Frame} {string.Join(' ', link.TheirKeys)})"
            );
        }
        workspace.R = new() { ["n_vars"] = links.Count, Macros = { ["vars"] = string.Join(' ', links.Select(v => v.Name)) } };
    }
}
