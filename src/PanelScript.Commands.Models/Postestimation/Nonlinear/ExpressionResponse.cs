namespace PanelScript.Commands.Models;

/// <summary>A leaf of an expression whose values are set for each strip of rows.</summary>
/// <param name="typicalSize">Sets the step of a numerical derivative where the value itself is near 0.</param>
internal sealed class ExpressionInput(double typicalSize) : NumberNode
{
    // The error of a central difference is about the square of this, and rounding adds 1e-16 over it.
    private const double RelativeStep = 1e-5;

    public double[] Values { get; } = new double[Response.StripLength];

    public override double At(int row) => Missing.IfNotFinite(Values[row]);

    public double Step(double value) => RelativeStep * Math.Max(Math.Abs(value), 0.01 * typicalSize);
}

/// <summary>
/// An expression of some responses and of further plain indexes, which follow the
/// responses' own. It has an input for each of both.
/// Its derivatives in the inputs are numerical, and those of the responses are their own.
/// </summary>
internal sealed class ExpressionResponse : Response
{
    private readonly NumberNode _expression;
    private readonly IReadOnlyList<Response> _responses;
    private readonly IReadOnlyList<ExpressionInput> _inputs;

    public ExpressionResponse(NumberNode expression, IReadOnlyList<Response> responses, IReadOnlyList<ExpressionInput> inputs)
        : base(responses.Sum(response => response.Indexes - 1) + inputs.Count)
    {
        (_expression, _responses, _inputs) = (expression, responses, inputs);

        // Second derivatives are differences of numerical first ones, and need a longer step than usual.
        Scale = 10 * responses.Select(response => response.Scale).DefaultIfEmpty(1).Min();
    }

    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        // The inputs are leaves of one bound expression, which all threads and groups share.
        lock (_expression)
        {
            var ranges = new Range[_inputs.Count];
            for (int k = 0, first = 0; k < _inputs.Count; k++)
            {
                var response = _responses.ElementAtOrDefault(k) ?? Identity;
                ranges[k] = first..(first += response.Indexes);
                response.Evaluate(indexes[ranges[k]], count, _inputs[k].Values, slopes[ranges[k]]);
            }
            var rows = Rows.All(count);
            Values(rows).CopyTo(values, 0);
            for (var k = 0; k < _inputs.Count; k++)
            {
                var derivatives = Derivatives(_inputs[k], rows);
                foreach (var strip in slopes[ranges[k]])
                {
                    for (var row = 0; row < count; row++)
                        strip[row] *= derivatives[row];
                }
            }
        }
    }

    private double[] Values(int[] rows) =>
        Array.ConvertAll(_expression.Evaluate(rows), value => Missing.Is(value) ? double.NaN : value);

    private double[] Derivatives(ExpressionInput input, int[] rows)
    {
        var centre = (double[])input.Values.Clone();
        double[] Moved(int side)
        {
            foreach (var row in rows)
                input.Values[row] = centre[row] + (side * input.Step(centre[row]));
            return Values(rows);
        }
        var (above, below, at) = (Moved(1), Moved(-1), Moved(0));

        // At the edge of the expression's domain, as with sqrt(x) at 0, only one side exists.
        return Array.ConvertAll(rows, row => (
                double.IsNaN(below[row]) ? above[row] - at[row]
                : double.IsNaN(above[row]) ? at[row] - below[row]
                : (above[row] - below[row]) / 2
            ) / input.Step(centre[row]));
    }
}
