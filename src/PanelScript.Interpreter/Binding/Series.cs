namespace PanelScript.Interpreter;

/// <summary>A variable under time-series operators, or under none: x, L.x, L2D.x.</summary>
internal sealed record Series(Variable Variable, TimeOperator Time)
{
    public Series(Variable variable)
        : this(variable, TimeOperator.Identity) { }

    public string Name => Time.IsIdentity ? Variable.Name : $"{Time}.{Variable.Name}";

    /// <summary>The value in every row; missing across gaps. Never write to the array: it may be the variable's own.</summary>
    public double[] Values(Dataset data) =>
        Time.IsIdentity ? Variable.NumberArray
        : Time is { Differences: 0, Season: 0 } && !Variable.IsString
            ? Rows.Take(Variable.NumberArray, data.PanelIndex().Lag(Time.Lag), Missing.Value)
        : Node(data).Evaluate(Rows.All(data.RowCount));

    /// <summary>Reads the variable's cells when it is evaluated, so that replace sees its own earlier changes.</summary>
    public NumberNode Node(Dataset data) => Node(data, Time);

    private NumberNode Node(Dataset data, TimeOperator time)
    {
        if (time.IsIdentity)
            return new VariableNode(Variable);
        if (Variable.IsString)
            throw Errors.TypeMismatch($"{Variable.Name} is a string variable, and takes no time-series operator");
        if (time.Differences == 0 && time.Season == 0)
            return new LagNode(Variable, data.PanelIndex().Lag(time.Lag));

        // (1 - L)^d (1 - L^s) is a sum of lags with binomial weights.
        var lags = new List<(double Weight, NumberNode Lag)>();
        var weight = 1.0;
        for (var k = 0; k <= time.Differences; weight *= -(time.Differences - k) / (k + 1.0), k++)
        {
            lags.Add((Math.Round(weight), Node(data, new(time.Lag + k))));
            if (time.Season != 0)
                lags.Add((-Math.Round(weight), Node(data, new(time.Lag + k + time.Season))));
        }
        return lags.Select(term => Operators.Arithmetic("*", new ConstantNode(term.Weight), term.Lag))
            .Aggregate((sum, term) => Operators.Arithmetic("+", sum, term));
    }
}
