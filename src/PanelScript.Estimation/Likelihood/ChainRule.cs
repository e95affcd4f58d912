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
    private readonly RareTerms? rare;
    private readonly int[] rarePlaces = [];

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
        if ((rare = stratum.Layout.Rare) is null)
            return;
        RareCoefficients = Array.ConvertAll(rare.Terms, term => term.Coefficient.Value(theta));
        rarePlaces = Array.ConvertAll(rare.Terms, term => model.LocalPosition(term.Coefficient.Parameter!));
        (LevelSlopes, Coefficients[0]) = (new double[size], 0);
        for (var k = 0; k < rarePlaces.Length; k++)
        {
            var shift = rare.Terms[k].Column!.Centre / rare.Terms[k].Column!.Spread;
            LevelSlopes[rarePlaces[k]] -= shift;
            Coefficients[0] -= shift * RareCoefficients[k];
        }
    }

    public double[] Coefficients { get; }

    public double[] RareCoefficients { get; } = [];

    public bool HasRareTerms => rare is not null;

    /// <summary>By place: the derivative of the level, which is what centring the rare terms adds to the index.</summary>
    public double[] LevelSlopes { get; } = [];

    /// <summary>A unit's score, from that in the terms and then in its slots.</summary>
    public double[] Score(int unit, double[] termScore)
    {
        var score = Gradient(termScore);
        var terms = rare?.Filling(unit);
        for (var slot = 0; slot < terms?.Count; slot++)
            score[rarePlaces[terms[slot]]] += termScore[Coefficients.Length + slot];
        return score;
    }

    /// <summary>
    /// Passes that score to an action in parts, but for a multiple of <see cref="LevelSlopes"/>, which it returns.
    /// </summary>
    public double ReadUncentred(int unit, double[] termScore, Action<int, double> add)
    {
        foreach (var slope in slopes)
            add(slope.Place, slope.Value * termScore[slope.Term]);
        var terms = rare!.Filling(unit);
        for (var slot = 0; slot < terms?.Count; slot++)
            add(rarePlaces[terms[slot]], termScore[Coefficients.Length + slot]);
        return termScore[0];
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
        var gradient = Gradient(sums.Gradient);
        if (rare is not null)
            AddRare(sums, gradient, information);
        return new(sums.LogLikelihood, gradient, information, ownStart);
    }

    private double[] Gradient(ReadOnlySpan<double> termGradient)
    {
        var gradient = new double[size];
        foreach (var slope in slopes)
            gradient[slope.Place] += slope.Value * termGradient[slope.Term];
        if (rare is not null)
            Linear.AddScaled(gradient, termGradient[0], LevelSlopes);
        return gradient;
    }

    private void AddRare(TermSums sums, double[] gradient, Square information)
    {
        var crossed = Array.ConvertAll(rarePlaces, _ => new double[Coefficients.Length]);
        foreach (var block in sums.Rare)
            block.AddTo(rare!, rarePlaces, gradient, information, crossed);

        // Each parameter's cross derivative with the level. Half of the level's own makes the two products below its square.
        var withLevel = Linear.Plus(new double[size], sums.Hessian[0] / 2, LevelSlopes);
        foreach (var slope in slopes)
        {
            withLevel[slope.Place] += slope.Value * sums.Hessian[Triangle.Position(slope.Term, 0)];
            for (var k = 0; k < rarePlaces.Length; k++)
            {
                information[slope.Place, rarePlaces[k]] -= slope.Value * crossed[k][slope.Term];
                information[rarePlaces[k], slope.Place] -= slope.Value * crossed[k][slope.Term];
            }
        }
        for (var k = 0; k < rarePlaces.Length; k++)
            withLevel[rarePlaces[k]] += crossed[k][0];
        for (var place = 0; place < size; place++)
        {
            Linear.AddScaled(information.Row(place), -withLevel[place], LevelSlopes);
            Linear.AddScaled(information.Row(place), -LevelSlopes[place], withLevel);
        }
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
