namespace PanelScript.Commands.Models;

internal static class CountOutcome
{
    /// <summary>A count cannot be negative. A fraction is allowed, since the estimates of the mean stay consistent.</summary>
    public static void Check(EstimationRun run, string name, double[] values)
    {
        RefuseNegative(run, name, values);
        if (Array.Exists(run.Rows, row => values[row] != Math.Floor(values[row])))
            run.Note($"{name} is not a count: it has fractions");
    }

    public static void RefuseNegative(EstimationRun run, string name, double[] values)
    {
        if (Array.FindIndex(run.Rows, row => values[row] < 0) is >= 0 and var negative)
            throw new ScriptError(
                459,
                $"{name} must be greater than or equal to zero",
                $"it is negative in observation {run.Rows[negative] + 1}"
            );
    }
}
