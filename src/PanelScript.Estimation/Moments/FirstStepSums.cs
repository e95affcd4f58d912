using System.Runtime.CompilerServices;
using static PanelScript.Estimation.UnitGrid;

namespace PanelScript.Estimation;

/// <summary>The sums that need no estimate: Z'HZ, Z'X, Z'y and X'X.</summary>
internal sealed class FirstStepSums
{
    private const double Rounding = 1e-13;

    private readonly PanelGmmModel model;
    private readonly int size,
        count;

    public FirstStepSums(PanelGmmModel model, UnitPasses passes)
    {
        (this.model, size, count) = (model, passes.Layout.Columns.Count, passes.Layout.Coefficients);
        var sums = passes.Sum(ProductsStart + (count * count), Begin);
        Instruments = Square.From(size, (a, b) => sums[(a * size) + b] + sums[(b * size) + a]);
        double[] WithInstruments(int k) => sums.AsSpan(MomentsStart + (k * size), size).ToArray();
        Moments = new([.. Enumerable.Range(0, count).Select(WithInstruments)], WithInstruments(count));
        Regressors = Square.From(count, (a, b) => sums[ProductsStart + (Math.Max(a, b) * count) + Math.Min(a, b)]);
        IsInformative = [.. Enumerable.Range(0, size).Select(j => Instruments[j, j] > Rounding * sums[SquaresStart + j])];
    }

    /// <summary>Z'HZ.</summary>
    public Square Instruments { get; }

    /// <summary>
    /// False for a column whose moment is 0 whatever the errors are, such as a constant against mean deviations.
    /// </summary>
    public bool[] IsInformative { get; }

    public LinearMoments Moments { get; }

    /// <summary>X'X, over the equations in which collinearity is judged.</summary>
    public Square Regressors { get; }

    private int SquaresStart => size * size;

    private int MomentsStart => SquaresStart + size;

    private int ProductsStart => MomentsStart + ((count + 1) * size);

    private Action<UnitPasses.Block> Begin(UnitBatch batch, double[] sums)
    {
        var (weights, covariances, everyPeriod) = (batch.NewGrid(), batch.NewEquations(), batch.NewGrid());
        Array.Fill(everyPeriod.Cells, 1);
        var transforms = model.Errors == FirstStepErrors.AcrossWholeCalendar ? new(everyPeriod) : batch.Transforms;
        var across = model.Errors >= FirstStepErrors.AcrossEquations;
        return block =>
            block.ForEachBatch(() =>
            {
                foreach (var row in batch.Layout.Rows)
                {
                    // A row's weights, transformed in their turn, are its column of H.
                    var isIdentity = model.Errors == FirstStepErrors.Uncorrelated;
                    transforms.Weights(isIdentity ? Transform.Level : batch.Equations[row.Equation], row.Period, weights);
                    for (var equation = across ? 0 : row.Equation; equation <= row.Equation; equation++)
                        transforms.Apply(
                            isIdentity ? Transform.Level : batch.Equations[equation],
                            weights,
                            covariances[equation]
                        );
                    foreach (var other in batch.Layout.Rows)
                    {
                        if (other.First <= row.First && other.End > other.First && (across || other.Equation == row.Equation))
                            AddPair(batch, row, other, covariances[other.Equation][other.Period], sums);
                    }
                }
                for (var k = 0; k <= count; k++)
                    batch.AddCrossProducts(batch.Variables[k], sums.AsSpan(MomentsStart + (k * size), size));
                AddRegressors(batch, sums.AsSpan(ProductsStart));
            });
    }

    /// <summary>Adds half of what two rows give to Z'HZ; the transpose is the other half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(UnitBatch batch, EquationRow row, EquationRow other, Span<double> covariance, double[] sums)
    {
        Span<double> weighted = stackalloc double[Width];
        if (!Product(covariance, covariance, batch.Marks[other.Equation][other.Period]))
            return;
        if (Dot(covariance, covariance) < Rounding * Rounding)
            return;
        var cells = batch.Layout.Cells;
        for (var a = row.First; a < row.End; a++)
        {
            if (batch.Cell(a).IsEmpty || !Product(weighted, batch.Cell(a), covariance))
                continue;
            var line = sums.AsSpan(cells[a].Column * size, size);
            for (var b = other.First; b < Math.Min(other.End, a + 1); b++)
                line[cells[b].Column] += (a == b ? 0.5 : 1) * Dot(batch.Cell(b), weighted);
            if (row == other)
                sums[SquaresStart + cells[a].Column] += Dot(batch.Cell(a), batch.Cell(a));
        }
    }

    private void AddRegressors(UnitBatch batch, Span<double> sums)
    {
        foreach (var (equation, transform) in batch.Equations.Index())
        {
            var onlyConstant = model.NeedsChange && transform == Transform.Level;
            for (
                var a = 0;
                a
                    < (
                        !onlyConstant ? count
                        : model.HasConstant ? 1
                        : 0
                    );
                a++
            )
            {
                for (var b = 0; b <= a; b++)
                    sums[(a * count) + b] += Dot(batch.Variables[a][equation].Cells, batch.Variables[b][equation].Cells);
            }
        }
    }
}
