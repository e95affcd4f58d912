namespace PanelScript.Commands.Models;

internal sealed class EstatVceCommand : ICommand
{
    private static readonly Option<bool> Correlation = Option.Flag("Correlation", "show correlations");
    private static readonly Option<bool> Covariance = Option.Flag("COVariance", "show covariances, the default");
    private static readonly Option<string?> Format = Option.Text("Format", "the display format", "%fmt");

    public CommandSyntax Syntax { get; } =
        new("estat vce", "The covariance matrix of the last estimates")
        {
            Options = [Correlation, Covariance, Format],
            Examples = ["sysuse wagepan, clear", "regress lwage educ exper", "estat vce, correlation"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (v, correlates) = (workspace.E.V ?? throw Errors.NoEstimates(), call.OneOf(Correlation, Covariance) == Correlation);
        var matrix = !correlates
            ? v
            : LabeledMatrix.Build(
                v.RowCount,
                v.RowCount,
                (i, j) => v[i, j] / Math.Sqrt(v[i, i] * v[j, j]),
                v.RowNames,
                v.RowNames
            );
        var format = DisplayFormat.Parse(call.Get(Format) ?? (correlates ? "%8.4f" : "%10.0g"));
        workspace.R = new() { Matrices = { ["V"] = matrix } };
        workspace.Output.Line(
            $"\n{(correlates ? "Correlation" : "Covariance")} matrix of "
                + $"the coefficients of {StandardModel.CommandOf(workspace.E)}"
        );

        var named = v.RowNames.Where(name => name.Equation != "/").DistinctBy(name => name.Equation).Count() > 1;
        string Name(int k) => TextTable.Abbreviate(named ? v.RowNames[k].ToString() : v.RowNames[k].Name, 11);
        var shown = Enumerable.Range(0, v.RowCount).Where(k => v[k, k] > 0).ToArray();
        foreach (var block in shown.Chunk(Math.Max(1, (workspace.Settings.LineSize - 14) / 12)))
        {
            var table = new TextTable([Column.Right(12), Column.Bar, .. block.Select(_ => Column.Right(12))])
                .Text()
                .Row(["e(V)", .. block.Select(Name)])
                .Rule();
            foreach (var i in shown.Where(i => i >= block[0]))
                table.Row([Name(i), .. block.Where(j => j <= i).Select(j => format.Text(matrix[i, j]))]);
            workspace.Output.Write(table);
        }
    }
}
