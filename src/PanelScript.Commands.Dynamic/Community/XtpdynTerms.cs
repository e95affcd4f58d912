namespace PanelScript.Commands.Dynamic;

/// <summary>
/// The variables that xtpdyn adds: values in each unit's first complete row, and means over all its complete rows.
/// </summary>
internal sealed class XtpdynTerms
{
    private readonly List<Variable> _added = [];

    /// <summary>
    /// The arguments are the text that xtpdyn was given and keeps in e(), so that the variables can be made again.
    /// </summary>
    public XtpdynTerms(string varlist, string heterogeneity, string restriction, Workspace workspace)
    {
        var (data, panel) = (new ModelData(workspace), SampleRequest.PanelOf(workspace.Data));
        var (terms, listed) = (
            workspace.Terms(VarlistParser.Parse(varlist)),
            workspace.Terms(VarlistParser.Parse(heterogeneity))
        );
        Outcome = terms[0].Plain is { Time.IsIdentity: true } outcome
            ? outcome.Variable.Name
            : throw Errors.Invalid("the outcome must be a plain variable");
        var regressors = terms.Skip(1).SelectMany(term => term.Factors).Select(factor => factor.Series.Name).ToHashSet();
        if (
            listed.Find(term =>
                term.Factors is not [{ Series.Time.IsIdentity: true } only] || !regressors.Contains(only.Series.Name)
            ) is
            { } stray
        )
            throw Errors.Invalid($"uh(): {stray.Name} must be a single variable that is also among the regressors");

        var clauses = Clauses.Split(restriction);
        var rows = Selection.InRange(clauses.In is null ? null : RowRange.Parse(clauses.In), null, workspace.Data);
        if (clauses.If is not null)
            rows = new Binder(workspace).Number(ExpressionParser.Parse(clauses.If)).Where(rows);
        var complete = RowMarks.Where(new Selection(rows).Marks(workspace.Data.RowCount), data.Inputs(terms));
        var units = UnitRows.By(panel.Ids, Array.FindAll(panel.Units.Rows, row => complete[row]));

        void Add(string name, Func<int, double> ofUnit, Variable? like = null)
        {
            var values = new double[complete.Length];
            Array.Fill(values, Missing.Value);
            for (var unit = 0; unit < units.Units; unit++)
            {
                foreach (var row in units[unit])
                    values[row] = ofUnit(unit);
            }
            _added.Add(Variable.Compact(name, values));
            _added[^1].ValueLabel = like?.ValueLabel ?? "";
        }
        foreach (
            var factor in listed
                .Select(term => term.Factors[0])
                .Prepend(new(new(workspace.Data[Outcome]), new() { Kind = FactorKind.Categorical }))
        )
        {
            var values = data.Values(factor.Series);
            Add($"{factor.Series.Name}__0", unit => values[units[unit][0]], factor.Series.Variable);
            Initial.Add((factor.IsCategorical ? "i." : "") + _added[^1].Name);
        }
        foreach (
            var regressor in FactorExpansion.Estimated([.. listed.OrderBy(term => term.Plain is not null)], data, units.Rows)
        )
        {
            var means = EffectTerm.Mean("", data.Values(regressor), units).Values;
            Add($"m{regressor.Factors[0].Level}__{regressor.Factors[0].Variable}", unit => means[unit]);
            Means.Add(_added[^1].Name);
        }
    }

    public string Outcome { get; }

    /// <summary>As terms of a varlist.</summary>
    public List<string> Initial { get; } = [];

    public List<string> Means { get; } = [];

    /// <summary>Those of the last estimates, which must be xtpdyn's.</summary>
    public static XtpdynTerms Last(Workspace workspace) =>
        workspace.E.Macros.TryGetValue("uh", out var heterogeneity)
            ? new(workspace.E.Macros["varlist"], heterogeneity, workspace.E.Macros["if"], workspace)
            : throw new ScriptError(301, "last estimates are not from xtpdyn", "run xtpdyn first");

    /// <summary>
    /// Adds the variables for good. One of the same name must hold the same values, as after an earlier xtpdyn, keep.
    /// </summary>
    public List<Variable> AddTo(Dataset data)
    {
        if (
            _added.Find(variable =>
                data.Find(variable.Name) is { } there && (there.IsString || !there.Numbers.SequenceEqual(variable.Numbers))
            ) is
            { } clash
        )
            throw new ScriptError(
                110,
                $"variable {clash.Name} already defined",
                "xtpdyn needs the name; rename the variable, or run xtpdyn, drop"
            );
        return _added.FindAll(variable => data.Find(variable.Name) is null).ConvertAll(variable => data.Add(variable));
    }

    public void DropFrom(Dataset data) => data.Drop([.. _added.Select(variable => data.Find(variable.Name)).OfType<Variable>()]);

    /// <summary>Runs something with the variables in the data, and leaves the data as they were.</summary>
    public void While(Dataset data, Action work)
    {
        var (changed, added) = (data.Changed, AddTo(data));
        try
        {
            work();
        }
        finally
        {
            data.Drop(added);
            data.Changed = changed;
        }
    }
}
