namespace PanelScript.Estimation;

internal enum Stop
{
    Converged,
    IterationLimit,

    /// <summary>No step along the Newton direction raised the likelihood.</summary>
    Stalled,
}

/// <summary>Where a search ended. <paramref name="Path"/> has the log likelihood after each iteration.</summary>
internal sealed record Optimum(double[] Theta, Derivatives At, Stop Stop, IReadOnlyList<double> Path)
{
    public bool Converged => Stop == Stop.Converged;

    /// <summary>The squared distance to the optimum, in standard errors, as the last Hessian has it.</summary>
    public double Decrement { get; init; }
}

/// <summary>The one optimiser: Newton's method with a line search, on an analytic gradient and Hessian.</summary>
internal sealed record Newton
{
    public const int DefaultIterations = 300;
    private const int MostHalvings = 40;

    // Information below this, at a parameter's own scale, is rounding.
    private const double Flat = 1e-13;

    public int MostIterations { get; init; } = DefaultIterations;

    /// <summary>The bound on g' H⁻¹ g: the squared distance to the optimum, in standard errors.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>
    /// How far the log likelihood may seem to fall on a step that its gradient says is uphill. Adaptive quadrature needs some,
    /// because its derivatives hold the nodes fixed and its value does not.
    /// </summary>
    public double Slack { get; init; }

    /// <summary>Parameters that keep their starting values.</summary>
    public bool[]? Held { get; init; }

    /// <summary>
    /// The size of an ordinary value of each parameter (default 1). One step moves it by no more than twice that, plus its own
    /// size.
    /// </summary>
    public double[]? Scales { get; init; }

    /// <summary>Parameters that are logs, whose own size says nothing about how far they may move.</summary>
    public bool[]? InLogs { get; init; }

    /// <summary>The smallest value of each parameter.</summary>
    public double[]? Lowest { get; init; }

    /// <summary>The largest value of each parameter.</summary>
    public double[]? Highest { get; init; }

    public CancellationToken Cancellation { get; init; }

    public Optimum Maximize(Func<double[], Derivatives> likelihood, double[] start, Derivatives? atStart = null)
    {
        var (theta, at, path) = (start, atStart ?? likelihood(start), new List<double>());
        if (!at.IsFinite)
        {
            throw new EstimationException(
                1400,
                "the likelihood cannot be computed at the starting values",
                "give others with from()"
            );
        }
        while (true)
        {
            Cancellation.ThrowIfCancellationRequested();
            var (step, own, decrement, escape) = Direction(theta, at);
            var level = decrement < Tolerance;
            if (level && escape is null)
            {
                return new(theta, at, Stop.Converged, path) { Decrement = decrement };
            }
            if (path.Count >= MostIterations)
            {
                return new(theta, at, Stop.IterationLimit, path) { Decrement = decrement };
            }

            // A level point that curves upwards is a saddle, as σ = 0 can be, unless nothing is gained by leaving it.
            var next =
                level && escape is not null
                    ? Search(
                        likelihood,
                        theta,
                        at,
                        Linear.Plus(new double[theta.Length], Share(theta, escape, 0, theta.Length), escape),
                        own: null,
                        leastGain: 1e-7
                    )
                    : Search(likelihood, theta, at, step, own, leastGain: 0);
            if (next is null)
            {
                return new(theta, at, level ? Stop.Converged : Stop.Stalled, path) { Decrement = decrement };
            }
            (theta, at) = next.Value;
            path.Add(at.LogLikelihood);
        }
    }

    /// <summary>
    /// Where a whole step leads, with no search along it; null if that is at a limit, or the point is no summit's.
    /// </summary>
    public double[]? Step(double[] theta, Derivatives at)
    {
        var (step, _, _, escape) = Direction(theta, at);
        var next = Linear.Plus(theta, 1, step);
        var isInside = Array.TrueForAll(Data.Rows.All(next.Length), k => next[k] > LowestOf(k) && next[k] < HighestOf(k));
        return escape is null && isInside ? next : null;
    }

    /// <summary>Floors for <see cref="Arrowhead"/> that pass over the held parameters and the flat ones.</summary>
    public double[] Floors(int count)
    {
        var floors = new double[count];
        for (var k = 0; k < count; k++)
        {
            floors[k] = Held?[k] == true ? double.PositiveInfinity : Flat / Math.Pow(Scales?[k] ?? 1, 2);
        }
        return floors;
    }

