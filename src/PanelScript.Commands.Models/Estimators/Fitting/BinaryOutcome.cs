namespace PanelScript.Commands.Models;

/// <summary>
/// Stata's rules for a binary outcome: anything but 0 is a success, and a regressor that decides it is dropped with its rows.
/// </summary>
internal static class BinaryOutcome
{
    public static (double[] Values, IndexDesign Design) Prepare(
        EstimationRun run,
        string name,
        double[] values,
        IndexDesign design
    )
    {
        values = Recode(run, name, values, run.Rows);
        if (run.Call.Has(EstimatorOptions.AsIs))
            return (values, design);
        (design, _, var rules) = PerfectPrediction.Remove(design, values, run.Rows);
        foreach (var rule in rules)
        {
            run.Explain(
                rule.Regressor,
                $"{rule.Statement}\n      {rule.Regressor.Unmarked} omitted and {Numbers.Count(rule.Decided.Length)} obs not used"
            );
            var decided = rule.Decided.ToHashSet();
            run.Keep(row => !decided.Contains(row));
        }
        if (rules.Count > 0)
            run.Results.Matrices["rules"] = LabeledMatrix.Build(
                rules.Count,
                1,
                (k, _) => rules[k].Value,
                rules.Select(rule => new MatrixName(rule.Regressor.Name))
            );
        return (values, design);
    }

    public static double[] Recode(EstimationRun run, string name, double[] values, int[] rows)
    {
        var recoded = Array.ConvertAll(values, y => Missing.Is(y) ? y
            : y == 0 ? 0
            : 1);
        if (Observed.IsConstant(recoded, rows))
            throw new ScriptError(
                2000,
                "outcome does not vary",
                $"0 is a failure and any other value a success; {name} has only one of the two"
            );
        if (Array.Exists(rows, row => recoded[row] != values[row]))
            run.Note($"{name} takes values other than 0 and 1; all but 0 count as a success");
        return recoded;
    }
}
