using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A log likelihood with its gradient and the lower triangle of its Hessian, in the coefficients of a group's terms.
/// </summary>
internal sealed class TermSums(int terms)
{
    public double LogLikelihood { get; set; }

    public double[] Gradient { get; } = new double[terms];

    public double[] Hessian { get; } = new double[Triangle.Size(terms)];

    /// <summary>In the order of the blocks.</summary>
    public List<RareSums> Rare { get; } = [];

    public void Add(TermSums other)
    {
        Rare.AddRange(other.Rare);
        LogLikelihood += other.LogLikelihood;
        Linear.AddScaled(Gradient, 1, other.Gradient);
        Linear.AddScaled(Hessian, 1, other.Hessian);
    }
}

/// <summary>What the last evaluation that included a unit found of it.</summary>
internal sealed class UnitResults(int units, int effects)
{
    public static UnitResults Unkept { get; } = new(0, 0);

    public double[] LogLikelihoods { get; } = new double[units];

    /// <summary>
    /// By effect, the posterior mean of z or of the gamma factor; or by mass point, its posterior probability.
    /// </summary>
    public double[][] Posterior { get; } = Array.ConvertAll(Data.Rows.All(effects), _ => new double[units]);
}

/// <summary>
/// A pass over a stratum. It notes what it finds of each unit, and may hand over its score in the terms' coefficients.
/// </summary>
internal sealed record Pass(Density Density, double[] Coefficients, Rule Rule, UnitResults Units, Action<int, double[]>? Score)
{
    /// <summary>One for each of <see cref="RareTerms.Terms"/>.</summary>
    public double[] RareCoefficients { get; init; } = [];

    /// <summary>Receives <see cref="PanelLikelihood.RowScores"/>.</summary>
    public double[]? RowScores { get; init; }

    /// <summary>See <see cref="Stratum.IsThinned"/>.</summary>
    public bool IsPilot { get; init; }
}

