namespace PanelScript.Commands.Models;

/// <summary>The terms of an equation with instruments, which the run has required.</summary>
internal sealed record IvTerms(Series Outcome, List<Term> Endogenous, List<Term> Exogenous, List<Term> Excluded)
{
    /// <param name="inDifferences">Every variable is replaced by its first difference.</param>
    public static IvTerms Of(EstimationRun run, IvVarlists lists, bool inDifferences = false)
    {
        var (outcome, exogenous) = run.Equation(lists.Exogenous);
        var terms = new IvTerms(outcome, run.Terms(lists.Endogenous), exogenous, run.Terms(lists.Instruments));
        terms.RefuseOverlap();
        if (!inDifferences)
            return terms;
        Series Differenced(Series series)
        {
            var difference = series with { Time = series.Time.Then(new(Differences: 1)) };
            run.Require([run.Data.Values(difference)]);
            return difference;
        }
        Term DifferencedTerm(Term term) =>
            term.Plain is { } series
                ? new([new(Differenced(series), FactorOperator.None)])
                : throw Errors.NotAllowed("factor variables with fd", $"generate the columns of {term.Name} first, as xi does");
        return new(
            Differenced(outcome),
            terms.Endogenous.ConvertAll(DifferencedTerm),
            exogenous.ConvertAll(DifferencedTerm),
            terms.Excluded.ConvertAll(DifferencedTerm)
        );
    }

    /// <summary>A variable that instruments itself turns the fit into least squares under another name.</summary>
    private void RefuseOverlap()
    {
        var instruments = Exogenous.Concat(Excluded).Select(term => term.Name).ToHashSet();
        if (Endogenous.Find(term => instruments.Contains(term.Name)) is { } both)
            throw new ScriptError(
                498,
                $"{both.Name} is listed both as endogenous and as exogenous or an instrument",
                "list it once"
            );
        if (Excluded.Exists(term => term.Plain?.Name == Outcome.Name))
            throw new ScriptError(498, $"the outcome {Outcome.Name} cannot be an instrument", "take it off the list");
    }
}

/// <summary>The columns of an equation with instruments, under their names, as they are or once transformed.</summary>
/// <param name="Frame">The outcome, rows, weights and constant.</param>
internal sealed record IvEquation(
    string Outcome,
    LinearModel Frame,
    List<DesignColumn> Endogenous,
    List<DesignColumn> Exogenous,
    List<DesignColumn> Excluded
)
{
    /// <summary>What e(b) lists.</summary>
    public IndexDesign Design => new("", [.. Endogenous, .. Exogenous], Frame.Constant is not null);

    public IvSystem System => new(Frame, Kept(Endogenous), Kept(Exogenous), Kept(Excluded));

    /// <summary>Every column that is in use, for a transformation that treats all alike.</summary>
    public IndexDesign Stacked => new("", [.. Endogenous, .. Exogenous, .. Excluded]);

    public static IvEquation Of(EstimationRun run, IvTerms terms, bool hasConstant)
    {
        // Terms are expanded beside those that share an equation with them, since that decides which cells are bases.
        var regressors = run.Design("", [.. terms.Endogenous, .. terms.Exogenous], hasConstant);
        var instruments = run.Design("", [.. terms.Exogenous, .. terms.Excluded], hasConstant).Columns;
        int Count(List<Term> some) => FactorExpansion.Expand(some, run.Data, run.Rows).Count;
        var (endogenous, frame) = (
            Count(terms.Endogenous),
            LinearModel.Of(run.Data.Values(terms.Outcome), regressors, run.Rows, LeastSquaresResults.Weights(run))
        );
        return new(
            terms.Outcome.Name,
            frame,
            [.. regressors.Columns.Take(endogenous)],
            [.. regressors.Columns.Skip(endogenous)],
            [.. instruments.Skip(Count(terms.Exogenous))]
        );
    }

    public static IEnumerable<DesignColumn> Estimated(IEnumerable<DesignColumn> columns) =>
        columns.Where(column => column.Status == Status.Estimated);

    public static string Names(IEnumerable<DesignColumn> columns) =>
        string.Join(' ', Estimated(columns).Select(column => column.Name));

    /// <param name="transform">Given a regression on the columns of <see cref="Stacked"/>.</param>
    public IvEquation Transformed(Func<LinearModel, LinearModel> transform)
    {
        var model = transform(Frame with { Columns = Stacked.Kept });
        var waiting = new Queue<double[]>(model.Columns);
        List<DesignColumn> Replaced(List<DesignColumn> columns) =>
            columns.ConvertAll(column => column.Status == Status.Estimated ? column with { Column = waiting.Dequeue() } : column);
        return new(Outcome, model, Replaced(Endogenous), Replaced(Exogenous), Replaced(Excluded));
    }

    /// <summary>An exogenous regressor is kept in preference to any other column that is collinear with it.</summary>
    public IvEquation WithoutCollinear()
    {
        List<DesignColumn> Checked(List<DesignColumn> columns)
        {
            var design = new IndexDesign("", [.. Exogenous, .. columns]);
            var reduced = new ReducedColumns(design.Kept, Frame.Rows, null, Frame.Constant).Columns;
            return [.. design.Omitting(Array.ConvertAll(ReducedColumns.Basis(reduced), direction => direction is null)).Columns];
        }
        var (regressors, count) = (Checked(Endogenous), Exogenous.Count);
        return this with
        {
            Endogenous = regressors[count..],
            Exogenous = regressors[..count],
            Excluded = Checked(Excluded)[count..],
        };
    }

    /// <summary>The same, with a note of each instrument that is lost. Fails if too few are left.</summary>
    public IvEquation Usable(EstimationRun run)
    {
        var usable = WithoutCollinear();
        foreach (var (before, _) in Excluded.Zip(usable.Excluded).Where(pair => pair.First.Status != pair.Second.Status))
            run.Explain(before.Regressor, $"instrument {before.Name} omitted because of collinearity");
        return usable.System.Restrictions >= 0 ? usable : throw IvFit.NotIdentified();
    }

    /// <summary>Takes the constant and some exogenous regressors out of the other columns, and out of e(b).</summary>
    public IvEquation Without(List<DesignColumn> controls)
    {
        var rest = System.Without(Kept(controls));
        return (this with { Exogenous = [.. Exogenous.Except(controls)] }).Transformed(_ =>
            rest.Frame with
            {
                Columns = [.. rest.Endogenous, .. rest.Exogenous, .. rest.Excluded],
            }
        );
    }

    /// <summary>The regression of one column on all the instruments.</summary>
    public IvEquation ReducedForm(string name, double[] values) =>
        new(name, Frame with { Outcome = values }, [], [.. Excluded, .. Exogenous], []);

    public void StoreLists(EstimationResults e)
    {
        (string, List<DesignColumn>)[] lists =
        [
            ("instd", Endogenous),
            ("insts", [.. Exogenous, .. Excluded]),
            ("exogr", Exogenous),
        ];
        foreach (var (macro, columns) in lists.Where(list => Names(list.Item2) != "" && Excluded.Count > 0))
            e.Macros[macro] = Names(columns);
    }

    private static double[][] Kept(List<DesignColumn> columns) => new IndexDesign("", columns).Kept;
}
