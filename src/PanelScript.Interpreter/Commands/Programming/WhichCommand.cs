namespace PanelScript.Interpreter;

internal sealed class WhichCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("which", "Say where a command comes from")
        {
            Needs = Parts.Anything,
            Usage = "command",
            Examples = ["which summarize"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var name = call.Main.Replace(".ado", "");
        var builtIn = workspace.Commands.StartingWith(name);
        workspace.Output.Line(
            builtIn.Length > 0 && !AdoFiles.Wins(name, builtIn, workspace)
                ? $"built-in command:  {name}"
                : AdoFiles.Find(name, workspace) ?? throw Errors.NotFound($"command {name}")
        );
    }
}
