namespace PanelScript.Commands.Models;

/// <summary>Between <see cref="Estimates"/> and the matrices b and V of e() or r().</summary>
internal static class StoredEstimates
{
    public static MatrixName[] MatrixNames(this Estimates estimates) =>
        Array.ConvertAll(estimates.Names, name => new MatrixName(name.Equation, name.Name));

    public static void Store(this StoredResults results, Estimates estimates)
    {
        var names = estimates.MatrixNames();
        results.Matrices["b"] = LabeledMatrix.RowVector(estimates.B, names);
        results.Matrices["V"] = LabeledMatrix.Build(names.Length, names.Length, (i, j) => estimates.V[i, j], names, names);
    }

    /// <summary>e(b) and e(V) as they stand, whoever posted them.</summary>
    public static Estimates Estimates(this EstimationResults results)
    {
        var (b, v) = (results.B ?? throw Errors.NoEstimates(), results.V);
        var values = Enumerable.Range(0, b.ColumnCount).Select(k => b[0, k]).ToArray();
        var covariance = Square.From(values.Length, (i, j) => v?[i, j] ?? 0);
        return new(
            [.. b.ColumnNames.Select(name => new CoefficientName(name.Equation, name.Name))],
            values,
            covariance,
            [
                .. values.Select(
                    (value, k) =>
                        value != 0 || covariance[k, k] != 0 ? Status.Estimated
                        : CoefficientLabel.Of(b.ColumnNames[k].Name).HasBaseLevel ? Status.Base
                        : Status.Omitted
                ),
            ]
        );
    }

    /// <summary>An equation's lines of e(b), given one slope for each regressor that is not a base cell.</summary>
    public static List<Reported> Report(
        this IEnumerable<Regressor> regressors,
        string equation,
        IEnumerable<Parameter> slopes,
        PanelFit fit
    )
    {
        var waiting = new Queue<Parameter>(slopes);
        return
        [
            .. regressors.Select(regressor =>
                !regressor.IsBase && waiting.Dequeue() is var slope
                    ? regressor.Report(equation, fit[slope], fit.RanOff(slope) ? Status.Unbounded : fit.StatusOf(slope))
                    : regressor.Report(equation, 0, Status.Base)
            ),
        ];
    }

    /// <summary>A regressor's line of e(b), marked if it is a base cell or was omitted.</summary>
    public static Reported Report(this Regressor regressor, string equation, Quantity value, Status status) =>
        regressor.IsBase
            ? new(
                new(equation, regressor.Name),
                0,
                regressor.Factors.Any(factor => factor.IsBaseLevel) ? Status.Base : Status.Omitted
            )
            : new(new(equation, regressor.NameWhen(status is Status.Omitted or Status.NotIdentified)), value, status);
}
