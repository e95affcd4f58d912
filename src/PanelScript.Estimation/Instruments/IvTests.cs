using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>
/// Tests of an equation's instruments. All are made on what the exogenous regressors leave of the other columns, which changes
/// none of them. None has a small-sample factor, and one whose moments have a singular covariance is NaN.
/// </summary>
internal sealed class IvTests(IvSystem whole, ErrorSpread spread)
{
    private readonly IvSystem system = whole.Without(whole.Exogenous);

    /// <summary>Each endogenous regressor's residual from its first stage.</summary>
    public double[][] FirstStageErrors => field ??= system.Residuals(system.Endogenous, system.Excluded);

    /// <summary>The smallest squared canonical correlation of the endogenous regressors with the excluded instruments.</summary>
    public double WeakestCorrelation => Canonical(system.Endogenous).Squares[0];

    /// <summary>LIML's κ.</summary>
    public double SmallestVarianceRatio =>
        system.Restrictions == 0 ? 1 : 1 / (1 - Canonical([system.Frame.Outcome, .. system.Endogenous]).Squares[0]);

    /// <summary>Hansen's J, which is Sargan's statistic for errors of one variance. The residuals give the weights.</summary>
    public ChiSquaredTest Overidentification(double[]? residuals = null) =>
        new(
            Criterion(system, spread.Of(system, residuals ?? system.Model.Fit().Residuals, system.Excluded)),
            system.Restrictions
        );

    /// <summary>Sargan's statistic at some other estimate's residuals.</summary>
    public ChiSquaredTest Sargan(double[] residuals) =>
        Exclusion(residuals, system.Excluded, byScore: true) with
        {
            DegreesOfFreedom = system.Restrictions,
        };

    /// <summary>
    /// The C test that some more columns are uncorrelated with the error: J with them as instruments, less J without them under
    /// the same covariance. They may be endogenous or exogenous regressors, or excluded instruments.
    /// </summary>
    public ChiSquaredTest Orthogonality(double[][] suspects)
    {
        double[][] trusted = [.. whole.Excluded.Except(suspects)],
            exogenous = [.. whole.Exogenous.Except(suspects)];
        var with = new IvSystem(
            whole.Frame,
            [.. whole.Endogenous, .. whole.Exogenous.Intersect(suspects)],
            exogenous,
            [.. trusted, .. suspects]
        ).Without(exogenous);
        var covariance = spread.Of(with, with.Model.Fit().Residuals, with.Excluded);
        var without = Criterion(with with { Excluded = with.Excluded[..trusted.Length] }, covariance.Block(0, trusted.Length));
        return new(Criterion(with, covariance) - without, suspects.Length);
    }

    /// <summary>
    /// That the excluded instruments do not enter the reduced form of the outcome: Anderson and Rubin's test by Wald's method,
    /// and Stock and Wright's by the score. Both test that the endogenous regressors have no effect, however weak the instruments
    /// are.
    /// </summary>
    public ChiSquaredTest ReducedForm(bool byScore) => Exclusion(system.Frame.Outcome, system.Excluded, byScore);

    public ChiSquaredTest FirstStage(int regressor) => Exclusion(system.Endogenous[regressor], system.Excluded, byScore: false);

    /// <summary>The share of a regressor that the excluded instruments explain; and Shea's, given the others.</summary>
    public (double Partial, double Shea) Explained(int regressor)
    {
        var (column, errors) = (system.Endogenous[regressor], FirstStageErrors[regressor]);
        var plain = (system.Model with { Instruments = null }).Fit().Covariance(1)[regressor, regressor];
        return (
            1 - (system.Cross(errors, errors) / system.Cross(column, column)),
            plain / system.Model.Fit().Covariance(1)[regressor, regressor]
        );
    }

