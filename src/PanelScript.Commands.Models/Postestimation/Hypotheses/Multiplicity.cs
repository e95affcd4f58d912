namespace PanelScript.Commands.Models;

/// <summary>Adjusts p-values for the number of tests, by the methods that mtest() and mcompare() name.</summary>
internal static class Multiplicity
{
    public static double Adjusted(string method, double p, int count) =>
        method switch
        {
            "bonferroni" or "holm" => Math.Min(1, count * p),
            "sidak" => -double.ExpM1(count * double.LogP1(-p)),
            _ => p,
        };

    /// <summary>
    /// Holm's method counts only the tests that are no more significant, and keeps the p-values in their order.
    /// </summary>
    public static double[] Adjusted(string method, double[] all)
    {
        double[] known = [.. all.Where(double.IsFinite)];
        return Array.ConvertAll(all, p =>
            method == "holm" && double.IsFinite(p)
                ? known.Where(other => other <= p).Max(other => Adjusted(method, other, known.Count(one => one >= other)))
                : Adjusted(method, p, known.Length)
        );
    }
}