    private (double[] Step, double[] Own, double Decrement, double[]? Escape) Direction(double[] theta, Derivatives at)
    {
        var floors = Floors(theta.Length);
        while (true)
        {
            var factor = new Arrowhead(at, floors, concave: true);
            var (own, common) = factor.SolveInParts(at.Gradient);

            // Each block's own step is cut on its own, so that one wild group does not slow the others.
            var step = Linear.Plus(new double[theta.Length], Share(theta, common, 0, theta.Length), common);
            var cut = new double[theta.Length];
            foreach (var block in at.Blocks)
            {
                var (start, count) = (block.OwnStart, block.Size - at.Common);
                Linear.AddScaled(cut.AsSpan(start), Share(theta, own, start, count), own.AsSpan(start, count));
            }
            Linear.AddScaled(step, 1, cut);
            var blocked = 0;
            while (blocked < theta.Length && !(step[blocked] != 0 && Room(theta, step, blocked) <= 0))
            {
                blocked++;
            }
            if (blocked == theta.Length)
            {
                return (step, cut, Linear.Dot(own, at.Gradient) + Linear.Dot(common, at.Gradient), factor.Escape);
            }
            floors[blocked] = double.PositiveInfinity;
        }
    }

    /// <summary>The share of a step that keeps some parameters within their reach.</summary>
    private double Share(double[] theta, double[] step, int start, int count)
    {
        var share = 1.0;
        for (var k = start; k < start + count; k++)
        {
            share = Math.Min(
                share,
                ((2 * (Scales?[k] ?? 1)) + (InLogs?[k] == true ? 0 : Math.Abs(theta[k]))) / Math.Abs(step[k])
            );
        }
        return share;
    }

    /// <summary>How far a parameter is from the limit towards which it steps.</summary>
    private double Room(double[] theta, double[] step, int k) => step[k] > 0 ? HighestOf(k) - theta[k] : theta[k] - LowestOf(k);

    private double LowestOf(int position) => Lowest?[position] ?? double.NegativeInfinity;

    private double HighestOf(int position) => Highest?[position] ?? double.PositiveInfinity;

    private (double[] Theta, Derivatives At)? Search(
        Func<double[], Derivatives> likelihood,
        double[] theta,
        Derivatives at,
        double[] step,
        double[]? own,
        double leastGain
    )
    {
        var length = 1.0;
        for (var k = 0; k < theta.Length; k++)
        {
            // A shade past the first limit, so that clamping lands on it exactly.
            var room = Room(theta, step, k);
            length = room > 0 ? Math.Min(length, room * (1 + 1e-9) / Math.Abs(step[k])) : length;
        }
        var allowed = leastGain > 0 ? 0 : Slack + (1e-12 * (1 + Math.Abs(at.LogLikelihood)));
        for (var halvings = 0; halvings < (leastGain > 0 ? 8 : MostHalvings); halvings++)
        {
            var trial = Linear.Plus(theta, length, step);
            for (var k = 0; k < trial.Length; k++)
            {
                trial[k] = Math.Clamp(trial[k], LowestOf(k), HighestOf(k));
            }
            var there = likelihood(trial);
            var (gain, slope) = (there.LogLikelihood - at.LogLikelihood, Linear.Dot(at.Gradient, step));

            // Where the change is within the slack, the mean of the slopes at both ends is the better judge.
            var uphill = Math.Abs(gain) < allowed ? slope + Linear.Dot(there.Gradient, step) > 0.1 * slope : gain > leastGain;
            if (there.IsFinite && uphill)
            {
                return (trial, there);
            }
            if (
                own is null
                || at.Blocks.Length == 1
                || halvings is not (0 or 1 or 3)
                || !CutWildBlocks(at, there, step, own, length)
            )
            {
                length /= 2;
            }
        }
        return null;
    }

    /// <summary>
    /// Shortens the own steps of the blocks whose likelihood fell by more than their slope foretold, if those are few.
    /// </summary>
    private static bool CutWildBlocks(Derivatives at, Derivatives there, double[] step, double[] own, double length)
    {
        var gains = at.Blocks.Select((block, b) => there.Blocks[b].LogLikelihood - block.LogLikelihood).ToArray();
        var promises = Array.ConvertAll(at.Blocks, block => length * Linear.Dot(block.Gradient, at.Local(block, step)));
        var wild = Array.FindAll(Data.Rows.All(gains.Length), b => !(gains[b] > Math.Min(0, 2 * promises[b])));
        if (wild.Length == 0 || 2 * wild.Length > gains.Length)
        {
            return false;
        }
        foreach (var b in wild)
        {
            for (var k = at.Blocks[b].OwnStart; k < at.Blocks[b].OwnStart + at.Blocks[b].Size - at.Common; k++)
            {
                (step[k], own[k]) = (step[k] - (0.75 * own[k]), 0.25 * own[k]);
            }
        }
        return true;
    }
}
