namespace PanelScript.Commands.Models;

/// <summary>Where a margin lies in one dimension: a factor, an over() variable, _at or _predict.</summary>
/// <param name="Name">Its part of a column name of r(b), such as 2.race.</param>
internal sealed record MarginPlace(string Dimension, double Level, string Name)
{
    public const string Setting = "_at",
        Prediction = "_predict";

    public static MarginPlace Of(string dimension, double level) =>
        new(dimension, level, $"{Numbers.ForMacro(level)}.{dimension}");
}

/// <summary>One margin, or one combination of margins.</summary>
/// <param name="Departures">Its value of each of the <see cref="Estimability"/> relations.</param>
internal sealed record MarginCell(
    MarginTerm Term,
    Effect Effect,
    IReadOnlyList<MarginPlace> Places,
    Quantity Value,
    double[] Departures
)
{
    /// <summary>The places' names joined by #, unless it has another.</summary>
    public string Name
    {
        get => field ?? string.Join('#', Places.Select(place => place.Name));
        init;
    }

    /// <summary>The at() setting and the others, as they stood for this cell.</summary>
    public required Scenario Scenario { get; init; }

    public Status Status =>
        Effect.IsBase ? Status.Base
        : double.IsFinite(Value.Value) && Array.TrueForAll(Departures, gap => Math.Abs(gap) < Estimability.Tolerance)
            ? Status.Estimated
        : Status.NotIdentified;

    public CoefficientName Column =>
        Name != "" ? new(Effect.Name, Name) : new("", Effect.Name == "" ? CoefficientName.Constant : Effect.Name);

    public static Estimates Estimates(IEnumerable<MarginCell> cells, Square covariance) =>
        Estimation.Estimates.Of([.. cells.Select(cell => new Reported(cell.Column, cell.Value, cell.Status))], covariance);

    /// <summary>A weighted sum, which takes the rest of its description from the cell that weighs most.</summary>
    public static MarginCell Sum(IEnumerable<(double Weight, MarginCell Cell)> parts)
    {
        var first = parts.MaxBy(part => part.Weight).Cell;
        return parts.Aggregate(first with { Value = 0, Departures = new double[first.Departures.Length] }, (sum, part) =>
            sum with
            {
                Value = sum.Value + (part.Cell.Value * part.Weight),
                Departures = Linear.Plus(sum.Departures, part.Weight, part.Cell.Departures),
            }
        );
    }
}
