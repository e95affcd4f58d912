namespace PanelScript.Estimation;

/// <summary>The parameters of one of the two equations of a selection or joint model, which can also be fitted alone for starting values.</summary>
internal sealed class PairedEquation
{
    private readonly EquationDesign design;
    private readonly Family family;
    private readonly UnitRows rows;
    private readonly Covariate[] columns;
    private readonly IReadOnlyList<SampleGroup> groups;

    public PairedEquation(
        EquationDesign design,
        Family family,
        UnitRows rows,
        IReadOnlyList<SampleGroup> groups,
        string suffix
    )
    {
        (this.design, this.family, this.rows, this.groups) = (design, family, rows, groups);
        var name = design.Variable.Name;
        Outcome = family.Bind(name, design.Variable.Values, rows.Rows);
        columns =
        [
            .. design.Regressors.Select(regressor => Covariate.OfRows(regressor.Values, rows.Rows, centred: design.HasConstant)),
        ];
        Slopes = [.. design.Regressors.Select((regressor, k) => Outcome.Slope(new(name, regressor.Name), columns[k]))];
        Means =
        [
            .. groups.Select(
                (group, j) =>
                    EffectMean.Of(
                        design.EffectTerms,
                        group.Units,
                        Outcome,
                        groups.Count == 1 ? name : $"{name}_eta{j + 1}",
                        j,
                        design.HasConstant
                    )
            ),
        ];
        Deviations = design.HasEffect
            ? [.. groups.Select((_, j) => Outcome.Deviation(CoefficientName.Scalar($"sigma_u{suffix}"), j))]
            : [];
        LogError = Outcome.Parameters is [var logVariance]
            ? new(CoefficientName.Scalar($"lnsigma_e{suffix}"), Role.Ancillary)
            {
                Start = logVariance.Start / 2,
                IsLogVariance = true,
            }
            : null;
    }

    public Outcome Outcome { get; }

    public IReadOnlyList<Parameter> Slopes { get; }

    /// <summary>One for each group.</summary>
    public IReadOnlyList<EffectMean> Means { get; }

    /// <summary>One for each group, or none: the loading on this equation's own standard normal.</summary>
    public IReadOnlyList<Parameter> Deviations { get; }

    /// <summary>The log of the error's deviation; null for a probit.</summary>
    public Parameter? LogError { get; }

    /// <summary>All but the error's.</summary>
    public IEnumerable<Parameter> Parameters => Slopes.Concat(Means.SelectMany(mean => mean.Parameters)).Concat(Deviations);

    /// <summary>Adds everything but the random part of the effect.</summary>
    public void AddTo(Equation equation, int index, int group)
    {
        for (var k = 0; k < columns.Length; k++)
            equation.Add(Slopes[k], columns[k], index);
        if (design.Offset is not null)
            equation.AddOffset(design.Offset, index);
        Means[group].AddTo(equation, index);
    }

    /// <summary>Moves the parameters' starting values to a rough fit of this equation alone.</summary>
    public void StartFromOwnFit(double[]? weights, Machine machine)
    {
        var alone = groups.Select(
            (members, j) =>
            {
                var equation = Outcome.NewEquation(rows);
                AddTo(equation, 0, j);
                if (design.HasEffect)
                    equation.Add(Deviations[j], effect: 1);
                return new Group($"group {j + 1}", members.Units) { Equations = { equation } };
            }
        );
        var model = new PanelModel(family.Density, [.. alone], [.. Parameters, .. Outcome.Parameters]) { Weights = weights };
        var fit = PanelFit.Of(
            model,
            new(machine)
            {
                Integration = new(Placement.Mode, 7),
                Tolerance = 0.1,
                MostIterations = 15,
            }
        );
        foreach (var parameter in Parameters)
        {
            // A deviation of 0 is a stationary point, and one near its limit is a poor place to start.
            var value = fit.Working[parameter.Position];
            parameter.Start =
                parameter.Role == Role.Deviation
                    ? Math.Clamp(Math.Abs(value), 0.1 * parameter.Scale, 4 * parameter.Scale)
                    : value;
        }
        LogError?.Start = fit.Working[Outcome.Parameters[0].Position] / 2;
    }
}
