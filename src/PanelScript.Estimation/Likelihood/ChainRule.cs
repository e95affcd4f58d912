namespace PanelScript.Estimation;

/// <summary>
/// From the coefficients of a group's terms, in which the indexes are linear, to its parameters. A parameter may serve several
/// terms, and a coefficient may be a product of two parameters.
/// </summary>
internal sealed class ChainRule
{
    private readonly int size,
        ownStart;

    // Two entries for each term: the places of its parameters, or -1, and the coefficient's derivatives in them.
    private readonly int[] places;
    private readonly double[] slopes,
        mixed,
        bends;

    public ChainRule(PanelModel model, Stratum stratum, double[] theta)
    {
        var terms = stratum.Layout.Coefficients;
        size = model.CommonCount + model.OwnCount(stratum.Group);
        ownStart = model.OwnStart(stratum.Group);
        Coefficients = new double[terms.Length];
        (places, slopes) = (new int[2 * terms.Length], new double[2 * terms.Length]);
        (mixed, bends) = (new double[terms.Length], new double[terms.Length]);
        for (var term = 0; term < terms.Length; term++)
        {
            var (parameter, times, _) = terms[term];
            var value = parameter is null ? 1 : theta[parameter.Position];
            var multiplier = terms[term].Multiplier(theta);
            Coefficients[term] = value * multiplier.Value;
            places[2 * term] = parameter is null ? -1 : model.LocalPosition(parameter);
            places[(2 * term) + 1] = times is null ? -1 : model.LocalPosition(times);
            (slopes[2 * term], slopes[(2 * term) + 1]) = (multiplier.Value, value * multiplier.Slope);
            (mixed[term], bends[term]) = (multiplier.Slope, value * multiplier.Curvature);
        }
    }

    public double[] Coefficients { get; }

    public double[] Gradient(ReadOnlySpan<double> termGradient)
    {
        var gradient = new double[size];
        for (var a = 0; a < places.Length; a++)
        {
            if (places[a] >= 0)
            {
                gradient[places[a]] += slopes[a] * termGradient[a / 2];
            }
        }
        return gradient;
    }

    public Contribution Contribution(TermSums sums)
    {
        var information = new Square(size);
        for (var a = 0; a < places.Length; a++)
        {
            for (var b = 0; b < places.Length && places[a] >= 0; b++)
            {
                if (places[b] >= 0)
                {
                    information[places[a], places[b]] -= slopes[a] * slopes[b] * sums.Hessian[Triangle.Position(a / 2, b / 2)];
                }
            }
        }
        for (var term = 0; term < Coefficients.Length; term++)
        {
            var (first, second) = (places[2 * term], places[(2 * term) + 1]);
            if (second >= 0)
            {
                information[first, second] -= mixed[term] * sums.Gradient[term];
                information[second, first] -= mixed[term] * sums.Gradient[term];
                information[second, second] -= bends[term] * sums.Gradient[term];
            }
        }
        return new(sums.LogLikelihood, Gradient(sums.Gradient), information, ownStart);
    }
}
