namespace PanelScript.Kernels;

/// <summary>The parameters and predictions of a defined family.</summary>
/// <param name="DataVariables">What fills each of the definition's data columns.</param>
/// <param name="Starts">By input of the formula.</param>
internal sealed record FormulaOutcome(
    string Variable,
    double[][] Data,
    FamilyDefinition Definition,
    IReadOnlyList<IndexDesign> Indexes,
    IReadOnlyList<Regressor> DataVariables,
    double[] Starts
) : Outcome(Variable, Data)
{
    /// <summary>Refuses rows in which the likelihood cannot start.</summary>
    public required Action<int[]> RequireDefined { get; init; }

    public override IEnumerable<Regressor> Regressors =>
        Indexes
            .SelectMany(index => index.Columns)
            .Select(column => column.Regressor)
            .Concat(MeanData.Select(data => data.Variable));

    private IReadOnlyList<Term> Terms { get; init; } = [];

    private IEnumerable<(int Slot, Regressor Variable)> MeanData =>
        DataVariables
            .Select((variable, k) => (Slot: Definition.FirstData + k, variable))
            .Where(data => Definition.MeanInputs.Contains(data.Slot));

    /// <summary>New parameters for the further indexes and the scalars, scaled over these rows.</summary>
    public FormulaOutcome WithParameters(int[] rows, Func<CoefficientName, CoefficientName> rename, int group)
    {
        var terms = new List<Term>();
        foreach (var (k, index) in Indexes.Index())
        {
            foreach (var column in index.Columns.Where(column => column.Status == Status.Estimated))
            {
                var covariate = Covariate.OfRows(column.Values, rows, centred: index.HasConstant);
                var slope = new Parameter(rename(new(index.Equation, column.Name)), Role.Slope, group)
                {
                    Spread = covariate.Spread,
                };
                terms.Add(new(1 + k, slope, covariate, column.Regressor));
            }
            if (index.HasConstant)
                terms.Add(new(1 + k, new(rename(new(index.Equation, CoefficientName.Constant)), Role.Intercept, group)));
        }
        foreach (var (slot, scalar) in Definition.Parameters.Select((scalar, k) => (Definition.FirstParameter + k, scalar)))
        {
            terms.Add(
                new(slot, new(rename(CoefficientName.Scalar(scalar.Name)), Role.Ancillary, group) { Start = Starts[slot] })
            );
        }
        return this with { Terms = terms, Parameters = terms.ConvertAll(term => term.Parameter) };
    }

    public override Equation NewEquation(UnitRows rows)
    {
        var equation = new Equation(rows, Data);
        foreach (var term in Terms)
            equation.Add(term.Parameter, term.Column, term.Index);
        return equation;
    }

    public override Outcome Apart(int[] rows, string equation, int group)
    {
        RequireDefined(rows);
        return WithParameters(
            rows,
            name => new(equation, name.Equation == CoefficientName.Scalars ? name.Name : $"{name.Equation}_{name.Name}"),
            group
        );
    }

    public override Formula? Predict(Statistic statistic, IReadOnlyList<PredictorTerm> index, Quantity deviation, PanelFit fit)
    {
        if (statistic is not ({ Kind: StatisticKind.Mean } or { Kind: StatisticKind.Category, Category: 1 }))
            return null;
        var mean = Definition.Mean
            ?? throw new EstimationException(
                EstimationException.Contradiction,
                $"family({Definition.Name}) has no mean, which predictions need",
                "add a line mean = E[y] given xb to its definition, and fit again; or ask for xb"
            );
        PredictorTerm[] terms =
        [
            .. index,
            .. Terms
                .Where(term => Definition.MeanInputs.Contains(term.Index))
                .Select(term => new PredictorTerm(term.Index, fit[term.Parameter], term.Regressor)),
            .. MeanData.Select(data => new PredictorTerm(data.Slot, 1, data.Variable)),
        ];
        return Integrated(new DensityResponse(mean.Density, [], probability: false) { Scale = Scale }, terms, deviation);
    }

    private sealed record Term(int Index, Parameter Parameter, Covariate? Column = null, Regressor? Regressor = null);
}
