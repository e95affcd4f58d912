namespace PanelScript.Commands.Models;

/// <summary>
/// The absorbed effects of one fit: the rows that they cost, their degrees of freedom, the clusters, and what e() says of them.
/// Make it after every other variable has been required, and before the design.
/// </summary>
internal sealed class Absorption
{
    public const string IndefiniteNote =
        "the multiway covariance had negative eigenvalues, which were set to 0; a dimension may have too few clusters";

    private readonly EstimationRun _run;
    private readonly List<AbsorbedTerm> _terms;
    private readonly bool _savesAll;
    private readonly double _complete;
    private readonly OrderedDictionary<string, int> _dropped = [];
    private int _singletons;

    /// <summary>From the options of <see cref="AbsorbOptions"/>. Singletons are dropped unless they ask to keep them.</summary>
    public Absorption(EstimationRun run)
        : this(run, run.Call.Get(AbsorbOptions.Absorb))
    {
        DropSingletons();
        ReportDropped();
    }

    public Absorption(EstimationRun run, AbsorbList list)
    {
        run.Call.OneOf(AbsorbOptions.Absorb, AbsorbOptions.NoAbsorb);
        run.Call.OneOf(AbsorbOptions.Constant, AbsorbOptions.NoConstant);
        (_run, _savesAll) = (run, list.SavesAll);
        _terms = list.Bind(run.Workspace) is [_, ..] terms ? terms : [AbsorbedTerm.Constant];
        run.Require(_terms.SelectMany(term => term.Inputs(run.Data)));
        run.ReportIncomplete();
        Effects = new(run.Rows, run.Data.Machine.Map(_terms, run.Rows.Length, term => term.In(run.Rows, run.Data)));
        _complete = run.Observations;
        var named = _terms.Index().Where(term => term.Item.SavedAs is not null).SelectMany(term => SavedNames(term.Index));
        RequireNew([.. named, .. new[] { AbsorbOptions.Residuals, AbsorbOptions.Groups }.Select(run.Call.Get).OfType<string>()]);
        if (run.Call.Has(AbsorbOptions.Groups) && _terms.Count(term => term.HasIntercept) < 2)
            throw Errors.Invalid("groupvar() needs two sets of effects");
    }

    public AbsorbedEffects Effects { get; private set; }

    public string Names => string.Join(' ', _terms.Select(term => term.Name));

    /// <summary>Whether e(b) ends with the average effect.</summary>
    public bool ReportsConstant => Effects.HasIntercept && !_run.Call.Has(AbsorbOptions.NoConstant);

    public bool SavesEffects => _savesAll || _terms.Exists(term => term.SavedAs is not null);

    public Demeaning Demeaning =>
        new(_run.Data.Machine)
        {
            Tolerance = Math.Min(Demeaning.UsualTolerance, _run.Call.Get(AbsorbOptions.Tolerance)),
            MostIterations = _run.Call.Get(AbsorbOptions.Iterations),
        };

    /// <summary>Of the final sample. It has no dimension without a cluster variable.</summary>
    public MultiwayClusters Clusters => field ??= _run.Vce.ClustersIn(_run.Rows, _run.Data);

    /// <summary>A line for each effect; those nested in clusters cost nothing.</summary>
    public List<EffectDegrees> Degrees => field ??= Counted(Adjusts("clusters") ? Clusters.Dimensions : []);

    /// <summary>The effects' degrees of freedom, nested or not.</summary>
    public double AllDegrees => (Degrees.Exists(line => line.IsNested) ? Counted([]) : Degrees).Sum(line => line.Free);

    public void DropSingletons()
    {
        if (!_run.Call.Has(AbsorbOptions.KeepSingletons))
            _singletons += Narrow(
                Effects.WithoutSingletons(_run.Frequencies ? _run.Weights : null),
                "alone in a category (singletons)"
            );
    }

    /// <summary>Goes on with fewer rows, and returns how many were lost. <see cref="ReportDropped"/> gives the reason.</summary>
    public int Narrow(AbsorbedEffects fewer, string reason)
    {
        var lost = Effects.Rows.Length - fewer.Rows.Length;
        if (lost == 0)
            return 0;
        _dropped[reason] = _dropped.GetValueOrDefault(reason) + lost;
        _run.Keep((Effects = fewer).Rows);
        if (fewer.Rows.Length > 0)
            return lost;
        ReportDropped();
        throw new ScriptError(2001, "insufficient observations: none is left", $"absorb fewer effects than {Names}");
    }

    public void ReportDropped()
    {
        foreach (var (reason, count) in _dropped)
            _run.Note($"{Numbers.Counted(count, "observation")} dropped: {reason}");
        _dropped.Clear();
    }

    /// <summary>Says which regressors the effects explain. Takes a mark for each column that the design keeps.</summary>
    public void NoteAbsorbed(IndexDesign design, IEnumerable<bool> absorbed)
    {
        var kept = design.Columns.Where(column => column.Status == Status.Estimated);
        foreach (var (column, _) in kept.Zip(absorbed).Where(pair => pair.Second && _terms[0] != AbsorbedTerm.Constant))
            _run.Explain(column.Regressor, $"{column.Regressor.Name} omitted because the effects of {Names} absorb it");
    }