/// <summary>Integrates the units of a block and adds them up. Each thread has its own.</summary>
internal sealed unsafe class BlockSummer<V>
    where V : unmanaged, ILanes<V>
{
    private readonly Batch<V> batch;
    private readonly QuadratureLoop<V> quadrature;
    private readonly GammaMixture<V>? gamma;
    private readonly AlignedBuffer<V> scratch;
    private readonly Equation rows;
    private readonly int terms,
        dataColumns;
    private readonly V* multipliers,
        gradient,
        hessian;
    private RareSums? rareSums;

    public BlockSummer(PanelModel model, GroupLayout layout, Density density, int mostRows)
    {
        batch = new(layout, density, mostRows);
        quadrature = new(batch, model.MassPoints is null ? null : new MassPointLaw<V>(batch));
        gamma = model.GammaEffect ? new(batch) : null;
        rows = model.Groups[0].Equations[0];
        terms = layout.Coefficients.Length;
        dataColumns = model.Density.DataColumns;
        scratch = new((2 * terms) + Triangle.Size(terms));
        multipliers = scratch.Start;
        gradient = multipliers + terms;
        hessian = gradient + terms;
    }

    public Density Density => batch.Density;

    /// <param name="units">How many of the block's units stand for it.</param>
    public TermSums Sum(PackedBlock<V> block, Pass pass, int units)
    {
        var (sums, scale) = (new TermSums(terms), (double)block.Units.Length / units);
        new Span<V>(gradient, terms + sums.Hessian.Length).Clear();
        if (batch.Layout.Rare is not null)
            sums.Rare.Add(rareSums = new());
        sums.LogLikelihood = scale * SumBatches(block, pass, (units + V.Count - 1) / V.Count, scale);
        AddLanes(gradient, sums.Gradient, scale);
        AddLanes(hessian, sums.Hessian, scale);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLanes(V* vectors, double[] totals, double scale)
    {
        for (var at = 0; at < totals.Length; at++)
        {
            totals[at] = scale * V.Sum(vectors[at]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumBatches(PackedBlock<V> block, Pass pass, int batches, double scale)
    {
        var closedForm = pass.Rule.Placement == Placement.Pooled ? null : gamma;
        V logLikelihood = 0.0;
        batch.KeepsRowSlopes = pass.RowScores is not null;
        for (var number = 0; number < batches; number++)
        {
            batch.Load(block, number, pass, dataColumns);
            block.Prefetch(number + 1);
            var integral = closedForm is null ? quadrature.Integrate(pass.Rule) : closedForm.Integrate();
            logLikelihood = V.Fma(batch.Weight, integral, logLikelihood);
            AddTerms();
            if (rareSums is not null)
                NoteRare(block.UnitsOf(number), scale);
            if (pass.RowScores is { } byRow)
                block.Scatter(number, rows, batch.RowSlopes, byRow);
            if (pass.IsPilot)
                continue;
            var units = block.UnitsOf(number);
            Note(integral, units, pass.Units.LogLikelihoods);
            for (var effect = 0; effect < pass.Units.Posterior.Length; effect++)
                Note(
                    closedForm is null ? quadrature.PosteriorMean(effect) : closedForm.PosteriorMean,
                    units,
                    pass.Units.Posterior[effect]
                );
            for (var lane = 0; pass.Score is not null && lane < units.Length; lane++)
                pass.Score(units[lane], ScoreOf(lane));
        }
        return V.Sum(logLikelihood);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Note(V values, ReadOnlySpan<int> units, double[] byUnit)
    {
        for (var lane = 0; lane < units.Length; lane++)
            byUnit[units[lane]] = ((double*)&values)[lane];
    }

    /// <summary>The chain rule from directions to terms: each term's direction is multiplied by its unit column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTerms()
    {
        var (directions, columns) = (batch.Layout.TermDirections, batch.Layout.TermColumns);
        V* unitColumns = batch.UnitColumns,
            factors = multipliers,
            source = batch.Hessian,
            target = hessian;
        fixed (int* firstCell = batch.Layout.TermCells)
        {
            var cells = firstCell;
            for (var p = 0; p < directions.Length; p++, cells += p, target += p)
            {
                factors[p] = columns[p] < 0 ? 1.0 : unitColumns[columns[p]];
                var weighted = batch.Weight * factors[p];
                gradient[p] = V.Fma(weighted, batch.Score[directions[p]], gradient[p]);
                for (nint q = 0; q <= p; q++)
                    target[q] = V.Fma(weighted * factors[q], source[cells[q]], target[q]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteRare(ReadOnlySpan<int> units, double scale)
    {
        var (layout, values, weights) = (batch.Layout, rareSums!.Values, batch.Weight);
        for (var lane = 0; lane < units.Length; lane++)
        {
            if (layout.Rare!.Filling(units[lane]) is not { } filling)
                continue;
            rareSums.Units.Add(units[lane]);
            var weight = scale * ((double*)&weights)[lane];
            for (var slot = layout.FirstSlot; slot < layout.FirstSlot + filling.Count; slot++)
            {
                values.Add(weight * ((double*)(batch.Score + slot))[lane]);
                for (var p = 0; p < terms; p++)
                {
                    var bend = batch.Hessian + Triangle.Position(slot, layout.TermDirections[p]);
                    values.Add(weight * ((double*)(multipliers + p))[lane] * ((double*)bend)[lane]);
                }
                for (var other = layout.FirstSlot; other <= slot; other++)
                    values.Add(weight * ((double*)(batch.Hessian + Triangle.Position(slot, other)))[lane]);
            }
        }
    }

    /// <summary>In the terms, and then in any slots.</summary>
    private double[] ScoreOf(int lane)
    {
        var score = new double[terms + (batch.Layout.Rare?.Slots.Length ?? 0)];
        for (var slot = terms; slot < score.Length; slot++)
            score[slot] = ((double*)(batch.Score + batch.Layout.FirstSlot + slot - terms))[lane];
        for (var p = 0; p < terms; p++)
        {
            score[p] = ((double*)(multipliers + p))[lane] * ((double*)(batch.Score + batch.Layout.TermDirections[p]))[lane];
        }
        return score;
    }
}
