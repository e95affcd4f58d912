namespace PanelScript.Commands.Dynamic;

internal enum StateKind
{
    /// <summary>A lag, written with an operator or copied by hand.</summary>
    Lag,

    /// <summary>A function of the lag alone, such as its log or the dummy of one category.</summary>
    Function,

    /// <summary>A function of the lag times something else.</summary>
    Product,

    /// <summary>A function of the lag and of its own last value, such as a running total.</summary>
    Running,

    /// <summary>Any other function of past outcomes, or of another state.</summary>
    History,
}

/// <summary>A regressor that depends on past values of an outcome, and how far back it reaches.</summary>
internal sealed record State(Variable Source, int Depth, StateKind Kind = StateKind.Lag)
{
    /// <summary>For a function or a product: the function's value at each value of the lag. Null if that is not known.</summary>
    public IReadOnlyDictionary<double, double>? ByLag { get; init; }

    /// <summary>The series that multiplies the function.</summary>
    public string? Times { get; init; }

    public string LagName => new Series(Source, new(Depth)).Name;

    public string Description =>
        Kind switch
        {
            StateKind.Function => $"is a function of {LagName}",
            StateKind.Product when Times is null => $"is 0 whenever {LagName} has a certain value",
            StateKind.Product => $"is {Times} times {(IsProportional ? "" : "a function of ")}{LagName}",
            StateKind.History => $"depends on past values of {Source.Name}",
            _ => $"follows from {LagName} and its own last value",
        };

    /// <summary>How to write it so that margins can follow it; null if factor variables cannot.</summary>
    public string? Spelling =>
        Kind is StateKind.Product && Times is not null && IsProportional ? $"c{LagName}#c.{Times}"
        : ByLag?.Keys.All(lag => lag is >= 0 and < 100 && lag == Math.Floor(lag)) == true && ByLag.Count <= 12
            ? $"i{LagName}{(Times is null ? "" : $"#c.{Times}")}"
        : Kind is StateKind.Function && ByLag!.All(pair => HandMadeStates.Agree(pair.Value, pair.Key * pair.Key))
            ? $"c{LagName}#c{LagName}"
        : null;

    private bool IsProportional => ByLag!.All(pair => HandMadeStates.Agree(pair.Value, pair.Key));
}