    /// <summary>The sandwich with no small-sample factor.</summary>
    public Square Sandwich(Square bread, RowScores scores)
    {
        var (covariance, wasIndefinite) = Clusters.Sandwich(bread, scores, _run.Data.Machine);
        if (wasIndefinite)
            _run.Note(IndefiniteNote);
        return covariance;
    }

    /// <summary>Stores what reghdfe does about its effects and clusters.</summary>
    public void Store()
    {
        var (e, lines) = (_run.Results, Degrees);
        (e["N_hdfe"], e["N_hdfe_extended"]) = (_terms.Count, _terms.Sum(term => term.Parts.Count()));
        (e["N_full"], e["num_singletons"]) = (_complete, _singletons);
        (e["drop_singletons"], e["report_constant"]) = (
            _run.Call.Has(AbsorbOptions.KeepSingletons) ? 0 : 1,
            ReportsConstant ? 1 : 0
        );
        (e["df_a"], e["df_a_initial"]) = (lines.Sum(line => line.Free), lines.Sum(line => line.Coefficients));
        e["df_a_redundant"] = lines.Sum(line => line.Redundant);
        e["df_a_nested"] = lines.Where(line => line.IsNested).Sum(line => line.Redundant);
        (e.Macros["absvars"], e.Macros["extended_absvars"]) = (Names, string.Join(' ', _terms.SelectMany(term => term.Parts)));
        e.Macros["indepvars"] = string.Join(' ', e.B!.ColumnNames.Select(name => name.Name));
        e.Macros["dofmethod"] = string.Join(' ', _run.Call.Get(AbsorbOptions.Adjustments));
        e.Matrices[DegreesTable.Name] = DegreesTable.Matrix(lines);
        if (Clusters.Dimensions.Count > 0)
            e["N_clustervars"] = Clusters.Dimensions.Count;
        foreach (var (k, (name, dimension)) in _run.Vce.Dimensions.Zip(Clusters.Dimensions).Index())
            (e[$"N_clust{k + 1}"], e.Macros[$"clustvar{k + 1}"]) = (dimension.Count, name);
    }

    /// <summary>Makes the variables that absorb() asks for, given the sum of the effects by row of the data.</summary>
    public void SaveEffects(double[] sum, double[]? weights)
    {
        var coefficients = new WithinTransform(Effects, weights, Demeaning).Coefficients(sum);
        foreach (var (k, term) in _terms.Index().Where(term => _savesAll || term.Item.SavedAs is not null))
        {
            foreach (var (name, part, values) in SavedNames(k).Zip(term.Parts, coefficients[k]))
                Save(name, $"[FE] {part}", values);
        }
    }

    /// <summary>Makes the variable that groupvar() asks for, if it does.</summary>
    public void SaveGroups()
    {
        if (_run.Call.Get(AbsorbOptions.Groups) is not { } name)
            return;
        var sets = Effects.Effects.Where(effect => effect.HasIntercept).ToList();
        var numbers = new double[_run.Workspace.Data.RowCount];
        foreach (var (row, code) in Effects.Rows.Zip(sets[0].Categories.Connected(sets[1].Categories).Codes))
            numbers[row] = code + 1;
        Save(name, $"Connected group of {sets[0].Name} and {sets[1].Name}", numbers);
    }

    /// <summary>Makes the variable that residuals() asks for, if it does.</summary>
    public void SaveResiduals(double[] residuals)
    {
        if (_run.Call.Has(AbsorbOptions.Residuals))
            Save(
                _run.Results.Macros["resid"] = _run.Call.Get(AbsorbOptions.Residuals) ?? "_reghdfe_resid",
                "Residuals",
                residuals
            );
    }

    /// <summary>
    /// A variable that is missing outside the sample. It replaces one of its name, so check names that users chose.
    /// </summary>
    public void Save(string name, string label, double[] values)
    {
        var cells = Missing.Column(values.Length);
        foreach (var row in _run.Rows)
            cells[row] = Missing.IfNotFinite(values[row]);
        _run.Workspace.Data.Put(Variable.Numeric(name, StorageType.Double, cells)).Label = label;
    }

    private bool Adjusts(string kind) => _run.Call.Get(AbsorbOptions.Adjustments).Contains(kind);

    private List<EffectDegrees> Counted(IReadOnlyList<Partition> clusters) =>
        Effects.Degrees(
            clusters,
            Adjusts("pairwise") ? int.MaxValue
                : Adjusts("firstpair") ? 2
                : 1,
            Adjusts("continuous")
        );

    private IEnumerable<string> SavedNames(int effect)
    {
        var (term, stem) = (_terms[effect], _terms[effect].SavedAs ?? $"__hdfe{effect + 1}__");
        return term.Slopes.Select((_, j) => $"{stem}Slope{j + 1}").Prepend(stem).Skip(term.HasIntercept ? 0 : 1);
    }

    private void RequireNew(List<string> names)
    {
        names.ForEach(_run.Workspace.Data.RequireNewName);
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new ScriptError(110, $"{twice} names two new variables");
    }
}
