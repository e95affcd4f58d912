namespace PanelScript.Interpreter;

internal sealed class ConstantNode(double value) : NumberNode
{
    public override double At(int row) => value;

    public override void Fill(ReadOnlySpan<int> rows, Span<double> values) => values.Fill(value);
}

internal sealed class StringConstantNode(string value) : StringNode
{
    public override string At(int row) => value;
}

/// <summary>A row outside the data gives missing, as x[0] and x[_N+1] do.</summary>
internal sealed class VariableNode(Variable variable) : NumberNode
{
    public override double At(int row) =>
        variable.NumberArray is var cells && (uint)row < (uint)cells.Length ? cells[row] : Missing.Value;

    public override void Fill(ReadOnlySpan<int> rows, Span<double> values)
    {
        var cells = variable.NumberArray;
        for (var i = 0; i < rows.Length; i++)
            values[i] = cells[rows[i]];
    }
}

/// <param name="sources">For each row, the row that holds its lag.</param>
internal sealed class LagNode(Variable variable, int[] sources) : NumberNode
{
    public override double At(int row) =>
        row < sources.Length && sources[row] >= 0 ? variable.At(sources[row]) : Missing.Value;

    public override void Fill(ReadOnlySpan<int> rows, Span<double> values)
    {
        var cells = variable.NumberArray;
        for (var i = 0; i < rows.Length; i++)
            values[i] = sources[rows[i]] is >= 0 and var source ? cells[source] : Missing.Value;
    }
}

internal sealed class ComputedNode(Func<int, double> compute) : NumberNode
{
    public override double At(int row) => compute(row);
}

internal sealed class ComputedStringNode(Func<int, string> compute) : StringNode
{
    public override string At(int row) => compute(row);
}

/// <summary>A function of one number.</summary>
internal sealed class MappedNode(NumberNode operand, Func<double, double> map) : NumberNode
{
    public override double At(int row) => map(operand.At(row));

    public override void Fill(ReadOnlySpan<int> rows, Span<double> values)
    {
        operand.Fill(rows, values);
        foreach (ref var value in values)
            value = map(value);
    }
}
