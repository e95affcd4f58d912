namespace PanelScript.Commands.Models;

internal sealed class EreturnDisplayCommand : ICommand
{
    private static readonly Option<string?> Exponentiated = Option.Text("EForm", "show exp(b) under this heading");

    public CommandSyntax Syntax { get; } =
        new("ERETurn DIsplay", "Show the table of e(b) and e(V)")
        {
            Options = [.. TableStyle.Options, Exponentiated],
            Examples = ["matrix b = (1, 2)", "matrix V = diag(b)", "ereturn post b V", "ereturn display"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var results = workspace.E;
        var style = TableStyle.Of(call, workspace) with { Exponentiated = call.Get(Exponentiated) };
        var residualDf = Missing.Is(results["df_r"]) ? (double?)null : results["df_r"];
        new CoefficientTable(results.Estimates(), style, residualDf)
        {
            Title = results.Macros.GetValueOrDefault("depvar", ""),
        }.Write(workspace);
    }
}
