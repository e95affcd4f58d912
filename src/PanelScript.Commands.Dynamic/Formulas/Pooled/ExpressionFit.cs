using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

/// <summary>
/// What mlexp and nl share: the sample, the unknowns as indexes of a pooled model, the starting values, and the search.
/// </summary>
internal sealed class ExpressionFit
{
    public static readonly Option<Varlist> Variables = Option.Varlist(
        "VAriables",
        "leave out the rows in which these are missing"
    );

    private readonly EstimationRun _run;
    private readonly SubstitutableExpression _expression;

    // By unknown; null for a scalar.
    private readonly List<IndexDesign?> _designs;

    public ExpressionFit(EstimationRun run, SubstitutableExpression expression)
    {
        (_run, _expression) = (run, expression);
        run.Terms(run.Call.Get(Variables));
        var terms = expression.Unknowns.ConvertAll(unknown => unknown.Index is null ? [] : run.Terms(unknown.Index.Varlist));
        _designs =
        [
            .. expression
                .Unknowns.Select((unknown, k) => run.Design(unknown.Name, terms[k], unknown.Index?.HasConstant ?? true))
                .Select(
                    (design, k) =>
                        expression.Unknowns[k].Index is null ? null : design.WithoutCollinear(run.Rows, design.HasConstant)
                ),
        ];
        (Formula, var parts) = expression.Bind();
        Data = parts.ConvertAll(part => run.Workspace.Evaluate(part, Rows.All(run.Workspace.Data.RowCount)));
    }

    public Symbol Formula { get; }

    /// <summary>The formula's inputs after the unknowns, by row of the data.</summary>
    public List<double[]> Data { get; }

    /// <summary>The columns of e(b).</summary>
    public List<CoefficientName> Names =>
        [
            .. _designs.SelectMany(
                (design, k) =>
                    design is null
                        ? [CoefficientName.Scalar(_expression.Unknowns[k].Name)]
                        : design
                            .Columns.Select(column => column.Name)
                            .Concat(design.HasConstant ? [CoefficientName.Constant] : [])
                            .Select(name => new CoefficientName(design.Equation, name))
            ),
        ];

    /// <summary>Whether a data input has one value throughout the sample.</summary>
    public bool IsConstant(int slot) => Observed.IsConstant(Data[slot - _designs.Count], _run.Rows);

    /// <summary>The start of each column of e(b): the given one, else that in braces, else 0.</summary>
    public List<double> Starts(Dictionary<CoefficientName, double> given) =>
        Names.ConvertAll(name =>
            given.GetValueOrDefault(
                name,
                _expression.Unknowns.Find(unknown => CoefficientName.Scalar(unknown.Name) == name)?.Start ?? 0
            )
        );

    /// <param name="given">Starting values that override those in braces.</param>
    /// <param name="undefined">The return code for a row that cannot be evaluated at the start.</param>
    public LikelihoodFit Maximize(Symbol formula, FormulaKind kind, Dictionary<CoefficientName, double> given, int undefined)
    {
        var kernel = new Kernel(formula, _designs.Count, kind);
        var columns = kernel.Columns(slot => Data[slot - _designs.Count], _run.Rows, _run.Workspace.Data.RowCount);
        var starts = Names.Zip(Starts(given)).DistinctBy(start => start.First).ToDictionary();
        var scalars = _expression
            .Unknowns.ConvertAll(unknown => CoefficientName.Scalar(unknown.Name))
            .ConvertAll(name => new Parameter(name, Role.Ancillary) { Start = starts.GetValueOrDefault(name) });
        double StartOf(int slot, int row) =>
            _designs[slot] is not { } design
                ? scalars[slot].Start
                : given.GetValueOrDefault(new(design.Equation, CoefficientName.Constant))
                    + design.Columns.Sum(column =>
                        given.GetValueOrDefault(new(design.Equation, column.Name)) * column.Values[row]
                    );
        if (RowJets.FirstUndefined(kernel.Density, columns, _run.Rows, StartOf) is { } bad)
            throw Undefined(bad, undefined);

        var units = _run.Units();
        var equation = new Equation(units.Rows, columns);
        var indexes = _designs.ConvertAll(design => design is null ? null : new IndexParameters(design, _run.Rows));
        foreach (var (slot, index) in indexes.Index())
        {
            if (index is null)
                equation.Add(scalars[slot], index: slot);
            else
                index.AddTo(equation, slot);
        }
        var fit = PanelFit.Of(
            units.Model(kernel.Density, [equation]),
            _run.FitOptions(units) with
            {
                From = parameter => starts[parameter.Name],
            }
        );
        return LikelihoodFit.Of(fit, indexes.SelectMany((index, slot) => index?.Report(fit) ?? [fit.Report(scalars[slot])]));
    }

    private ScriptError Undefined(int row, int code) =>
        new(
            code,
            $"the expression, or a derivative of it, cannot be evaluated at the starting values in observation {row + 1}",
            Data.Exists(column => Missing.Is(column[row]))
                ? "a value is missing there; variables(varlist) leaves out such rows"
                : "parameters start at 0 unless given a start, as in {sigma=1}"
        );
}
