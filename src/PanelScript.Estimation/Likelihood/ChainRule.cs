namespace PanelScript.Estimation;

/// <summary>
/// From the coefficients of a group's terms, in which the indexes are linear, to its parameters. A parameter may serve several
/// terms, and a coefficient may be a product of up to three parameters.
/// </summary>
internal sealed class ChainRule
{
    private readonly int size,
        ownStart;
    private readonly List<Slope> slopes = [];
    private readonly List<Bend> bends = [];

    public ChainRule(PanelModel model, Stratum stratum, double[] theta)
    {
        var terms = stratum.Layout.Coefficients;
        size = model.CommonCount + model.OwnCount(stratum.Group);
        ownStart = model.OwnStart(stratum.Group);
        Coefficients = new double[terms.Length];
        for (var term = 0; term < terms.Length; term++)
        {
            int Place(Parameter? factor) => factor is null ? -1 : model.LocalPosition(factor);
            var (parameter, times, _) = terms[term];
            var (first, second, third) = (Place(parameter), Place(times), Place(terms[term].Point.Place));
            var (value, curve, point) = (
                parameter is null ? 1 : theta[parameter.Position],
                terms[term].Multiplier(theta),
                terms[term].Point.At(theta)
            );
            Coefficients[term] = value * curve.Value * point;
            AddSlope(term, first, curve.Value * point);
            AddSlope(term, second, value * curve.Slope * point);
            AddSlope(term, third, value * curve.Value);
            AddBend(term, first, second, curve.Slope * point);
            AddBend(term, first, third, curve.Value);
            AddBend(term, second, third, value * curve.Slope);
            AddBend(term, second, second, value * curve.Curvature * point / 2);
        }
    }

    public double[] Coefficients { get; }

    public double[] Gradient(ReadOnlySpan<double> termGradient)
    {
        var gradient = new double[size];
        foreach (var slope in slopes)
            gradient[slope.Place] += slope.Value * termGradient[slope.Term];
        return gradient;
    }

    public Contribution Contribution(TermSums sums)
    {
        var information = new Square(size);
        foreach (var a in slopes)
        {
            foreach (var b in slopes)
                information[a.Place, b.Place] -= a.Value * b.Value * sums.Hessian[Triangle.Position(a.Term, b.Term)];
        }
        foreach (var bend in bends)
        {
            information[bend.First, bend.Second] -= bend.Value * sums.Gradient[bend.Term];
            information[bend.Second, bend.First] -= bend.Value * sums.Gradient[bend.Term];
        }
        return new(sums.LogLikelihood, Gradient(sums.Gradient), information, ownStart);
    }

    private void AddSlope(int term, int place, double value)
    {
        if (place >= 0)
            slopes.Add(new(term, place, value));
    }

    private void AddBend(int term, int first, int second, double value)
    {
        if (first >= 0 && second >= 0)
            bends.Add(new(term, first, second, value));
    }

    /// <summary>A coefficient's derivative in the parameter at some place.</summary>
    private sealed record Slope(int Term, int Place, double Value);

    /// <summary>Its second derivative in two parameters; half of it, if they are the same.</summary>
    private sealed record Bend(int Term, int First, int Second, double Value);
}
