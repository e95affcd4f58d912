namespace PanelScript.Commands.Models;

/// <summary>One thing to average or add up: a column, within the rows of one group.</summary>
internal sealed record GroupColumn(string Name, Func<int, double> Value, int Group)
{
    /// <summary>The variable of which this marks one value, if it is an indicator.</summary>
    public Variable? Indicates { get; init; }
}

/// <summary>Means or totals of columns within groups, and their covariance.</summary>
internal sealed class SampleMeans
{
    private readonly EstimationRun _run;
    private readonly List<GroupColumn> _columns;
    private readonly List<int[]> _groups;
    private readonly double[] _weights;
    private readonly double[] _means;
    private readonly bool _totals;

    public SampleMeans(EstimationRun run, List<GroupColumn> columns, List<int[]> groups, bool totals)
    {
        (_run, _columns, _groups, _totals) = (run, columns, groups, totals);
        _weights = [.. groups.Select(rows => rows.Sum(Weight))];
        double[] sums = [.. columns.Select(column => groups[column.Group].Sum(row => Weight(row) * column.Value(row)))];
        _means = [.. sums.Select((sum, k) => sum / _weights[columns[k].Group])];
        Values = totals ? sums : _means;
    }

    public double[] Values { get; }

    public double Observations(int group) => _run.Frequencies ? _weights[group] : _groups[group].Length;

    /// <summary>Each group is a simple random sample of its own.</summary>
    /// <param name="lostDegrees">1 for a sample variance; 0 for a proportion's binomial variance.</param>
    public Square Analytic(int lostDegrees) =>
        Square.From(_columns.Count, (i, j) =>
        {
            var (a, b, group) = (_columns[i], _columns[j], _columns[i].Group);
            if (b.Group != group)
                return 0;
            Interruption.ThrowIfRequested();
            double Product(int row) => Weight(row) * (a.Value(row) - _means[i]) * (b.Value(row) - _means[j]);

            // One variable's indicators exclude each other, which saves a pass over the rows for each pair.
            var moment = a.Indicates is not null && a.Indicates == b.Indicates
                ? _means[i] * ((i == j ? 1 : 0) - _means[j])
                : _groups[group].Sum(Product) / _weights[group];
            var n = Observations(group);
            return n > lostDegrees ? moment / (n - lostDegrees) * (_totals ? n * n : 1) : 0;
        });

    /// <summary>From the spread of the clusters' contributions, or of the rows' where there are no clusters.</summary>
    public (Square Covariance, double Units) Linearised(double[]? clusters)
    {
        var groupOf = GroupOfRow();
        var byGroup = Rows.All(_columns.Count).ToLookup(k => _columns[k].Group);
        var units = clusters is null ? UnitRows.OneEach(_run.Rows) : UnitRows.By(clusters, _run.Rows);

        // Without clusters, a frequency weight stands for that many units.
        var areCopies = clusters is null && _run.Frequencies;
        var (count, sum) = (areCopies ? _run.Observations : units.Units, new Square(_columns.Count));
        var score = new double[_columns.Count];
        for (var unit = 0; unit < units.Units; unit++)
        {
            Interruption.ThrowIfRequested();
            for (var k = 0; k < score.Length; k++)
                score[k] = _totals ? -Values[k] / count : 0;
            foreach (var row in units[unit])
            {
                foreach (var k in byGroup[groupOf[row]])
                {
                    var value = _columns[k].Value(row);
                    score[k] += (areCopies ? 1 : Weight(row)) * (_totals ? value : (value - _means[k]) / _weights[groupOf[row]]);
                }
            }
            var factor = count < 2 ? 0 : (areCopies ? Weight(units[unit][0]) : 1) * count / (count - 1);
            for (var k = 0; k < score.Length; k++)
                Linear.AddScaled(sum.Row(k), factor * score[k], score);
        }
        return (sum, count);
    }

    /// <summary>The same under a survey's design.</summary>
    public (Square Covariance, double Units) InSurvey()
    {
        var (units, groupOf) = (_run.Units(), GroupOfRow());
        var byGroup = Rows.All(_columns.Count).ToLookup(k => _columns[k].Group);
        void Score(int place, Action<int, double> add)
        {
            var row = _run.Rows[place];
            foreach (var k in byGroup[groupOf[row]])
                add(k, _totals ? _columns[k].Value(row) : (_columns[k].Value(row) - _means[k]) / _weights[groupOf[row]]);
        }
        var meat = _run.ClustersOf(units.Rows)!.Meat(_columns.Count, _run.Rows.Length, Score, units.Weights);
        return (meat.Matrix, meat.Clusters);
    }

    private int[] GroupOfRow()
    {
        var groupOf = new int[_run.Workspace.Data.RowCount];
        foreach (var (group, rows) in _groups.Index())
            Array.ForEach(rows, row => groupOf[row] = group);
        return groupOf;
    }

    private double Weight(int row) => _run.Weights?[row] ?? 1;
}
