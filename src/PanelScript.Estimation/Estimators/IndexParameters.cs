namespace PanelScript.Estimation;

/// <summary>The engine's parameters for one <see cref="IndexDesign"/>.</summary>
internal sealed class IndexParameters
{
    private readonly IndexDesign design;
    private readonly List<(Parameter Parameter, Covariate? Column)> terms = [];

    /// <param name="hasCuts">Cut points stand in for the constant, so the columns may be centred without one.</param>
    public IndexParameters(IndexDesign design, int[] rows, double scale = 1, double constantStart = 0, bool hasCuts = false)
    {
        this.design = design;
        var (covariates, next) = (Covariate.OfRows(design.KeptColumns, rows, centred: design.HasConstant || hasCuts), 0);
        foreach (var column in design.Columns.Where(column => column.Status == Status.Estimated))
        {
            var covariate = covariates[next++];
            terms.Add(
                (new(new(design.Equation, column.Name), Role.Slope) { Spread = covariate.Spread, Scale = scale }, covariate)
            );
        }
        if (design.HasConstant)
        {
            var start = constantStart - (design.Offset is null ? 0 : Observed.Mean(design.Offset, rows));
            terms.Add(
                (new(new(design.Equation, CoefficientName.Constant), Role.Intercept) { Start = start, Scale = scale }, null)
            );
        }
    }

    public static IndexParameters For(Outcome outcome, IndexDesign design, int[] rows) =>
        new(design, rows, outcome.Scale, outcome.ConstantStart, hasCuts: !outcome.HasConstant);

    public void AddTo(Equation equation, int index = 0)
    {
        foreach (var (parameter, column) in terms)
            equation.Add(parameter, column, index);
        if (design.Offset is { } offset)
            equation.AddOffset(offset, index);
    }

    public List<Reported> Report(PanelFit fit) =>
        design.Report(terms.ConvertAll(term => (fit[term.Parameter], fit.StatusOf(term.Parameter))));
}
