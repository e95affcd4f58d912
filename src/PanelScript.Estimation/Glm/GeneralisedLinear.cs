namespace PanelScript.Estimation;

/// <summary>A generalised linear model's outcome: its family and link, with values and any trials by row of the data.</summary>
internal sealed record GeneralisedLinear(GlmFamily Family, GlmLink Link, double[] Outcome, double[]? Trials = null)
{
    public double TrialsIn(int row) => Trials?[row] ?? 1;

    /// <summary>The outcome for one trial.</summary>
    public double Share(int row) => Outcome[row] / TrialsIn(row);

    /// <summary>The log density, up to a constant.</summary>
    public RowDensity Density(double dispersion = 1) =>
        RowDensity.Of((row, index) => TrialsIn(row) / dispersion * Family.Kernel(Share(row), Link, index[0]));

    /// <summary>The same with each outcome replaced by its mean, whose curvature is the expected information.</summary>
    public RowDensity ExpectedDensity(double dispersion) =>
        RowDensity.Of((row, index) => TrialsIn(row) / dispersion * Family.Kernel(Link.Mean(index[0].Value), Link, index[0]));

    /// <summary>The log density at a dispersion of 1.</summary>
    public double LogDensity(int row, double index) =>
        (TrialsIn(row) * Family.Kernel(Share(row), Link, index).Value) + Family.Rest(Share(row), TrialsIn(row));

    public double Deviance(int row, double index) => TrialsIn(row) * Family.Deviance(Share(row), Link, index);

    public double PearsonResidual(int row, double index) =>
        Link.Mean(index) is var mean && mean != Share(row) ? (Share(row) - mean) * Math.Sqrt(TrialsIn(row) / Family.Variance(mean)) : 0;

    /// <summary>
    /// The likelihood, ready to be searched from the model with only a constant. It is divided by that model's dispersion, which is
    /// returned too, so that the outcome's units do not matter to the search.
    /// </summary>
    public (RowLikelihood Likelihood, double Dispersion) Likelihood(IndexDesign design, WeightedUnits units)
    {
        var rows = units.Rows.Rows;
        var mean = rows.Sum(row => Outcome[row]) / rows.Sum(TrialsIn);
        var start = Link.Index(mean);
        if (!double.IsFinite(start))
            throw new EstimationException(EstimationException.BadData, "the outcome's mean is outside the range of the link", "choose another link()");

        var spread = rows.Average(row => Math.Pow(PearsonResidual(row, start), 2));
        var dispersion = Family.IsContinuous && spread > 0 ? spread : Math.Max(1, spread);
        var scale = Math.Sqrt(dispersion * Family.Variance(mean)) / Math.Abs(Link.Slope(start, new(1)));
        var index = new LinearIndex(design) { Start = start, Scale = Link == GlmLink.Log || Family == GlmFamily.Binomial ? 1 : scale };
        var likelihood = new RowLikelihood(Density(dispersion), [index], units);
        if (design.HasConstant || design.Kept.Length == 0)
            return (likelihood, dispersion);

        // Without a constant, an index of 0 may be outside the link's range, so the regressors imitate one.
        double[] level = [.. Outcome.Select((_, row) => start - (design.Offset?[row] ?? 0))];
        var slopes = design.Report(LinearModel.Of(level, design, rows, null).Fit().Coefficients());
        return (likelihood with { Starts = slopes.Values() }, dispersion);
    }
}
