namespace PanelScript.Commands.Dynamic;

/// <summary>Regressors that have no effect if a model is right: those to test, and those that only make room for them.</summary>
internal sealed record Probe(IReadOnlyList<NamedColumn> Tested, IReadOnlyList<NamedColumn> Nuisance);

/// <summary>
/// Builds the probes of estat check and tests them. Where a row lacks a probe's value, the probe is 0 and a dummy says so, which
/// keeps the sample and the initial conditions as they are.
/// </summary>
internal sealed class Probes
{
    private readonly XtunbalModel _model;
    private readonly Workspace _workspace;
    private readonly ModelData _data;
    private readonly Panel _panel;
    private readonly UnitRows _spells;

    public Probes(XtunbalModel model, Workspace workspace)
    {
        (_model, _workspace, _data, _panel) = (model, workspace, model.DataIn(workspace), SampleRequest.PanelOf(workspace.Data));
        _spells = model.Units.Spells(_data);
    }

    /// <summary>The last period of a unit that leaves before the panel ends (Nijman and Verbeek 1992).</summary>
    public Probe Leaving => Departures(comesBack: false);

    public Probe BeforeGap => Departures(comesBack: true);

    /// <summary>The outcome that was seen before those that the model has.</summary>
    public Probe FurtherLag
    {
        get
        {
            var (state, depth) = (_model.States[0], _model.Units.InitialPeriods + 1);
            var source = _data.Values(_model.SourceOf(state));
            var levels = _model.Regressors.Any(x => x.Factors.Any(factor => factor.Series == state && factor.Level is not null))
                ? Observed.Levels(source, _spells.Rows)[1..]
                : null;
            List<Converter<double, double>> forms = levels is null
                ? [y => y]
                : [.. levels.Select(level => (Converter<double, double>)(y => y == level ? 1 : 0))];

            // In the first modelled period, the nearest lags stand in for the one that is missing.
            return new(
                forms.ConvertAll(form => Column((rows, at) => at < depth ? 0 : form(source[rows[at - depth]]))),
                [
                    Column((_, at) => at < depth ? 1 : 0),
                    .. forms.Select(form => Column((rows, at) => at == depth - 1 ? form(source[rows[0]]) : 0)),
                ]
            );
        }
    }

    /// <summary>The change to the next period in each regressor that varies in its own way.</summary>
    public Probe Leads
    {
        get
        {
            bool HasNext(int[] rows, int at) => at + 1 < rows.Length && _panel.Follows(rows[at + 1], rows[at]);
            var varying = _model
                .Regressors.Where(x => !x.IsBase && !x.Factors.Any(factor => _model.States.Contains(factor.Series)))
                .Select(_data.Values)
                .Where(values => EffectRequest.HasMean(values, _spells, _panel));
            double Change(double[] x, int from, int to) => Observed.Is(x[from]) && Observed.Is(x[to]) ? x[to] - x[from] : 0;
            return new(
                [.. varying.Select(x => Column((rows, at) => HasNext(rows, at) ? Change(x, rows[at], rows[at + 1]) : 0))],
                [Column((rows, at) => HasNext(rows, at) ? 0 : 1)]
            );
        }
    }

    /// <summary>Wald's test, in a joint fit. It has no degrees of freedom if there is nothing to test.</summary>
    public ChiSquaredTest Test(Probe probe)
    {
        var modelled = _spells.Slice(_model.Units.InitialPeriods).Rows;
        var tested = probe.Tested.Where(column => !Observed.IsConstant(column.Values, modelled)).ToList();
        if (tested.Count == 0)
            return new(double.NaN, 0);
        var wider = Fit([.. probe.Nuisance, .. tested]);
        var slopes = wider
            .Indexes.SelectMany(index => index.Slopes.TakeLast(tested.Count))
            .Where(slope => wider.Fit.StatusOf(slope) != Status.Omitted)
            .ToList();

        // A probe that predicts outcomes perfectly has no standard error, and could not matter more.
        return slopes.Exists(slope => wider.Fit.StatusOf(slope) == Status.NotIdentified)
            ? new(Math.Max(0, 2 * (wider.Fit.LogLikelihood - Fit(probe.Nuisance).Fit.LogLikelihood)), slopes.Count)
            : ChiSquaredTest.Wald(slopes.ConvertAll(slope => wider.Fit[slope]), wider.Fit.Covariance, wider.Fit.Clusters);
    }

    private XtunbalModel Fit(IReadOnlyList<NamedColumn> probes) =>
        _model.Refit(request => request with { Method = Method.MaximumLikelihood, Probes = probes }, _workspace);

    private NamedColumn Column(Func<int[], int, double> value)
    {
        var values = new double[_workspace.Data.RowCount];
        for (var unit = 0; unit < _spells.Units; unit++)
        {
            var rows = _spells[unit].ToArray();
            for (var at = 0; at < rows.Length; at++)
                values[rows[at]] = value(rows, at);
        }
        return new("probe", values);
    }

    /// <summary>Marks the periods after which a unit's outcome is not seen: for a while, or ever again.</summary>
    private Probe Departures(bool comesBack)
    {
        var y = _data.Values(_model.Outcome);
        var present = _panel.Units.Where(row =>
            !Missing.Is(y[row]) && _model.Units.Offered.Has(_panel.Ids[row], _panel.Time[row])
        );
        var (end, marks) = (present.Rows.Max(row => _panel.Time[row]), new double[y.Length]);

        // A period in which nobody is seen is no gap of a unit's own.
        var waves = Observed.Levels(_panel.Time, present.Rows);
        int Wave(int row) => Array.BinarySearch(waves, _panel.Time[row]);
        for (var unit = 0; unit < present.Units; unit++)
        {
            var rows = present[unit];
            for (var at = 0; at < rows.Length; at++)
            {
                var isLast = at == rows.Length - 1;
                var departs = comesBack
                    ? !isLast && Wave(rows[at + 1]) > Wave(rows[at]) + 1
                    : isLast && _panel.Time[rows[at]] < end;
                marks[rows[at]] = departs ? 1 : 0;
            }
        }
        return new([new("probe", marks)], []);
    }
}
