using static PanelScript.Commands.Models.MarginsOptions;

namespace PanelScript.Commands.Models;

/// <summary>One use of margins, contrast or pwcompare: its rows, and what becomes of the cells once they are chosen.</summary>
internal sealed class MarginsRun
{
    private readonly Invocation _call;
    private readonly Workspace _workspace;
    private readonly ModelData _data;
    private readonly List<Predictor> _predictors;
    private readonly List<Variable> _over;
    private readonly int[] _sample;

    /// <summary>The rows that count in r(N), and those of them that are averaged over.</summary>
    private readonly Selection _all,
        _averaged;

    public MarginsRun(Invocation call, Workspace workspace, Func<FittedModel, ModelData, List<Predictor>> predictors)
    {
        (_call, _workspace, Model) = (call, workspace, FittedModel.Last(workspace));
        Model.RequireDeltaMethod();
        _data = Model.DataIn(workspace);
        _predictors = predictors(Model, _data);
        _sample = Model.MarginRows(EstimationResults.SampleRows(workspace.Data), _data);
        Covariates = new(Model, workspace, _data, _sample);
        _over = call.Get(Over)?.Variables(workspace) ?? [];
        var candidates = Candidates();
        _all = candidates.Complete([
            .. Covariates.All.Select(variable => _data.Values(variable.Series)),
            .. _over.Select(variable => _data.Values(new Series(variable))),
        ]);
        if (_all.Count < candidates.Count)
            workspace.Output.Line(
                $"({Numbers.Counted(candidates.Count - _all.Count, "row")} left out, for a missing covariate or over() variable)"
            );
        _averaged = InSubpopulation(_all);
        if (_averaged.Count == 0)
            throw new ScriptError(
                2000,
                "no observations",
                _sample.Length == 0 ? "e(sample) marks no rows; fit again, or add noesample" : null
            );
    }

    public FittedModel Model { get; }

    public Covariates Covariates { get; }

    public MarginsGrid Grid(IReadOnlyList<MarginTerm> terms, IReadOnlyList<Effect> effects, List<List<AtSetting>> at)
    {
        List<string> moved =
        [
            .. effects.Select(effect => effect.Change?.Series ?? effect.Margin.Derivative).OfType<string>(),
            .. at.SelectMany(settings => settings).Select(setting => setting.Variable.Series),
            .. terms.SelectMany(term => term.Variables).Select(variable => variable.Series),
        ];
        foreach (var caveat in Model.Caveats(moved))
            _workspace.Output.Warn(Paragraph.Wrapped(caveat));
        return new(_data, _averaged.Rows, _averaged.Weights)
        {
            Predictors = _predictors,
            Effects = effects,
            At = at,
            Over = _over,
            Terms = terms,
            Relations = _call.Has(NoCheck) ? [] : Estimability.Relations(Model, _data, _sample),
        };
    }

    /// <summary>Estimates the cells, compares them if that was asked for, and shows and stores the results.</summary>
    public void Finish(MarginsGrid grid, string title, string heading, double? degrees, ComparisonOptions? comparing)
    {
        var isUnconditional = _call.Get(ErrorKind) == "unconditional";
        if (isUnconditional && (_call.Weight is not null || _call.Has(NoSample) || _call.Has(NoWeights)))
            throw Errors.Invalid("vce(unconditional) needs the fit's own rows and weights");
        var variation = isUnconditional ? new SampleVariation(Model, _data, _predictors[0].Covariance) : null;
        var cells = grid.Cells(variation);
        var covariance = variation?.Covariance() ?? _predictors[0].Covariance;
        if (_call.Has(NoErrors))
            covariance = new(covariance.Order);
        var compared = comparing is null
            ? null
            : new Comparisons(comparing, grid, _call.Get(Over), covariance).Of(cells, _workspace);
        var isMargins = _call.Syntax.Name == "margins";
        var at = isMargins && grid.At.Exists(settings => settings.Count > 0) ? AtMatrix(grid, Covariates, _averaged.Rows) : null;
        var results = new MarginsResults
        {
            Command = _call.Syntax.Name,
            Outcome = Model.Outcome,
            Estimates = comparing is { IsPairwise: false } ? compared!.Estimates : MarginCell.Estimates(cells, covariance),
            Vce = Model.Vce,
            ResidualDf = degrees,
            Title = comparing is null
                ? title
                : $"{(comparing.IsPairwise ? "Pairwise comparisons" : "Contrasts")} of {title.ToLowerInvariant()}",
            Heading = heading,
            IsUnconditional = isUnconditional,
            Observations = Count(_all),
            InSubpopulation = _call.Has(Subpop) ? Count(_averaged) : null,
            Predictions = _predictors.ConvertAll(predictor => predictor.Label),
            Effects = grid.Effects,
            Over = _over.ConvertAll(variable => variable.Name),
            At = _call.Has(NoAtLegend) ? null : at,
            Compared = compared,
        };
        var style = TableStyle.Of(_call, _workspace) with { Exponentiated = DisplayOptions.Heading(_call) };
        var table = results.Show(_workspace, style);
        if (_call.Get(SavingOption) is { } saving)
            MarginsFile.Write(
                saving,
                grid,
                compared?.Cells ?? cells,
                (compared?.Table(style, degrees) ?? table).Matrix(),
                Covariates,
                _workspace
            );
        Store(results, table, style, at);
    }

