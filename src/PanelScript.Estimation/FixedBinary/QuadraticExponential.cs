namespace PanelScript.Estimation;

/// <summary>The maximum of the conditional likelihood of some <see cref="QuadraticSequence"/>s.</summary>
internal sealed class QuadraticExponential
{
    private const int UnitsInJob = 256;

    public QuadraticExponential(IReadOnlyList<QuadraticSequence> units, int size, FitOptions options)
    {
        // Each coefficient's scale is what moves a typical unit's log odds by 1. Collinearity is the same at any coefficients.
        var (machine, start) = (options.Machine, new double[size]);
        var atZero = At(units, start, machine);
        var flat = atZero.Parts[0].Information;
        double Floor(int j) => (1e-9 * flat[j, j]) + (1e-24 * units.Sum(unit => unit.Terms.Sum(terms => terms[j] * terms[j])));
        Omitted = Array.ConvertAll(new Ldl(flat, [.. start.Select((_, j) => Floor(j))]).Pivots, pivot => pivot == 0);
        var newton = new Newton
        {
            MostIterations = options.MostIterations,
            Tolerance = options.Tolerance,
            Held = Omitted,
            Scales = [.. start.Select((_, j) => Omitted[j] ? 1 : Math.Sqrt(units.Count / flat[j, j]))],
            Cancellation = machine.Cancellation,
        };
        Optimum = newton.Maximize(b => At(units, b, machine), start, atZero);
        var information = Optimum.At.Parts[0].Information;
        Bread = new Ldl(information, newton.Floors(size)).Inverse();

        // Where the likelihood has flattened out in a direction, the estimates are on their way to infinity.
        var before = new Ldl(flat, newton.Floors(size)).Inverse();
        RunsAway = [.. start.Select((_, j) => !Omitted[j] && (Bread[j, j] == 0 || Bread[j, j] > 1e9 * before[j, j]))];
    }

    public Optimum Optimum { get; }

    public bool[] Omitted { get; }

    public bool[] RunsAway { get; }

    /// <summary>The inverse of the information.</summary>
    public Square Bread { get; }

    public static double[][] Scores(IReadOnlyList<QuadraticSequence> units, double[] b, Machine machine) =>
        machine.Map(units, units.Count * 10, unit =>
        {
            var score = new double[b.Length];
            unit.LogProbability(b, score, null);
            return score;
        });

    private static Derivatives At(IReadOnlyList<QuadraticSequence> units, double[] b, Machine machine)
    {
        var parts = new Contribution[(units.Count + UnitsInJob - 1) / UnitsInJob];
        machine.ForEach(parts.Length, job =>
        {
            var (score, information, sum) = (new double[b.Length], new Square(b.Length), 0.0);
            for (var unit = job * UnitsInJob; unit < Math.Min(units.Count, (job + 1) * UnitsInJob); unit++)
                sum += units[unit].LogProbability(b, score, information);
            parts[job] = new(sum, score, information, b.Length);
        });
        return new(b.Length, b.Length, [parts.Aggregate((sum, part) => sum.Plus(part))]);
    }
}
