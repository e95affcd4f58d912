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
    public required IReadOnlyList<ModelVariable[]> Terms { get; init; }

    /// <summary>See <see cref="Estimability"/>.</summary>
    public required IReadOnlyList<Predictor> Relations { get; init; }

    public Estimates Estimate()
    {
        var cells = new List<(string Name, Quantity[] Values, bool[] Estimable)>();
        var groups = Groups();
        foreach (var term in Terms)
        {
            var places =
                from p in Enumerable.Range(0, Predictors.Count)
                from a in Enumerable.Range(0, At.Count)
                from members in groups
                select (p, a, members);
            foreach (var (p, a, members) in places)
            {
                var margins = new Margins(Predictors[p], members.Rows, weights, data.Machine);
                foreach (var (levels, scenario) in Levels(term, ScenarioOf(At[a], members.Rows)))
                {
                    string[] parts =
                    [
                        Predictors.Count > 1 ? $"{p + 1}._predict" : "",
                        At.Count > 1 ? $"{a + 1}._at" : "",
                        members.Name,
                        .. levels,
                    ];
                    cells.Add(
                        (
                            string.Join('#', parts.Where(part => part != "")),
                            Effect.Evaluate(Effects, margins, scenario),
                            Estimable(members.Rows, scenario)
                        )
                    );
                }
            }
        }
        var reported =
            from e in Enumerable.Range(0, Effects.Count)
            from cell in cells
            select new Reported(
                NameOf(Effects[e], cell.Name),
                cell.Values[e],
                StatusOf(Effects[e], cell.Values[e], cell.Estimable[e])
            );
        return Estimates.Of([.. reported], Predictors[0].Covariance);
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

    private static CoefficientName NameOf(Effect effect, string cell) =>
        cell != "" ? new(effect.Name, cell) : new("", effect.Name == "" ? CoefficientName.Constant : effect.Name);

    private static Status StatusOf(Effect effect, Quantity value, bool estimable) =>
        effect.IsBase ? Status.Base
        : estimable && double.IsFinite(value.Value) ? Status.Estimated
        : Status.NotIdentified;

    private bool[] Estimable(int[] members, Scenario scenario)
    {
        var estimable = Effects.Select(_ => true).ToArray();
        var inLevels = Effects.Select(effect => effect with { Margin = effect.Margin with { LogOfPrediction = false } }).ToList();
        foreach (var relation in Relations)
        {
            var values = Effect.Evaluate(inLevels, new(relation, members, weights, data.Machine), scenario);
            for (var e = 0; e < values.Length; e++)
                estimable[e] &= Math.Abs(values[e].Value) < Estimability.Tolerance;
        }
        return estimable;
    }

    private List<(string Name, int[] Rows)> Groups()
    {
        List<(string Name, int[] Rows)> groups = [("", rows)];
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
                            ($"{outer.Name}#{Numbers.ForMacro(inner.Key)}.{variable.Name}".TrimStart('#'), inner.ToArray())
                        )
                ),
            ];
        }
        return groups;
    }

    private static IEnumerable<(string[] Names, Scenario Scenario)> Levels(ModelVariable[] term, Scenario scenario) =>
        term is [var first, .. var rest]
            ? first.Levels.SelectMany(level =>
                Levels(rest, scenario.With(first.Series, new(level)))
                    .Select(inner => ((string[])[first.NameOf(level), .. inner.Names], inner.Scenario))
            )
            : [([], scenario)];
}