    private static double Count(Selection rows) =>
        rows.WeightKind == WeightKinds.Frequency ? rows.Rows.Sum(rows.WeightOf) : rows.Count;

    /// <summary>r(at). Statistics are those of all the rows, whatever over() says.</summary>
    private static LabeledMatrix AtMatrix(MarginsGrid grid, Covariates covariates, int[] rows)
    {
        var scenarios = grid.At.ConvertAll(settings => grid.ScenarioOf(settings, rows));
        var columns = covariates
            .All.SelectMany(v =>
                v.IsCategorical && scenarios.Exists(s => s.Settings.GetValueOrDefault(v.Series)?.Shares is not null)
                    ? v.Levels.Select(level => (Variable: v, Level: (double?)level))
                    : [(Variable: v, Level: null)]
            )
            .ToList();
        double Cell(int row, int column) =>
            scenarios[row].Settings.GetValueOrDefault(columns[column].Variable.Series) is not { } setting ? double.NaN
            : columns[column].Level is not { } level ? setting.Value
            : setting.Shares?[level] ?? (setting.Value == level ? 1 : 0);
        return LabeledMatrix.Build(
            scenarios.Count,
            columns.Count,
            Cell,
            scenarios.Select((_, row) => new MatrixName($"{row + 1}._at")),
            columns.Select(column => new MatrixName(
                column.Level is { } level ? column.Variable.NameOf(level) : column.Variable.Series
            ))
        );
    }

    /// <summary>The rows of the fit that meet if and in, with the fit's weights unless others are given.</summary>
    private Selection Candidates()
    {
        var selection = Selection.Of(_call, _workspace);
        if (_call.Weight is null && !_call.Has(NoWeights) && Model.Weight is { } weight)
            selection = new Selection(selection.Rows, weight.Values(_workspace), weight.Kind);
        var (marks, all) = (new Selection(_sample).Marks(_workspace.Data.RowCount), _call.Has(NoSample));
        return selection.Where(row =>
            (all || marks[row]) && _predictors[0].GroupOfRow?[row] is not < 0 && !Missing.Is(selection.WeightOf(row))
        );
    }

    private Selection InSubpopulation(Selection rows)
    {
        var (name, condition) = _call.Get(Subpop);
        var marks = name is null ? null : _data.Values(new Series(_workspace.Variable(name)));
        var meets = condition is null ? null : _workspace.Evaluate(condition, Rows.All(_workspace.Data.RowCount));
        return rows.Where(row => (marks is null || (marks[row] != 0 && !Missing.Is(marks[row]))) && meets?[row] is not 0);
    }

    private void Store(MarginsResults results, CoefficientTable table, TableStyle style, LabeledMatrix? at)
    {
        var stored = results.Results(_call, results.Observations);
        (stored.Macros["title"], stored.Macros["predict_label"]) = (results.Title, results.Predictions[0]);
        foreach (var (k, label) in results.Predictions.Index())
            stored.Macros[$"predict{k + 1}_label"] = label;
        if (results.Effects[0] != Effect.Prediction)
            stored.Macros["derivatives"] = results.Heading;
        if (results.InSubpopulation is { } count)
            stored["N_sub"] = count;
        if (at is not null)
            stored.Matrices["at"] = at;
        results.Compared?.Store(stored, style, results.ResidualDf);
        var returned = stored.Copy();
        returned.Matrices["table"] = table.Matrix();
        returned["level"] = style.Level;
        _workspace.R = returned;
        if (_call.Has(Post))
            _workspace.Post(stored, _averaged.Rows);
    }
}
