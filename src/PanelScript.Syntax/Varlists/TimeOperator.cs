namespace PanelScript.Syntax;

/// <summary>A product of time-series operators. They commute, so each product has one form. A negative lag is a lead.</summary>
internal sealed record TimeOperator(int Lag = 0, int Differences = 0, int Season = 0)
{
    public static TimeOperator Identity { get; } = new();

    public bool IsIdentity => Lag == 0 && Differences == 0 && Season == 0;

    public TimeOperator Then(TimeOperator other) =>
        Season != 0 && other.Season != 0
            ? throw new SyntaxException(
                "a variable may have only one seasonal difference",
                hint: "generate the first one as a variable"
            )
            : new(Lag + other.Lag, Differences + other.Differences, Season + other.Season);

    /// <summary>Stata's spelling, without the dot: L, L2D, F3, S12; empty for the identity.</summary>
    public override string ToString() => Part(Lag > 0 ? 'L' : 'F', Math.Abs(Lag)) + Part('D', Differences) + Part('S', Season);

    private static string Part(char letter, int count) =>
        count == 0 ? ""
        : count == 1 ? $"{letter}"
        : $"{letter}{count}";
}
