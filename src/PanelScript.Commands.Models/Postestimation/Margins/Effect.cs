namespace PanelScript.Commands.Models;

/// <summary>
/// What one block of margins' results averages: the prediction, a derivative, or the change between two values.
/// </summary>
internal sealed record Effect(string Name, Margin Margin, (string Series, double From, double To)? Change = null)
{
    public static Effect Prediction { get; } = new("", new());

    public bool IsBase => Change is { } change && change.From == change.To;

    /// <summary>A factor has one for each level, and a binary state one for the change from 0 to 1.</summary>
    public static IEnumerable<Effect> Of(ModelVariable variable, Margin kind, FittedModel model)
    {
        var discrete = variable.IsCategorical || model.IsBinaryState(variable.Series);
        if (!discrete)
            return [new(variable.Series, kind with { Derivative = variable.Series })];
        if (kind.LogOfVariable)
            throw Errors.Invalid($"{variable.Series} is discrete, so it has no elasticity", "use dydx() or eydx()");
        return variable.IsCategorical
            ? variable.Levels.Select(level => new Effect(
                variable.NameOf(level, markBase: true),
                kind,
                (variable.Series, variable.Base, level)
            ))
            : [new(variable.Series, kind, (variable.Series, 0, 1))];
    }

    /// <summary>
    /// All the derivatives come from one pass over the rows, and each value of a discrete variable from one more.
    /// </summary>
    public static Quantity[] Evaluate(IReadOnlyList<Effect> effects, Margins margins, Scenario scenario)
    {
        var smooth = effects.Where(effect => effect.Change is null).ToList();
        var averages = smooth.Count == 0 ? [] : margins.Averages(scenario, smooth.ConvertAll(effect => effect.Margin));
        var known = new Dictionary<string, Quantity>();
        Quantity At(string series, double value, Margin margin) =>
            known.TryGetValue($"{series} {value}", out var average)
                ? average
                : known[$"{series} {value}"] = margins.Average(scenario.With(series, new(value)), margin);
        return
        [
            .. effects.Select(effect =>
                effect.Change is var (series, from, to)
                    ? At(series, to, effect.Margin) - At(series, from, effect.Margin)
                    : averages[smooth.IndexOf(effect)]
            ),
        ];
    }
}
