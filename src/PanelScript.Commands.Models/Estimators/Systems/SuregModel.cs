using System.Diagnostics.CodeAnalysis;
using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class SuregModel(EstimationResults results) : LinearEquationsModel(results)
{
    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var coefficients = base.Show(workspace, style);
        if (Scalar("chi2_bp") is not { } statistic)
            return coefficients;
        var sigma = Stored.Matrices["Sigma"];
        var table = new TextTable([Fitted(2), .. Equations.Select(name => Right(Math.Max(9, name.Length + 2)))]).Text("\nCorrelations of the residuals").Row(["", .. Equations]);
        foreach (var (a, name) in Equations.Index())
            table.Row([name, .. Rows.All(a + 1).Select(b => Numbers.Fixed(sigma[a, b] / Math.Sqrt(sigma[a, a] * sigma[b, b]), 4))]);
        var p = new ChiSquaredTest(statistic, (int)Stored["df_bp"]).P;
        workspace.Output.Write(table.Text($"Breusch-Pagan test of independence: chi2({Stored["df_bp"]}) = {Numbers.Fixed(statistic, 3)}, Pr = {Numbers.Fixed(p, 4)}"));
        return coefficients;
    }

    protected override TextTable Header()
    {
        var test = Scalar("F_1") is null ? "chi2" : "F";
        var table = new TextTable(Fitted(2), Right(10), Right(8), Right(12), Right(10), Right(11), Right(9)).Text().Text(Macro("title")!).Border();
        table.Row("Equation", "Obs", "Parms", "RMSE", "R-sq", test, "P").Rule();
        foreach (var (m, name) in Equations.Index())
        {
            double Of(string stem) => Stored[$"{stem}{m + 1}"];
            table.Row(name, Numbers.Count(Stored["N"]), Numbers.Count(Of("df_m")), Numbers.General(Of("rmse_")), Numbers.Fixed(Of("r2_"), 4), Numbers.Fixed(Of($"{test}_"), 2), Numbers.Fixed(Of("p_"), 4));
        }
        return table.Border().Text();
    }
}
