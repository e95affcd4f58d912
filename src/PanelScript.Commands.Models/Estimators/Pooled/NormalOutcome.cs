namespace PanelScript.Commands.Models;

/// <summary>What an observed outcome says about the latent normal one behind it.</summary>
internal static class NormalOutcome
{
    /// <summary>The range of a row's latent outcome: its sign if binary, and otherwise by the limits e(llopt) and e(ulopt).</summary>
    public static Func<int, (double Lower, double Upper)> Range(StoredResults results, double[] y, ModelData data, bool isBinary)
    {
        if (isBinary)
            return row => y[row] == 0 ? (double.NegativeInfinity, 0) : (0, double.PositiveInfinity);

        Func<int, double> Limit(string macro, double none)
        {
            if (results.Macros.GetValueOrDefault(macro) is not { } text)
                return _ => none;
            if (Lexical.TryNumber(text, out var number))
                return _ => number;
            var limits = data.Values(text);
            return row => Missing.Is(limits[row]) ? none : limits[row];
        }
        var (lower, upper) = (Limit("llopt", double.NegativeInfinity), Limit("ulopt", double.PositiveInfinity));
        return row =>
            y[row] <= lower(row) ? (double.NegativeInfinity, lower(row))
            : y[row] >= upper(row) ? (upper(row), double.PositiveInfinity)
            : (y[row], y[row]);
    }

    /// <summary>The range between two variables, in which a missing value is no limit.</summary>
    public static Func<int, (double Lower, double Upper)> Between(double[] lower, double[] upper) =>
        row => (Missing.Is(lower[row]) ? double.NegativeInfinity : lower[row], Missing.Is(upper[row]) ? double.PositiveInfinity : upper[row]);

    public static void StoreCounts(EstimationRun run, Func<int, (double Lower, double Upper)> range)
    {
        var e = run.Results;
        e["N_unc"] = run.Count(row => range(row).Lower == range(row).Upper);
        (e["N_lc"], e["N_rc"]) = (run.Count(row => double.IsInfinity(range(row).Lower)), run.Count(row => double.IsInfinity(range(row).Upper)));
    }
}
