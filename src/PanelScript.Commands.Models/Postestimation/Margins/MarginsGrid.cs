namespace PanelScript.Commands.Models;

/// <summary>
/// The cells that margins fills: each prediction, at() setting, over() group and level of its terms, for each effect.
/// </summary>
internal sealed class MarginsGrid(ModelData data, int[] rows, double[]? weights)
{
    public required IReadOnlyList<Predictor> Predictors { get; init; }

    public required IReadOnlyList<Effect> Effects { get; init; }

    public required List<List<AtSetting>> At { get; init; }

    public required IReadOnlyList<Variable> Over { get; init; }

    /// <summary>The margin list. An empty term gives the overall margin.</summary>
    public required IReadOnlyList<MarginTerm> Terms { get; init; }

    /// <summary>See <see cref="Estimability"/>.</summary>
    public required IReadOnlyList<Predictor> Relations { get; init; }

    /// <summary>In the order of r(b), in which the effect changes most slowly.</summary>
    public List<MarginCell> Cells(SampleVariation? variation)
    {
        var (cells, groups) = (Effects.Select(_ => new List<MarginCell>()).ToList(), Groups());
        foreach (var term in Terms)
        {
            // The slope in a term of contrast takes the place of the prediction.
            var effects = term.Slope is { Series: var slope } ? [new("", new(slope))] : Effects;
            var places =
                from p in Enumerable.Range(0, Predictors.Count)
                from a in Enumerable.Range(0, At.Count)
                from members in groups
                select (p, a, members);
            foreach (var (p, a, members) in places)
            {
                var margins = new Margins(Predictors[p], members.Rows, weights, data.Machine)
                {
                    Observer = variation is null ? null : variation.Track,
                };
                List<MarginPlace> outer =
                [
                    .. Numbered(MarginPlace.Prediction, p, Predictors.Count),
                    .. Numbered(MarginPlace.Setting, a, At.Count),
                    .. members.Places,
                ];
                foreach (var (levels, scenario) in Levels([.. term.Variables], ScenarioOf(At[a], members.Rows)))
                {
                    var (values, departures) = (
                        Effect.Evaluate(effects, margins, scenario),
                        Departures(effects, members.Rows, scenario)
                    );
                    for (var e = 0; e < values.Length; e++)
                        cells[e]
                            .Add(new(term, Effects[e], [.. outer, .. levels], values[e], departures[e]) { Scenario = scenario });
                }
            }
        }
        return [.. cells.SelectMany(ofEffect => ofEffect)];
    }

    public Scenario ScenarioOf(List<AtSetting> settings, int[] members) =>
        settings.Aggregate(data.AsObserved, (scenario, at) =>
            at.Resolve(data, members, rows, weights) is { } setting
                ? scenario.With(at.Variable.Series, setting)
                : scenario with
                {
                    Settings = scenario.Settings.Remove(at.Variable.Series),
                }
        );

    /// <summary>The weight of the rows at a place. Settings and predictions all count alike.</summary>
    public double Size(MarginPlace place)
    {
        if (place.Dimension is MarginPlace.Setting or MarginPlace.Prediction)
            return 1;
        var values = data.Values(place.Dimension);
        return rows.Sum(row => values[row] == place.Level ? weights?[row] ?? 1 : 0);
    }

    private static MarginPlace[] Numbered(string dimension, int index, int count) =>
        count > 1 ? [MarginPlace.Of(dimension, index + 1)] : [];

    private static IEnumerable<(MarginPlace[] Places, Scenario Scenario)> Levels(ModelVariable[] term, Scenario scenario) =>
        term is [var first, .. var rest]
            ? first.Levels.SelectMany(level =>
                Levels(rest, scenario.With(first.Series, new(level)))
                    .Select(inner =>
                        ((MarginPlace[])[new(first.Series, level, first.NameOf(level)), .. inner.Places], inner.Scenario)
                    )
            )
            : [([], scenario)];

    /// <summary>By effect, then by relation.</summary>
    private double[][] Departures(IReadOnlyList<Effect> effects, int[] members, Scenario scenario)
    {
        var inLevels = effects.Select(effect => effect with { Margin = effect.Margin with { LogOfPrediction = false } }).ToList();
        var values = Relations
            .Select(relation => Effect.Evaluate(inLevels, new(relation, members, weights, data.Machine), scenario))
            .ToList();
        return [.. effects.Select((_, e) => values.Select(ofRelation => ofRelation[e].Value).ToArray())];
    }

    private List<(MarginPlace[] Places, int[] Rows)> Groups()
    {
        List<(MarginPlace[] Places, int[] Rows)> groups = [([], rows)];
        foreach (var variable in Over)
        {
            var values = data.Values(new Series(variable));
            if (Array.Exists(rows, row => values[row] < 0 || values[row] != Math.Floor(values[row])))
                throw new ScriptError(
                    452,
                    $"over(): {variable.Name} must hold whole numbers from 0 up",
                    "egen group() numbers its values"
                );
            groups =
            [
                .. groups.SelectMany(outer =>
                    outer
                        .Rows.GroupBy(row => values[row])
                        .OrderBy(inner => inner.Key)
                        .Select(inner =>
                            ((MarginPlace[])[.. outer.Places, MarginPlace.Of(variable.Name, inner.Key)], inner.ToArray())
                        )
                ),
            ];
        }
        return groups;
    }
}
