namespace PanelScript.Estimation;

/// <summary>A function of estimated parameters that carries its gradient along, for the delta method.</summary>
internal sealed class Quantity
{
    private readonly int[] positions;
    private readonly double[] slopes;

    private Quantity(double value, int[] positions, double[] slopes) =>
        (Value, this.positions, this.slopes) = (value, positions, slopes);

    public double Value { get; }

    public static implicit operator Quantity(double constant) => new(constant, [], []);

    public static Quantity operator +(Quantity a, Quantity b) => Combine(a.Value + b.Value, a, 1, b, 1);

    public static Quantity operator -(Quantity a, Quantity b) => Combine(a.Value - b.Value, a, 1, b, -1);

    public static Quantity operator *(Quantity a, Quantity b) => Combine(a.Value * b.Value, a, b.Value, b, a.Value);

    public static Quantity operator /(Quantity a, Quantity b) =>
        Combine(a.Value / b.Value, a, 1 / b.Value, b, -a.Value / (b.Value * b.Value));

    /// <summary>The parameter at a position of the covariance matrix.</summary>
    public static Quantity Parameter(int position, double value) => new(value, [position], [1]);

    /// <summary>A value with its gradient in all the parameters.</summary>
    public static Quantity WithGradient(double value, double[] gradient)
    {
        var used = new List<int>();
        for (var position = 0; position < gradient.Length; position++)
        {
            if (gradient[position] != 0)
            {
                used.Add(position);
            }
        }
        return new(value, [.. used], Array.ConvertAll([.. used], position => gradient[position]));
    }

    /// <summary>An outer function of this quantity, given its value and slope here.</summary>
    public Quantity Through(double value, double slope) =>
        new(value, positions, Linear.Plus(new double[slopes.Length], slope, slopes));

    public Quantity Exp() => Through(Math.Exp(Value), Math.Exp(Value));

    public Quantity Log() => Through(Math.Log(Value), 1 / Value);

    public Quantity Sqrt() => Through(Math.Sqrt(Value), Value > 0 ? 0.5 / Math.Sqrt(Value) : 0);

    public Quantity Abs() => Through(Math.Abs(Value), Math.Sign(Value));

    public Quantity Tanh() => Through(Math.Tanh(Value), 1 - Math.Pow(Math.Tanh(Value), 2));

    /// <summary>The derivative along a direction of the parameters.</summary>
    public double Along(ReadOnlySpan<double> direction)
    {
        var sum = 0.0;
        for (var k = 0; k < positions.Length; k++)
        {
            sum += slopes[k] * direction[positions[k]];
        }
        return sum;
    }

    /// <summary>gradient += factor × this quantity's gradient.</summary>
    public void AddGradientTo(double[] gradient, double factor)
    {
        for (var k = 0; k < positions.Length; k++)
            gradient[positions[k]] += factor * slopes[k];
    }

    /// <summary>Its covariance with each parameter.</summary>
    public double[] Covariances(Square covariance)
    {
        var row = new double[covariance.Order];
        for (var k = 0; k < positions.Length; k++)
        {
            Linear.AddScaled(row, slopes[k], covariance.Row(positions[k]));
        }
        return row;
    }

    public double StandardError(Square covariance) => Math.Sqrt(Math.Max(0, Along(Covariances(covariance))));

    /// <summary>The covariance matrix of several quantities.</summary>
    public static Square Covariance(IReadOnlyList<Quantity> quantities, Square covariance)
    {
        var result = new Square(quantities.Count);
        for (var a = 0; a < result.Order; a++)
        {
            var row = quantities[a].Covariances(covariance);
            for (var b = 0; b <= a; b++)
            {
                result[a, b] = result[b, a] = quantities[b].Along(row);
            }
        }
        return result;
    }

    private static Quantity Combine(double value, Quantity a, double onA, Quantity b, double onB)
    {
        List<int> positions = [];
        List<double> slopes = [];
        for (int i = 0, j = 0; i < a.positions.Length || j < b.positions.Length;)
        {
            var next = Math.Min(
                i < a.positions.Length ? a.positions[i] : int.MaxValue,
                j < b.positions.Length ? b.positions[j] : int.MaxValue
            );
            var fromA = i < a.positions.Length && a.positions[i] == next ? onA * a.slopes[i++] : 0;
            var fromB = j < b.positions.Length && b.positions[j] == next ? onB * b.slopes[j++] : 0;
            positions.Add(next);
            slopes.Add(fromA + fromB);
        }
        return new(value, [.. positions], [.. slopes]);
    }
}
