namespace PanelScript.Estimation;

/// <summary>
/// Part of a log likelihood, with its gradient and information (the negative Hessian) in the parameters that it sees:
/// the common ones, then its own, which begin at <paramref name="OwnStart"/> in the whole vector.
/// </summary>
internal sealed record Contribution(double LogLikelihood, double[] Gradient, Square Information, int OwnStart)
{
    public int Size => Gradient.Length;

    public Contribution Plus(Contribution other, double factor = 1)
    {
        var information = Information.Copy();
        information.Add(other.Information, factor);
        var gradient = Linear.Plus(Gradient, factor, other.Gradient);
        return new(LogLikelihood + (factor * other.LogLikelihood), gradient, information, OwnStart);
    }
}

/// <summary>A log likelihood whose information is an arrowhead: its blocks share only the common parameters.</summary>
internal sealed class Derivatives
{
    /// <summary>Neighbouring parts that see the same parameters form one block.</summary>
    public Derivatives(int size, int common, Contribution[] parts)
    {
        (Common, Parts) = (common, parts);
        Gradient = new double[size];
        var blocks = new List<Contribution>();
        foreach (var part in parts)
        {
            LogLikelihood += part.LogLikelihood;
            for (var local = 0; local < part.Size; local++)
            {
                Gradient[Position(part, local)] += part.Gradient[local];
            }
            if (blocks.Count > 0 && blocks[^1].OwnStart == part.OwnStart && blocks[^1].Size == part.Size)
            {
                blocks[^1] = blocks[^1].Plus(part);
            }
            else
            {
                blocks.Add(part);
            }
        }
        Blocks = [.. blocks];
    }

    /// <summary>A model with no blocks: every parameter is common.</summary>
    public Derivatives(double logLikelihood, double[] gradient, Square information)
        : this(gradient.Length, gradient.Length, [new(logLikelihood, gradient, information, gradient.Length)]) { }

    public int Common { get; }

    public Contribution[] Parts { get; }

    public Contribution[] Blocks { get; }

    public double LogLikelihood { get; }

    public double[] Gradient { get; }

    public bool IsFinite =>
        double.IsFinite(LogLikelihood + Linear.Dot(Gradient, Gradient)) && double.IsFinite(Linear.Dot(Diagonal(), Gradient));

    /// <summary>Where a part's parameter lies in the whole vector.</summary>
    public int Position(Contribution part, int local) => local < Common ? local : part.OwnStart + local - Common;

    /// <summary>The entries of a whole vector that a part sees.</summary>
    public double[] Local(Contribution part, double[] whole) =>
        [.. whole.AsSpan(0, Common), .. whole.AsSpan(part.OwnStart, part.Size - Common)];

    /// <param name="other">Of the same parts.</param>
    public Derivatives Plus(double factor, Derivatives other) =>
        new(Gradient.Length, Common, [.. Parts.Zip(other.Parts, (part, added) => part.Plus(added, factor))]);

    /// <summary>What the quadratic approximation foresees after a step.</summary>
    public Derivatives Moved(double[] step) =>
        new(
            Gradient.Length,
            Common,
            Array.ConvertAll(Parts, part =>
            {
                var local = Local(part, step);
                var gradient = Linear.Plus(part.Gradient, -1, part.Information.Times(local));
                var gain = (Linear.Dot(part.Gradient, local) + Linear.Dot(gradient, local)) / 2;
                return part with { LogLikelihood = part.LogLikelihood + gain, Gradient = gradient };
            })
        );

    public double[] Diagonal()
    {
        var diagonal = new double[Gradient.Length];
        foreach (var block in Blocks)
        {
            for (var local = 0; local < block.Size; local++)
            {
                diagonal[Position(block, local)] += block.Information[local, local];
            }
        }
        return diagonal;
    }

    /// <summary>The information matrix times a vector.</summary>
    public double[] Times(double[] vector)
    {
        var product = new double[vector.Length];
        foreach (var block in Blocks)
        {
            var part = block.Information.Times(Local(block, vector));
            for (var local = 0; local < block.Size; local++)
            {
                product[Position(block, local)] += part[local];
            }
        }
        return product;
    }
}
