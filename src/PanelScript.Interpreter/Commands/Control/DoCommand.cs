namespace PanelScript.Interpreter;

internal sealed class DoCommand(bool quiet) : ICommand
{
    private static readonly Option<bool> NoStop = Option.Flag("nostop", "go on after an error");

    public CommandSyntax Syntax { get; } =
        new(quiet ? "RUn" : "do", quiet ? "Run a do-file without output" : "Run a do-file")
        {
            Needs = Parts.Anything,
            Usage = "filename [arguments]",
            Options = [NoStop],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var end = Lexical.EndOfWord(call.Main, 0);
        using var verbosity = quiet ? workspace.Output.Quietly() : workspace.Output.At(workspace.Output.Verbosity);
        DoFiles.Run(
            workspace,
            Lexical.Unquote(call.Main[..end]),
            call.Main[end..].Trim(),
            echo: true,
            stopsAtError: !call.Has(NoStop)
        );
        workspace.Output.Line("end of do-file");
    }
}
