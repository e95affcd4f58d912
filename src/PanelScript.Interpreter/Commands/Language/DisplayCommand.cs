namespace PanelScript.Interpreter;

internal sealed class DisplayCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("DIsplay", "Show strings and the values of expressions")
        {
            Takes = Parts.Text,
            Usage = "[\"text\" | [%fmt] exp | as style | _newline[(#)] | _column(#) | _skip(#) | _dup(#) | _continue] ...",
            Examples = ["display \"one third is \" %5.3f 1/3"],
        };

    public IEnumerable<Expr> Check(Invocation call) => new DisplayLine(call.Main).Expressions;

    public void Run(Invocation call, Workspace workspace)
    {
        var line = new DisplayLine(call.Main);
        workspace.Output.Write(line.Render(workspace, workspace.Output.Column) + (line.Continues ? "" : "\n"), line.IsError);
    }
}
