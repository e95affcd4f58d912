namespace PanelScript.Commands.Models;

/// <summary>A restriction that some quantity is 0, as it is shown.</summary>
internal sealed record Restriction(Quantity Quantity, string Text);

/// <summary>
/// Carries out, prints and stores a Wald test. It remembers the last one's restrictions, for test's accumulate.
/// </summary>
internal sealed class WaldTest : IWorkspaceState
{
    private (LabeledMatrix? Coefficients, IReadOnlyList<Restriction> Restrictions) _last = (null, []);

    /// <summary>The restrictions last tested on the present estimates.</summary>
    public static IReadOnlyList<Restriction> Last(Workspace workspace) =>
        workspace.State<WaldTest>()._last is var (coefficients, restrictions) && ReferenceEquals(coefficients, workspace.E.B)
            ? restrictions
            : [];

    public static void Remember(IReadOnlyList<Restriction> restrictions, Workspace workspace) =>
        workspace.State<WaldTest>()._last = (workspace.E.B, restrictions);

    /// <param name="degrees">The denominator's degrees of freedom for an F test; null for chi-squared.</param>
    public static void Run(IReadOnlyList<Restriction> restrictions, Square covariance, double? degrees, Workspace workspace)
    {
        var factor = new Ldl(Quantity.Covariance([.. restrictions.Select(restriction => restriction.Quantity)], covariance));
        var (count, output) = (factor.Rank, workspace.Output);
        var statistic =
            count == 0 ? double.NaN : factor.Quadratic([.. restrictions.Select(restriction => restriction.Quantity.Value)]);
        var dropped = Enumerable.Range(0, restrictions.Count).Where(k => factor.Pivots[k] == 0).ToList();
        var results = new StoredResults { ["drop"] = dropped.Count > 0 ? 1 : 0, ["df"] = count };
        foreach (var (order, k) in dropped.Index())
            results[$"dropped_{order + 1}"] = k + 1;
        if (degrees is { } design && Survey.IsBehind(workspace.E) && count > 0)
        {
            (var adjusted, degrees) = Survey.Adjusted(statistic, count, design);
            statistic = adjusted * count;
            output.Line("\nAdjusted Wald test");
        }
        if (degrees is { } df)
            (results["F"], results["df_r"]) = (statistic / count, df);
        else
            results["chi2"] = statistic;
        results["p"] =
            double.IsNaN(statistic) ? double.NaN
            : degrees is null ? Tails.UpperChi2(count, statistic)
            : Tails.UpperF(count, degrees.Value, statistic / count);
        workspace.R = results;

        output.Line();
        foreach (var (k, restriction) in restrictions.Index())
            output.Line($" ({k + 1,2})  {restriction.Text}");
        foreach (var k in dropped)
            output.Line($"       Constraint {k + 1} dropped");
        var (name, label) = degrees is null ? ("chi2", $"chi2({count,3})") : ("F", $"F({count,3},{degrees,6})");
        output.Line(
            $"\n{label,20} ={Numbers.Fixed(results[name], 2),8}\n{$"Prob > {name}",20} ={Numbers.Fixed(results["p"], 4),10}"
        );
    }

    /// <summary>Adds the test of each restriction alone, after <see cref="Run"/>.</summary>
    public static void RunEach(IReadOnlyList<Restriction> restrictions, Square covariance, string method, Workspace workspace)
    {
        var degrees = ResidualDegrees(workspace);
        var tests = restrictions
            .Select(one => Inference.Of(one.Quantity.Value, one.Quantity.StandardError(covariance), 0, degrees))
            .ToList();
        var adjusted = Multiplicity.Adjusted(method, [.. tests.Select(test => test.P)]);
        double[][] rows = [.. tests.Select((test, k) => (double[])[test.Statistic * test.Statistic, 1, test.P, adjusted[k]])];
        string[] names = [degrees is null ? "chi2" : "F", "df", "p", .. method == "noadjust" ? [] : (string[])[method]];
        workspace.R.Matrices["mtest"] = LabeledMatrix.Build(
            rows.Length,
            names.Length,
            (k, j) => rows[k][j],
            null,
            names.Select(name => new MatrixName(name))
        );
        workspace.R.Macros["mtmethod"] = method;
        var table = new TextTable(
            Column.Right(6),
            Column.Bar,
            Column.Right(11),
            Column.Right(6),
            Column.Right(10),
            Column.Right(12)
        )
            .Text()
            .Row(["", .. names])
            .Rule();
        foreach (var (k, row) in rows.Index())
            table.Row([$"({k + 1})", Numbers.Fixed(row[0], 2), "1", .. row[2..names.Length].Select(p => Numbers.Fixed(p, 4))]);
        workspace.Output.Write(table);
    }

    public static double? ResidualDegrees(Workspace workspace) =>
        workspace.E["df_r"] is var degrees && !Missing.Is(degrees) ? degrees : null;
}
