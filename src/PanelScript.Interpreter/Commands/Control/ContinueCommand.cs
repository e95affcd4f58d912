namespace PanelScript.Interpreter;

internal sealed class ContinueCommand : ICommand
{
    private static readonly Option<bool> Break = Option.Flag("BReak", "leave the loop");

    public CommandSyntax Syntax { get; } =
        new("continue", "Go on to a loop's next pass")
        {
            Options = [Break],
            Examples = ["forvalues i = 1/3 {\n    if `i' == 2 continue\n    display `i'\n}"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Runner.Flow =
            workspace.Frame.LoopDepth == 0 ? throw Errors.Invalid("continue is not inside a loop")
            : call.Has(Break) ? Flow.Break
            : Flow.Continue;
}
