namespace PanelScript.Estimation;

/// <summary>
/// Heckman's two-step estimates. ρ is cut to [-1, 1], and σ is then the size of the coefficient on the Mills ratio.
/// </summary>
internal sealed record TwoStepFit(
    IReadOnlyList<Reported> Coefficients,
    Square Covariance,
    double Rho,
    double Sigma,
    double UncutRho
);

/// <summary>Heckman's (1979) model of a linear outcome that is seen only where <paramref name="Selected"/> is 1.</summary>
internal sealed record HeckmanSelection(
    double[] Outcome,
    IndexDesign Design,
    double[] Selected,
    IndexDesign Selection,
    WeightedUnits Units
)
{
    public const string Rho = "athrho",
        Sigma = "lnsigma";

    // tanh of this is 1 to ten digits.
    private const double LargestAtanh = 12;

    private readonly int[] seen = Array.FindAll(Units.Rows.Rows, row => Selected[row] == 1);

    public LikelihoodFit Probit(FitOptions options) =>
        new SingleEquation(BinaryFamily.Probit, Selection.Equation, Selected, Selection, Units).Fit(options);

    /// <summary>The outcome's own normal regression on the selected rows, which is the model's other half when ρ is 0.</summary>
    public LikelihoodFit Regression(FitOptions options)
    {
        var weights = Units.Weights?.Where((_, unit) => Selected[Units.Rows.Rows[unit]] == 1).ToArray();
        var units = new WeightedUnits(UnitRows.OneEach(seen), weights, Units.Frequencies);
        return new SingleEquation(NormalFamily.Linear, Design.Equation, Outcome, Design, units).Fit(options);
    }

    /// <summary>The search starts from the two-step estimates, since the likelihood is not concave.</summary>
    public LikelihoodFit MaximumLikelihood(LikelihoodFit probit, FitOptions options)
    {
        var start = TwoStep(probit);
        var starts = start.Coefficients.Values();
        var rho = new Parameter(CoefficientName.Scalar(Rho), Role.Ancillary) { Limit = LargestAtanh };
        var sigma = new Parameter(CoefficientName.Scalar(Sigma), Role.Ancillary);
        (starts[rho.Name], starts[sigma.Name]) = (Math.Atanh(Math.Clamp(start.Rho, -0.85, 0.85)), Math.Log(start.Sigma));

        var filled = Design with
        {
            Columns = [.. Design.Columns.Select(column => column with { Column = Filled(column.Values) })],
            Offset = Design.Offset is null ? null : Filled(Design.Offset),
        };
        var (mean, selection) = (new IndexParameters(filled, seen, start.Sigma), new IndexParameters(Selection, Units.Rows.Rows));
        var equation = new Equation(Units.Rows, [Filled(Outcome), Selected]);
        mean.AddTo(equation);
        selection.AddTo(equation, index: 1);
        equation.Add(rho, index: 2);
        equation.Add(sigma, index: 3);
        double? From(Parameter parameter) => options.From?.Invoke(parameter) ?? starts.GetValueOrDefault(parameter.Name);
        var fit = PanelFit.Of(
            Units.Model(Density.Of<SelectionDensity<BinarySelection>>(), [equation]),
            options with
            {
                From = From,
            }
        );
        return LikelihoodFit.Of(fit, [.. mean.Report(fit), .. selection.Report(fit), fit.Report(rho), fit.Report(sigma)]);
    }

    /// <summary>
    /// Least squares with the inverse Mills ratio λ as a regressor. With W the regressors, D the diagonal of δ = λ(λ + z'γ) and
    /// F = W'DZ, the covariance is σ² (W'W)⁻¹ [W'(I - ρ²D)W + ρ² F V(γ) F'] (W'W)⁻¹.
    /// The two steps' blocks are reported as unrelated.
    /// </summary>
    public TwoStepFit TwoStep(LikelihoodFit probit)
    {
        double[] ones = LinearModel.Ones(Outcome.Length),
            index = SelectionIndex(probit);
        var (mills, delta, outcome) = (new double[index.Length], new double[index.Length], new double[index.Length]);
        foreach (var row in seen)
        {
            mills[row] = NormalTail.Mills(index[row]);
            delta[row] = mills[row] * (mills[row] + index[row]);
            outcome[row] = Outcome[row] - (Design.Offset?[row] ?? 0);
        }
        double[][] columns = [.. Design.Kept, mills];
        var fit = (LinearModel.Of(outcome, Design, seen, null) with { Columns = columns }).Fit();
        var lambda = fit.Slopes[^1];
        var sigma = Math.Sqrt((fit.ResidualSquares / seen.Length) + (lambda * lambda * Observed.Mean(delta, seen)));
        var uncut = lambda / sigma;
        (var rho, sigma) = Math.Abs(uncut) > 1 ? (Math.Sign(uncut), Math.Abs(lambda)) : (uncut, sigma);

        double[][] centred = [.. columns.Select((column, j) => Linear.Plus(column, -fit.Means[j], ones)), ones];
        double[][] selectors = [.. Selection.Columns.Select(column => column.Values), ones];
        double Weighted(double[] a, double[] b) => seen.Sum(row => delta[row] * a[row] * b[row]);
        var pulls = Array.ConvertAll(centred, w =>
            probit
                .Coefficients.Select((gamma, j) => gamma.Quantity * Weighted(w, selectors[j]))
                .Aggregate((Quantity)0, (sum, term) => sum + term)
        );
        var middle = Quantity.Covariance(pulls, probit.Covariance);
        middle.Add(Square.From(centred.Length, (a, b) => Weighted(centred[a], centred[b])), -1);
        var second = fit.Covariance(sigma * sigma);
        second.Add(fit.Covariance(1).Around(middle), Math.Pow(sigma * rho, 2));
        return Joined(fit, second, probit, rho, sigma, uncut);
    }

    private TwoStepFit Joined(LinearFit fit, Square second, LikelihoodFit probit, double rho, double sigma, double uncut)
    {
        var (coefficients, shift, first) = (
            fit.Coefficients(),
            second.Order,
            Estimates.Of(probit.Coefficients, probit.Covariance)
        );
        var lambda = coefficients[fit.Slopes.Length - 1];
        coefficients.RemoveAt(fit.Slopes.Length - 1);
        var covariance = Square.From(shift + first.B.Length, (a, b) => a < shift && b < shift ? second[a, b]
            : a >= shift && b >= shift ? first.V[a - shift, b - shift]
            : 0);
        var selection = probit.Coefficients.Select(
            (gamma, j) => gamma with { Quantity = Quantity.Parameter(shift + j, gamma.Quantity.Value) }
        );
        return new(
            [.. Design.Report(coefficients), .. selection, new(new("/mills", "lambda"), lambda.Quantity, lambda.Status)],
            covariance,
            rho,
            sigma,
            uncut
        );
    }

    private double[] SelectionIndex(LikelihoodFit probit)
    {
        var index = new double[Outcome.Length];
        for (var j = 0; j < probit.Coefficients.Count; j++)
        {
            var (gamma, column) = (probit.Coefficients[j].Quantity.Value, Selection.Columns.ElementAtOrDefault(j)?.Values);
            foreach (var row in seen)
                index[row] += gamma * (column?[row] ?? 1);
        }
        foreach (var row in seen)
            index[row] += Selection.Offset?[row] ?? 0;
        return index;
    }

    /// <summary>Unselected rows need no outcome or regressors; the mean stands in, and enters nothing.</summary>
    private double[] Filled(double[] values)
    {
        var filled = new double[values.Length];
        Array.Fill(filled, Observed.Mean(values, seen));
        foreach (var row in seen)
            filled[row] = values[row];
        return filled;
    }
}
