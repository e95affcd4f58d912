namespace PanelScript.Commands.Models;

/// <summary>Prints a test's statistic and p-value, and returns them under the usual names of r().</summary>
internal static class TestReport
{
    public static StoredResults ChiSquared(ChiSquaredTest test, OutputSink output)
    {
        Write($"chi2({test.DegreesOfFreedom})", test.Statistic, "chi2", test.P, output);
        return new()
        {
            ["chi2"] = test.Statistic,
            ["df"] = test.DegreesOfFreedom,
            ["p"] = test.P,
        };
    }

    public static StoredResults F(double statistic, double restrictions, double degrees, OutputSink output)
    {
        var p = Tails.UpperF(restrictions, degrees, statistic);
        Write($"F({restrictions}, {degrees})", statistic, "F", p, output);
        return new()
        {
            ["F"] = statistic,
            ["df"] = restrictions,
            ["df_r"] = degrees,
            ["p"] = p,
        };
    }

    private static void Write(string label, double statistic, string kind, double p, OutputSink output) =>
        output.Line($"{label,18} = {Numbers.Fixed(statistic, 2),10}\n{$"Prob > {kind}",18} = {Numbers.Fixed(p, 4),10}");
}
