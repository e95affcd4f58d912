using System.Globalization;

namespace PanelScript.Estimation;

/// <summary>
/// A column that decides a binary outcome wherever it is not <paramref name="Value"/>, and the rows that go with it.
/// </summary>
internal sealed record DecidingRule(Regressor Regressor, double Value, string Statement, int[] Decided);

/// <summary>Finds the regressors that decide a binary outcome on their own, and so have no finite coefficient.</summary>
internal static class PerfectPrediction
{
    /// <summary>
    /// Omits each such column with the rows that it decides, until none is left. A factor's base level counts too.
    /// </summary>
    public static (IndexDesign Design, int[] Rows, List<DecidingRule> Rules) Remove(
        IndexDesign design,
        double[] outcome,
        int[] rows
    )
    {
        var (columns, rules) = (design.Columns.ToArray(), new List<DecidingRule>());
        var sample = new Sample(outcome, rows);
        for (var found = -1; found < rules.Count;)
        {
            found = rules.Count;
            for (var j = 0; j < columns.Length; j++)
            {
                if (Find(columns[j], sample, design.HasConstant) is not { } rule)
                    continue;
                var values = columns[j].Column;
                sample = new(outcome, Array.FindAll(sample.Rows, row => values[row] == rule.Value));
                columns[j] = columns[j].Status == Status.Base ? columns[j] : columns[j] with { Status = Status.Omitted };
                rules.Add(rule);
            }
        }
        return (design with { Columns = columns }, sample.Rows, rules);
    }

    private static DecidingRule? Find(DesignColumn column, Sample sample, bool hasConstant)
    {
        var (least, most) = sample.Ranges(column.Column);
        var (low, high) = most[0] <= least[1] ? (0, 1) : (1, 0);
        var (value, name) = (most[low], column.Regressor.Unmarked);
        if (value > least[high] || least[low] == most[high] || least[0] > most[0] || least[1] > most[1])
            return null;
        if (!hasConstant && (column.Status == Status.Base || value > 0 || least[high] < 0))
            return null;

        var shown = value.ToString("G7", CultureInfo.InvariantCulture);
        var split = $"outcome = {name} {(high == 1 ? ">" : "<=")} {shown} predicts data perfectly";
        if (value < least[high])
        {
            throw new EstimationException(EstimationException.NoObservations, split, $"leave {name} out of the model");
        }
        var statement =
            least[0] == most[0] ? $"{name} != {shown} predicts success perfectly"
            : least[1] == most[1] ? $"{name} != {shown} predicts failure perfectly"
            : $"{split} except for {name} == {shown} subsample";
        return new(column.Regressor, value, statement, Array.FindAll(sample.Rows, row => column.Column[row] != value));
    }

    private sealed class Sample(double[] outcome, int[] rows)
    {
        private readonly RareColumns rare = new(rows);
        private readonly int successes = rows.Count(row => outcome[row] == 1);

        public int[] Rows => rows;

        /// <summary>A column's range among the failures, and among the successes.</summary>
        public (double[] Least, double[] Most) Ranges(ModelColumn column)
        {
            double[] least = [double.MaxValue, double.MaxValue],
                most = [double.MinValue, double.MinValue];
            int[] unseen = [rows.Length - successes, successes];
            void Note(int y, double value)
            {
                least[y] = value < least[y] ? value : least[y];
                most[y] = value > most[y] ? value : most[y];
                unseen[y]--;
            }
            var cells = rare.HeldCellsOf(column);
            var values = cells is null ? column.Values : [];
            foreach (var row in cells is null ? rows : [])
                Note((int)outcome[row], values[row]);
            for (var cell = 0; cell < cells?.At.Length; cell++)
                Note((int)outcome[rows[cells.At[cell]]], cells.Values[cell]);
            for (var y = 0; y < unseen.Length; y++)
            {
                if (unseen[y] > 0)
                    Note(y, 0);
            }
            return (least, most);
        }
    }
}
