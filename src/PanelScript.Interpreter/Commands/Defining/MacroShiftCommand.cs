namespace PanelScript.Interpreter;

internal sealed class MacroShiftCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MAcro SHift", "Move the numbered macros down, so that `2' becomes `1'")
        {
            Takes = Parts.Anything,
            Usage = "[#]",
            Examples = ["tokenize a b c", "macro shift"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Frame.SetPositional([
            .. workspace
                .Frame.Positional()
                .Skip(
                    call.Main == "" ? 1
                    : int.TryParse(call.Main, out var count) ? count
                    : throw Errors.InvalidSyntax(Syntax)
                ),
        ]);
}
