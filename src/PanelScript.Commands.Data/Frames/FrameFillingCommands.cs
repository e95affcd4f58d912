namespace PanelScript.Commands.Data;

internal sealed class FramePutCommand : ICommand
{
    private static readonly Option<string?> Into = Option.NewName("into", "the new frame", "name") with { IsRequired = true };

    public CommandSyntax Syntax { get; } =
        new("frame put", "Copy some variables or rows into a new frame")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [Into],
            Examples = ["sysuse keane, clear", "frame put id educ if year == 1981, into(first)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (part, kept) = (workspace.Data.Copy(), workspace.VariablesOrAll(call.Varlist).Select(variable => variable.Name));
        part.Drop(part.Variables.ExceptBy(kept, variable => variable.Name));
        part.KeepRows(Selection.Of(call, workspace).Marks(part.RowCount));
        (part.FileName, part.Changed) = ("", true);
        workspace.State<DataFrames>().Add(call.Get(Into)!, part);
    }
}

internal sealed class FramePostCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame post", "Add a row to another frame")
        {
            Needs = Parts.Text,
            Usage = "name (exp) (exp) ...",
            Examples = ["frame create results str10 name b", "frame post results (\"educ\") (.07)"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        [.. PostedRows.Expressions(Lexical.SplitName(call.Main).Tail).Select(ExpressionParser.Parse)];

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, expressions) = Lexical.SplitName(call.Main);
        var frames = workspace.State<DataFrames>();
        var frame = frames[name];
        if (frame == frames.Current)
            throw Errors.Invalid($"frame {name} is the current one", "post to it from another frame");
        if (frame.IsInherited)
        {
            throw Errors.Invalid(
                $"a replication works on a copy of frame {name}, so the row would be lost",
                "return the values, and let simulate collect them"
            );
        }
        frame.Post(PostedRows.Evaluate(expressions, frame.Outline, workspace));
    }
}
