namespace PanelScript.Commands.Dynamic;

/// <summary>Finds the sample of a <see cref="GmmRequest"/>, fits it, and stores what all the GMM commands store.</summary>
internal sealed class GmmEstimator
{
    private readonly EstimationRun _run;
    private readonly GmmRequest _request;
    private readonly DeclaredPanel _panel;
    private readonly GmmSample _sample;
    private readonly List<Regressor> _regressors;
    private readonly Dictionary<Instrument, InstrumentSet> _sets = new(ReferenceEqualityComparer.Instance);

    /// <summary>The run must have required the outcome and the terms.</summary>
    public GmmEstimator(EstimationRun run, DeclaredPanel panel, GmmRequest request)
    {
        (_run, _panel, _request) = (run, panel, request);
        _sample = Sample();

        // The period before a unit's first difference has its own level of a factor, such as the year.
        var hasFactors = request.Terms.Concat(request.Instruments.SelectMany(set => set.Terms)).Any(term => term.Plain is null);
        var read = hasFactors ? _sample.RowsThat(RowRoles.Read) : [];
        _regressors = FactorExpansion.Expand(request.Terms, run.Data, read);
        foreach (var set in request.Instruments)
        {
            var inputs = run.Data.Inputs(set.Terms).ToList();
            var rows = set.IsGmmStyle && hasFactors ? Rows.All(run.Workspace.Data.RowCount) : read;
            foreach (var variable in Expand(set.Terms, rows, inputs))
                _sets[new(variable, [.. set.Uses.Select(request.Dated)], set.IsGmmStyle && !set.IsCollapsed)] = set;
        }
        Fit = new(Model(), run.Data.Machine);
    }

    public PanelGmm Fit { get; }

    public EstimationResults E => _run.Results;

    /// <summary>Whether there is a statistic of Hansen's to go with the reported errors.</summary>
    public bool AllowsHeteroskedasticity => Fit.Model.IsRobust || Fit.Steps > 1;

    /// <param name="correctedErrors">The command's word for errors with Windmeijer's correction.</param>
    public void Store(string title, string correctedErrors)
    {
        var (rows, rank, clusters) = ((double)_run.Rows.Length, Fit.Last.Rank, (double)Fit.Passes.Clusters);
        var varianceRows = _sample.Count(Fit.Model.VarianceEquation);
        var correction = _request.IsSmall ? varianceRows / (double)(varianceRows - rank) : 1;
        if (_request.IsSmall && varianceRows <= rank)
            throw new ScriptError(2001, "insufficient observations");
        var factor =
            _request.IsSmall && AllowsHeteroskedasticity ? (rows - 1) / (rows - rank) * clusters / (clusters - 1) : correction;
        var covariance = LinearFit.Scaled(Fit.Covariance, factor);
        _run.Store(_request.Outcome.Name, title, Coefficients(), covariance, _run.Vce.ClusterVariable is null ? null : clusters);
        _panel.Store(_run);

        var test = _run.SlopeTest();
        if (_request.IsSmall)
        {
            E["df_r"] = AllowsHeteroskedasticity ? clusters - (_request.HasConstant ? 1 : 0) : rows - rank;
            (E["df_m"], E["F"]) = (test.DegreesOfFreedom, test.Statistic / test.DegreesOfFreedom);
            E.Macros["small"] = "small";
        }
        else
        {
            E.StoreModelTest(test, "Wald");
        }
        (E["zrank"], E["steps"], E["rss"], E["sig2"]) = (
            Fit.InstrumentCount,
            Fit.Steps,
            Fit.ResidualSquares,
            Fit.ErrorVariance * correction
        );
        if (!Fit.Model.IsRobust)
            E.Macros["vce"] = "gmm";
        if (Fit.WeightEffect is not null)
            E.Macros["vcetype"] = correctedErrors;
        if (Fit.Steps > 1)
            E.Macros["twostep"] = "twostep";
        (E["k_free"], E["singular"]) = (rank, AllowsHeteroskedasticity && Fit.HasSingularWeights ? 1 : 0);
        InstrumentList.Store(E, _request, _sets.Select(pair => (pair.Key.Variable, pair.Value)));
        WarnOfOwnLags();
    }

    /// <summary>Tests serial correlation. e(serial) keeps further orders too, so that estat needs no data.</summary>
    public double[] StoreSerial(int wanted, bool countsFirstStep = false, int unasked = 12)
    {
        var orders = Math.Max(Math.Max(wanted, 1), Math.Min(unasked, _sample.Calendar.Periods - 2));
        var statistics = new SerialCorrelation(Fit, countsFirstStep).Statistics(orders);
        E.Matrices["serial"] = LabeledMatrix.RowVector(
            Array.ConvertAll(statistics, Missing.Normalize),
            [.. statistics.Select((_, m) => new MatrixName($"ar{m + 1}"))]
        );
        E["artests"] = wanted;
        return statistics[..wanted];
    }

    /// <summary>Tests each group of instruments without which the model is still identified, in e(diffsargan).</summary>
    public void StoreIncremental(IEnumerable<(string Label, Predicate<InstrumentSet> Has)> groups)
    {
        var columns = new List<double[]>();
        foreach (var (label, has) in groups)
        {
            if (Fit.Incremental(instrument => _sets.TryGetValue(instrument, out var set) && has(set)) is not var (without, added))
                continue;
            columns.Add([without.Statistic, added.Statistic, added.DegreesOfFreedom, without.P, added.P]);
            E.Macros[$"diffgroup{columns.Count}"] = label;
        }
        if (columns.Count == 0)
            return;
        MatrixName[] names = [new("without"), new("difference"), new("df"), new("p_without"), new("p_difference")];
        E.Matrices["diffsargan"] = LabeledMatrix.Build(
            names.Length,
            columns.Count,
            (i, j) => Missing.Normalize(columns[j][i]),
            names
        );
    }

