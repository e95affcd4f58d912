namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Observed transitions beside those that a model forecasts one period ahead. Each forecast averages over the effect given the
/// unit's outcomes so far, so that it allows for who is in each state.
/// </summary>
internal sealed class TransitionFit
{
    // More rows than this add nothing that three digits could show.
    private const int MostRows = 30_000,
        MostNodesEachSide = 60;
    private const double Reach = 5;

    private readonly XtunbalModel _model;
    private readonly double[] _categories,
        _nodes;
    private readonly double[,] _observed,
        _fitted;

    public TransitionFit(XtunbalModel model, Workspace workspace)
    {
        var (data, panel) = (model.DataIn(workspace), SampleRequest.PanelOf(workspace.Data));
        (_model, _categories) = (model, [.. model.Distribution.Categories]);
        (_observed, _fitted) = (new double[Count, Count], new double[Count, Count]);
        var widest = model.Effects.Select((_, j) => model.Deviation(j).Value).Max() / model.Distribution.Scale;
        var side = (int)Math.Min(MostNodesEachSide, Reach * Math.Max(2, 3 * widest));
        _nodes = [.. Enumerable.Range(-side, (2 * side) + 1).Select(node => node * Reach / side)];

        var (spells, y, unitOfRow) = (model.Units.Spells(data), data.Values(model.Outcome), model.Units.UnitOfRow(data));
        var every = 1 + (spells.Rows.Length / MostRows);
        var units = Array.FindAll(Rows.All(spells.Units), unit => unit % every == 0);
        var rows = spells.Slice(model.Units.InitialPeriods).RowsOf(units);
        var index = model.Predictors(new("xb"), data)[0];
        double[][][] Chances(Scenario scenario) =>
            Probabilities(Rows.Take(index.Predict(scenario, rows, y.Length), rows, 0), rows, unitOfRow);
        var asSeen = Chances(data.AsObserved);
        var afterEach = model.Bridging is { } bridging
            ? Array.ConvertAll(_categories, lag => Chances(bridging.After(lag, data)))
            : null;
        var place = 0;
        foreach (var own in units.Select(unit => spells[unit].ToArray()))
        {
            var posterior = Array.ConvertAll(_nodes, z => Math.Exp(-z * z / 2));
            for (var at = model.Units.InitialPeriods; at < own.Length; at++, place++)
            {
                var (from, to) = (Array.IndexOf(_categories, y[own[at - 1]]), Array.IndexOf(_categories, y[own[at]]));
                var unseen = (int)Math.Round((panel.Time[own[at]] - panel.Time[own[at - 1]]) / panel.Delta) - 1;
                if (unseen == 0 && from >= 0)
                    Add(from, to, posterior, asSeen, place, model.Units.Weights?[unitOfRow[own[at]]] ?? 1);
                for (var node = 0; node < posterior.Length; node++)
                    posterior[node] *=
                        unseen == 0 ? asSeen[node][to][place] : AcrossGap(asSeen, afterEach!, node, place, unseen)[to];
                var total = posterior.Sum();
                posterior = Array.ConvertAll(posterior, weight => weight / total);
            }
        }
    }

    public int Count => _categories.Length;

    public string Label(int category) => Numbers.General(_categories[category]);

    public double Observed(int from, int to) => _observed[from, to] / From(from);

    public double Fitted(int from, int to) => _fitted[from, to] / From(from);

    private double From(int from) => Enumerable.Range(0, Count).Sum(to => _observed[from, to]);

    private void Add(int from, int to, double[] posterior, double[][][] chances, int place, double weight)
    {
        if (posterior.Sum() is not (> 0 and var total))
            return;
        _observed[from, to] += weight;
        for (var next = 0; next < Count; next++)
            _fitted[from, next] += weight * posterior.Select((mass, node) => mass * chances[node][next][place]).Sum() / total;
    }

    /// <summary>The regressors of the row that ends a gap stand for those in it.</summary>
    private double[] AcrossGap(double[][][] asSeen, double[][][][] afterEach, int node, int place, int unseen)
    {
        var shares = Array.ConvertAll(asSeen[node], chances => chances[place]);
        for (var step = 0; step < unseen; step++)
        {
            var next = new double[Count];
            for (var k = 0; k < Count * Count; k++)
                next[k % Count] += shares[k / Count] * afterEach[k / Count][node][k % Count][place];
            shares = next;
        }
        return shares;
    }

    /// <summary>By node, category and place among the rows.</summary>
    private double[][][] Probabilities(double[] index, int[] rows, int[] unitOfRow)
    {
        var byGroup = _model.Effects.Select((_, j) => _model.Deviation(j).Value).ToArray();
        var (places, nothing) = (Rows.All(rows.Length), new Scenario(_ => []));
        return Array.ConvertAll(_nodes, z =>
        {
            var shifted = Array.ConvertAll(places, k => index[k] + (z * byGroup[_model.Units.GroupOf[unitOfRow[rows[k]]]]));
            double[] Of(Statistic statistic) =>
                new Predictor(
                    "",
                    [_model.Distribution.Predict(statistic, [new(0, 1, Fixed: shifted)], 0, _model.Fit)!],
                    _model.Fit.Covariance
                ).Predict(nothing, places, places.Length);
            return Array.ConvertAll(Rows.All(Count), category => Of(new(StatisticKind.Category, category)));
        });
    }
}