    /// <summary>Sanderson and Windmeijer's (2016) test that one regressor is not identified, given the others.</summary>
    public ChiSquaredTest ConditionalFirstStage(int regressor)
    {
        var others = system.Endogenous.Where((_, j) => j != regressor).ToArray();
        var rest = (system with { Frame = system.Frame with { Outcome = system.Endogenous[regressor] }, Endogenous = others })
            .Model.Fit()
            .Residuals;
        return Exclusion(rest, system.Excluded, byScore: false) with { DegreesOfFreedom = system.Restrictions + 1 };
    }

    /// <summary>
    /// Kleibergen and Paap's (2006) test that the first stages lack full rank. It takes the combination of the regressors that is
    /// explained worst, and tests the directions of the instruments that the other combinations do not use. For errors of one
    /// variance it is Anderson's test by the score, and Cragg and Donald's by Wald's method.
    /// </summary>
    public ChiSquaredTest Rank(bool byScore)
    {
        var combinations = Array.ConvertAll(Canonical(system.Endogenous).Vectors, weights =>
            Combination(system.Endogenous, weights)
        );
        var errors = system.Residuals(combinations, system.Excluded);
        double[][] used = [.. combinations.Skip(1).Select((column, j) => Linear.Plus(column, -1, errors[j + 1]))];
        var reduced = new ReducedColumns([.. used, .. system.Excluded], system.Frame.Rows, system.Frame.Weights, null);
        var isNew = ReducedColumns.Basis(reduced.Columns)[used.Length..];
        var unused = system.Residuals(
            [.. system.Excluded.Where((_, j) => isNew[j] is not null).Take(system.Restrictions + 1)],
            used
        );
        return Quadratic(combinations[0], unused, byScore ? combinations[0] : errors[0]);
    }

    private static double Criterion(IvSystem equation, Square covariance)
    {
        double[] WithInstruments(double[] column) =>
            Array.ConvertAll(equation.Excluded, instrument => equation.Cross(instrument, column));
        var step = new GmmStep(
            new(Array.ConvertAll(equation.Endogenous, WithInstruments), WithInstruments(equation.Frame.Outcome)),
            new(covariance)
        );
        return step.Rank == equation.Endogenous.Length && (step.Weighting.Rank == covariance.Order) ? step.Criterion : double.NaN;
    }

    private ChiSquaredTest Exclusion(double[] column, double[][] instruments, bool byScore) =>
        Quadratic(column, instruments, byScore ? column : system.Residuals([column], instruments)[0]);

    private ChiSquaredTest Quadratic(double[] column, double[][] instruments, double[] errors)
    {
        var weighting = new Weighting(spread.Of(system, errors, instruments));
        var moments = Array.ConvertAll(instruments, instrument => system.Cross(instrument, column));
        return new(weighting.Rank == instruments.Length ? weighting.Quadratic(moments) : double.NaN, instruments.Length);
    }

    private double[] Combination(double[][] columns, double[] weights) =>
        system.Frame.Combine(columns, new double[columns.Length], weights, 0);

    /// <summary>The squared canonical correlations with the excluded instruments, rising; and their weights.</summary>
    private (double[] Squares, double[][] Vectors) Canonical(double[][] columns)
    {
        var count = system.Excluded.Length;
        var reduced = new ReducedColumns([.. system.Excluded, .. columns], system.Frame.Rows, system.Frame.Weights, null).Columns;

        // The instruments span the first rows of the triangle, so these rows of an orthonormal basis are its explained part.
        var factors = Matrix<double>.Build.DenseOfColumnArrays(reduced[count..]).QR();
        var explained = factors.Q.SubMatrix(0, count, 0, columns.Length);
        var eigen = explained.TransposeThisAndMultiply(explained).Evd(Symmetricity.Symmetric);
        return (
            [.. eigen.EigenValues.Select(value => Math.Clamp(value.Real, 0, 1))],
            (factors.R.Inverse() * eigen.EigenVectors).ToColumnArrays()
        );
    }
}