    private List<Regressor> Expand(IReadOnlyList<Term> terms, int[] rows, List<double[]> inputs) =>
        FactorExpansion.Estimated(
            terms,
            _run.Data,
            terms.All(term => term.Plain is not null) ? [] : new Selection(rows).Complete(inputs).Rows
        );

    private GmmSample Sample()
    {
        var (request, data) = (_request, _run.Data);
        _run.ReportIncomplete();
        var sample = new GmmSample(
            _panel.Calendar,
            _run.Rows,
            [
                request.Transform,
                request.Counted,
                .. request.HasConstant ? [Transform.Level] : (Transform[])[],
                .. request.Instruments.SelectMany(set => set.Uses).Select(use => use.Equation),
            ],
            [data.Values(request.Outcome), .. data.Inputs(request.Terms.Except(request.Differenced))],
            from set in request.Instruments
            where set.IsRequired
            from values in data.Inputs(set.Terms)
            from use in set.Uses
            select new RequiredInstrument(values, request.Dated(use))
        );
        if (sample.Count(request.Transform) == 0 || sample.Count(request.Counted) == 0)
        {
            throw new ScriptError(
                2001,
                "too few periods: no unit has two "
                    + $"{(request.Transform == Transform.Difference ? "consecutive " : "")}rows with the "
                    + "outcome, the regressors and the standard instruments",
                "a model with one lag needs three periods in a row; if periods are not 1 apart, give xtset its delta()"
            );
        }

        var (role, before) = (GmmSample.RoleIn(request.Counted), _run.Rows.Length);
        _run.Keep(sample.RowsThat(role));
        var reason = request.Counted switch
        {
            Transform.Difference => "a previous period or an instrument",
            Transform.ForwardDeviation => "a later period or an instrument",
            _ => "an instrument",
        };
        if (before > _run.Rows.Length)
            _run.Note($"{Numbers.Counted(before - _run.Rows.Length, "observation")} left out for lack of {reason}");
        return sample;
    }

    private PanelGmmModel Model()
    {
        var (request, estimated) = (_request, _regressors.FindAll(regressor => !regressor.IsBase));
        var differenced = request.Differenced.Select(term => term.Name).ToHashSet();
        var equation = request.VarianceEquation ?? request.Transform;

        // A difference has twice the variance of the errors.
        var share = equation == Transform.Difference && request.Errors != FirstStepErrors.Uncorrelated ? 2 : 1;
        var outcome = new Regressor([new(request.Outcome.Variable.Name, request.Outcome.Time.ToString())]);
        return estimated.Count == 0 && !request.HasConstant
            ? throw Errors.TooFewVariables()
            : new(_sample, _run.Data.Values, outcome, estimated, [.. _sets.Keys])
            {
                HasConstant = request.HasConstant,
                Differenced = estimated.FindAll(regressor => differenced.Contains(regressor.Name)),
                Errors = request.Errors,
                Steps = request.Steps,
                IsRobust = _run.Vce.IsSandwich,
                ClusterKeys = _run.Vce.ClusterVariable == _panel.Groups.Variable ? null : _run.Vce.Keys(_run.Workspace.Data),
                NeedsChange = request.NeedsChange,
                VarianceEquation = equation,
                VarianceDivisor = rank => share * request.VarianceRows(_sample.Count(equation), _run.Rows.Length, rank),
            };
    }

    private List<Reported> Coefficients()
    {
        var (values, reported, next) = (Fit.Coefficients(), new List<Reported>(), 0);
        foreach (var regressor in _regressors)
        {
            var omission = regressor.IsBase ? Omission.None : Fit.Omissions[next + (_request.HasConstant ? 1 : 0)];
            if (omission == Omission.Vanishes)
                _run.Explain(regressor, $"{regressor.Name} omitted because it does not change within any unit");
            if (omission == Omission.NotIdentified)
                _run.Explain(regressor, $"{regressor.Name} omitted because the instruments do not identify it");
            reported.Add(
                regressor.Report(
                    "",
                    regressor.IsBase ? 0 : values[next++],
                    omission == Omission.None ? Status.Estimated : Status.Omitted
                )
            );
        }
        if (_request.HasConstant)
            reported.Add(new(new("", CoefficientName.Constant), values[^1]));
        return reported;
    }

    /// <summary>The commands take such instruments without a word, and the estimates are then inconsistent.</summary>
    private void WarnOfOwnLags()
    {
        var outcome = _request.Outcome;
        bool IsTooRecent(Series series, InstrumentUse use)
        {
            var lag = series.Time.Lag - outcome.Time.Lag + _request.Dated(use).FirstLag;
            return series.Variable == outcome.Variable
                && use.Equation switch
                {
                    Transform.Level => lag < 1,
                    Transform.Difference => lag < 2,
                    Transform.ForwardDeviation => lag < 1 || use.Form > Transform.Difference,
                    _ => true,
                };
        }
        var suspect = _request
            .Instruments.SelectMany(set => set.Terms.Select(term => term.Plain).OfType<Series>(), (set, series) => (set, series))
            .FirstOrDefault(pair => pair.set.Uses.Any(use => IsTooRecent(pair.series, use)));
        if (suspect.series is null)
            return;
        _run.Workspace.Output.Warn(
            Paragraph.Wrapped(
                $"Warning: the instruments made from {suspect.series.Name} contain the outcome's error, so the estimates "
                    + "are not consistent. Use only earlier lags of the outcome."
            )
        );
    }
}
