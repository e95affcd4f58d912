using PanelScript.Data;

namespace PanelScript.Estimation.Tests;

/// <summary>Arbitrary outcomes for 45 units that enter in two periods and leave in three, so that lanes are padded.</summary>
internal sealed class SmallPanel
{
    private readonly Random _random = new(20);

    /// <param name="gaps">Some inner periods are unseen, up to three in a row.</param>
    public SmallPanel(bool gaps = false)
    {
        var rows = (
            from unit in Enumerable.Range(0, 45)
            from t in Enumerable.Range(unit % 2, 4 + (unit % 3) + (gaps ? 3 : 0))
            where !gaps || t == unit % 2 || _random.NextDouble() < 0.65
            select (unit, t)
        ).ToList();
        var (ids, all) = (rows.Select(row => (double)row.unit).ToArray(), rows.Select(_ => true).ToArray());
        var panel = new Panel(UnitRows.By(ids, Rows.All(ids.Length)), ids, [.. rows.Select(row => (double)row.t)], Delta: 1);
        var rules = new SampleRules { Grouping = Grouping.Entry, MinUnits = 1, Gaps = gaps ? GapRule.Bridge : GapRule.Longest };
        Sample = new(panel, new(all, all, all, all), initialPeriods: 1, rules);
    }

    public SpellSample Sample { get; }

    public double[] Column(Func<double, double> fromUniform) =>
        Array.ConvertAll(Sample.Panel.Ids, _ => fromUniform(_random.NextDouble()));

    public DynamicDesign Design(string family, bool heckman)
    {
        var (chosen, y) = family switch
        {
            "probit" => ((Family)BinaryFamily.Probit, Column(Math.Round)),
            "logit" => (BinaryFamily.Logit, Column(Math.Round)),
            "cloglog" => (BinaryFamily.Cloglog, Column(Math.Round)),
            "oprobit" => (OrderedFamily.Probit, Column(u => Math.Floor(4 * u))),
            "ologit" => (OrderedFamily.Logit, Column(u => Math.Floor(3 * u))),
            "mlogit3" => (new MultinomialFamily([0, 1, 2], 1), Column(u => Math.Floor(3 * u))),
            "mlogit4" => (new MultinomialFamily([0, 1, 2, 3], 0), Column(u => Math.Floor(4 * u))),
            "tobit" => (NormalFamily.Tobit(1, 3), Column(u => 4 * u)),
            "linear" => (NormalFamily.Linear, Column(u => 4 * u)),
            _ => (new PoissonFamily { GammaEffect = family == "gamma" }, Column(u => Math.Floor(6 * u * u))),
        };
        NamedColumn[] regressors = [new("x", Column(u => 5 * u)), new("w", Column(u => u * u))];
        return new(Sample, chosen, new("y", y), regressors)
        {
            EffectTerms = [EffectTerm.Mean("x", regressors[0].Values, Sample.Spells)],
            InitialEquations = heckman ? [regressors] : null,
            Offset = Column(u => u / 3),
            Weights = Column(u => 1 + u)[..Sample.Units],
        };
    }

    /// <summary>The design with its gaps bridged, and with leaving modelled where the family allows it.</summary>
    public static DynamicDesign Bridged(DynamicDesign design)
    {
        var bridge = new Bridge(design.Sample, design.Outcome.Values);
        NamedColumn Across(NamedColumn x) => x with { Column = bridge.Column(x.Values, x.Values, state => 1 + state) };
        return design with
        {
            Bridge = bridge,
            Outcome = design.Outcome with { Column = bridge.Outcomes() },
            Regressors = [.. design.Regressors.Select(Across)],
            Offset = null,
            ExitRegressors = design.Indexes == 1 ? design.Regressors : null,
        };
    }
}
