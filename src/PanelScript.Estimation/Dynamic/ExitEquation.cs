namespace PanelScript.Estimation;

/// <summary>
/// Attrition: after each modelled period but the panel's last, a unit leaves with probability Φ(w'γ + λη), where η is its whole
/// effect.
/// </summary>
internal sealed class ExitEquation
{
    public const string Name = "exit";

    // Beyond this loading, the effect alone decides who leaves.
    private const double LargestLoading = 25;

    private readonly UnitRows atRisk,
        none;
    private readonly double[][] data;
    private readonly Covariate[] columns;

    public ExitEquation(SpellSample sample, IReadOnlyList<NamedColumn> regressors, Outcome outcome)
    {
        atRisk = AtRisk(sample);
        none = atRisk.Slice(0, 0);
        var leaves = new double[sample.Panel.Time.Length];
        for (var unit = 0; unit < sample.Units; unit++)
            leaves[sample.Spells[unit][^1]] = 1;
        Exits = atRisk.Rows.Count(row => leaves[row] == 1);
        if (Exits == 0 || Exits == atRisk.Rows.Length)
            throw new EstimationException(
                EstimationException.NoObservations,
                "attrition() has nothing to explain: "
                    + $"{(Exits == 0 ? "no unit leaves before the panel ends" : "every unit leaves at once")}",
                "leave out attrition()"
            );

        // The outcome's density says how many data columns an equation has.
        data = Array.ConvertAll(outcome.Data, _ => leaves);
        columns = [.. regressors.Select(regressor => Covariate.OfRows(regressor.Values, atRisk.Rows))];
        Slopes = [.. regressors.Select((x, k) => new Parameter(new(Name, x.Name), Role.Slope) { Spread = columns[k].Spread })];
        Constant = new(new(Name, CoefficientName.Constant), Role.Intercept)
        {
            Start = LatentError.Normal.Quantile((double)Exits / atRisk.Rows.Length),
        };
        Loading = new(new(Name, "loading"), Role.Loading) { Scale = 1 / outcome.Scale, Limit = LargestLoading / outcome.Scale };
    }

    public int Exits { get; }

    public IReadOnlyList<Parameter> Slopes { get; }

    public Parameter Constant { get; }

    public Parameter Loading { get; }

    public IEnumerable<Parameter> Parameters => [.. Slopes, Constant, Loading];

    /// <summary>The rows after which a unit may leave. One that left after its first was never in the sample.</summary>
    public static UnitRows AtRisk(SpellSample sample)
    {
        var (end, time) = (sample.Last.Max(), sample.Panel.Time);
        return sample.Spells.Slice(Math.Max(1, sample.InitialPeriods)).Where(row => time[row] < end);
    }

    public Equation For(GroupEffect effect)
    {
        var equation = new Equation(atRisk, data) { IsProbit = true, Seen = none };
        for (var k = 0; k < columns.Length; k++)
            equation.Add(Slopes[k], columns[k]);
        equation.Add(Constant);
        effect.AddLoaded(equation, Loading);

        // The groups' constants differ, so the common intercept cannot stand for them.
        if (effect.Mean.Constant is not null)
            equation.Terms.Add(new(0, null, equation.Absorbed!));
        return equation;
    }
}
