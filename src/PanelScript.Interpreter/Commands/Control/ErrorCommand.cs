namespace PanelScript.Interpreter;

internal sealed class ErrorCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ERRor", "Fail with a return code and its usual message")
        {
            Takes = Parts.Text,
            Usage = "return_code",
            Examples = ["capture error 459"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var code = (int)workspace.Evaluate(call.Main).Number;
        if (code == 0)
            return;
        throw new ScriptError(
            code,
            code switch
            {
                4 => "no; the data in memory would be lost",
                5 => "not sorted",
                9 => "assertion is false",
                102 => Errors.TooFewVariables().Message,
                103 => Errors.TooManyVariables().Message,
                109 => Errors.TypeMismatch().Message,
                110 => "already defined",
                111 => "not found",
                197 or 198 => "invalid syntax",
                301 => Errors.NoEstimates().Message,
                430 => "convergence not achieved",
                459 => "the data do not meet a requirement",
                503 => Errors.Conformability().Message,
                601 => "file not found",
                602 => "file already exists",
                2000 => Errors.NoObservations().Message,
                2001 => "insufficient observations",
                _ => $"stopped by error {code}",
            }
        );
    }
}
