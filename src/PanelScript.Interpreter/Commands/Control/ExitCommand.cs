namespace PanelScript.Interpreter;

internal sealed class ExitCommand : ICommand
{
    private static readonly Option<bool> Clear = Option.Flag("clear", "leave even if the data are not saved");
    private static readonly Option<bool> Everything = Option.Flag("stata", "leave PanelScript, even from a do-file");

    public CommandSyntax Syntax { get; } =
        new("Exit", "Leave a program, a do-file or PanelScript")
        {
            Takes = Parts.Text,
            Usage = "[return_code]",
            Options = [Clear, Everything],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var clauses = Clauses.Split(call.Main);
        var options = new OptionValues(Syntax.Options, clauses.Options.Replace("STATA", "stata"));
        if (clauses.Main != "" && (int)workspace.Evaluate(clauses.Main.TrimStart('=')).Number is not 0 and var code)
            throw new ScriptError(code, "");
        if (workspace.IsAtPrompt && workspace.Data is { Changed: true, Variables.Count: > 0 } && !options.Has(Clear))
            throw new ScriptError(
                4,
                "no; the data in memory have changed since they were saved",
                "save them, or type exit, clear"
            );
        workspace.Runner.Flow = options.Has(Everything) ? Flow.Quit : Flow.Exit;
    }
}
