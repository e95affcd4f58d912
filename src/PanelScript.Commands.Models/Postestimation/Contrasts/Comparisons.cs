namespace PanelScript.Commands.Models;

/// <summary>
/// Turns the cells of a <see cref="MarginsGrid"/> into contrasts with their tests, or into pairwise differences.
/// </summary>
internal sealed class Comparisons(ComparisonOptions options, MarginsGrid grid, ContrastList? over, Square covariance)
{
    private const int MostPairs = 5_000;

    private readonly List<Comparison> _lines = [];
    private readonly List<JointTest> _tests = [];

    public ComparedMargins Of(List<MarginCell> cells, Workspace workspace)
    {
        var hasOperators = false;
        foreach (var family in cells.GroupBy(cell => (cell.Effect, cell.Term)).Select(own => own.ToList()))
        {
            if (options.IsPairwise)
            {
                foreach (
                    var own in family.GroupBy(cell =>
                        cell.Places.FirstOrDefault(place => place.Dimension == MarginPlace.Prediction)
                    )
                )
                    AddPairs([.. own], workspace.Data);
                continue;
            }
            var dimensions = family[0].Places.Select((_, d) => DimensionOf(family, d, workspace)).ToList();
            hasOperators |= dimensions.Exists(dimension => dimension.Operator is { IsImplied: false });
            AddContrasts(family, dimensions);
        }
        if (options.Given.Has(ComparisonOptions.Overall))
            _tests.Add(Test("Overall", "", _lines.Select(line => line.Cell)));
        return new(options, _lines, _tests, MarginCell.Estimates(_lines.Select(line => line.Cell), covariance), hasOperators);
    }

    private static string LabelOf(string dimension, double level, Dataset data) =>
        (data.Find(dimension) is { } variable ? data.LabelOf(variable, level) : null) ?? Numbers.ForMacro(level);

    /// <summary>r2vs1 and 2.race make r2vs1.race; with 2L.y they make r2vs1L.y.</summary>
    private static string Prefixed(string prefix, MarginPlace place) => prefix + place.Name.TrimStart("0123456789".ToCharArray());

    private Dimension DimensionOf(List<MarginCell> family, int position, Workspace workspace)
    {
        List<MarginPlace> places = [.. family.Select(cell => cell.Places[position]).Distinct().OrderBy(place => place.Level)];
        var (name, given, factors) = (places[0].Dimension, options.Given, family[0].Term.Factors);
        var factor = factors.ElementAtOrDefault(position - (family[0].Places.Count - factors.Count));
        var (contrast, isJoint) = name switch
        {
            _ when factor is not null => (factor.IsHeld ? null : factor.Operator ?? ContrastOperator.Joint, false),
            MarginPlace.Setting => (given.Get(ComparisonOptions.AtContrast), given.Has(ComparisonOptions.AtJoint)),
            MarginPlace.Prediction => (given.Get(ComparisonOptions.PredictContrast), false),
            _ => (
                over?.OperatorOf(name, workspace) ?? given.Get(ComparisonOptions.OverContrast),
                given.Has(ComparisonOptions.OverJoint)
            ),
        };
        string Label(double level) => LabelOf(name, level, workspace.Data);
        var levels = places.ConvertAll(place => place.Level);
        var rows = contrast?.Rows(name, levels, factor?.Variable.Base ?? levels[0], k => grid.Size(places[k]), Label)
            ??
            [
                .. levels.Select(level => new ContrastRow(
                    level,
                    Numbers.ForMacro(level),
                    Label(level),
                    [.. levels.Select(other => other == level ? 1.0 : 0)]
                )),
            ];
        return new(position, places, contrast, rows, IsTestedJointly: isJoint || contrast is { IsImplied: true });
    }

    private void AddContrasts(List<MarginCell> family, List<Dimension> dimensions)
    {
        // Compared dimensions come first, and those that are held follow an @.
        dimensions = [.. dimensions.OrderBy(dimension => dimension.Operator is null)];
        var compared = dimensions.Count(dimension => dimension.Operator is not null);
        string Joined(IEnumerable<string> parts) =>
            string.Concat(parts.Select((part, d) => d == 0 ? part : (d == compared ? "@" : "#") + part));
        string Text(IEnumerable<(Dimension Dimension, ContrastRow Row)> parts) =>
            string.Join(' ', parts.Select(part => part.Dimension.Operator is null ? part.Row.Label : $"({part.Row.Label})"));
        var (effect, slope) = (
            family[0].Effect,
            family[0].Term.Slope is { } continuous ? $"{(dimensions.Count > 0 ? "#c." : "")}{continuous.Series}" : ""
        );
        var heading = Joined(dimensions.Select(dimension => dimension.Places[0].Dimension)) + slope;

        var (cells, tested) = (new List<(MarginCell, string)>(), new List<(string Label, MarginCell Cell)>());
        IEnumerable<ContrastRow[]> combinations =
        [
            [],
        ];
        foreach (
            var rows in dimensions.Aggregate(combinations, (outer, next) =>
                outer.SelectMany(_ => next.Rows, (earlier, row) => (ContrastRow[])[.. earlier, row])
            )
        )
        {
            var parts = dimensions.Zip(rows).ToList();
            double Weight(MarginCell cell) =>
                parts.Aggregate(1.0, (product, part) =>
                    product * part.Second.Weights[part.First.Places.IndexOf(cell.Places[part.First.Position])]
                );
            var terms = family.Select(cell => (Weight: Weight(cell), Cell: cell)).Where(term => term.Weight != 0).ToList();

            // over() has no cell for a combination that no row shows.
            var isWhole =
                terms.Count > 0
                && terms.Count == rows.Aggregate(1, (count, row) => count * row.Weights.Count(weight => weight != 0));
            MarginPlace[] places =
            [
                .. parts.Select(part =>
                    part.First.Places[0] with
                    {
                        Level = part.Second.Level,
                        Name = Prefixed(part.Second.Prefix, part.First.Places[0]),
                    }
                ),
            ];
            var sum = (isWhole ? MarginCell.Sum(terms) : family[0] with { Value = double.NaN }) with
            {
                Places = places,
                Name = Joined(places.Select(place => place.Name)) + slope,
            };
            cells.Add((sum, Text(parts)));
            tested.Add((Text(parts.Where(part => !part.First.IsTestedJointly)), sum));
        }
        AddFamily(heading, cells);
        if (effect.IsBase)
            return;
        var (title, groups) = (
            $"{effect.Name}: {heading}".Trim(':', ' '),
            tested.GroupBy(one => one.Label, one => one.Cell).ToList()
        );
        _tests.AddRange(groups.Select(group => Test(title == "" ? CoefficientName.Constant : title, group.Key, group)));
        if (groups.Count > 1)
            _tests.Add(Test(title, "Joint", tested.Select(one => one.Cell)));
        _tests[^1] = _tests[^1] with { IsOfTerm = true };
    }

    private void AddPairs(List<MarginCell> family, Dataset data)
    {
        if (family.Count < 2 || (long)family.Count * (family.Count - 1) / 2 > MostPairs)
            throw new ScriptError(
                322,
                $"pairwise comparisons need from 2 to 100 margins in a term, and there are {family.Count}",
                "name a factor, or add at() or over()"
            );
        string Text(MarginCell cell) =>
            string.Join(' ', cell.Places.Select(place => LabelOf(place.Dimension, place.Level, data))) is var text
            && cell.Places.Count > 1
                ? $"({text})"
                : text;
        var slope = family[0].Term.Slope is { } continuous ? $"#c.{continuous.Series}" : "";
        var pairs =
            from first in family.Index()
            from second in family.Skip(first.Index + 1)
            let names = second.Places.Zip(first.Item.Places, (to, other) =>
                Prefixed($"{Numbers.ForMacro(to.Level)}vs{Numbers.ForMacro(other.Level)}", to)
            )
            select (
                Cell: MarginCell.Sum([(1, second), (-1, first.Item)]) with
                {
                    Name = string.Join('#', names) + slope,
                },
                Text: $"{Text(second)} vs {Text(first.Item)}"
            );
        AddFamily(
            string.Join('#', family[0].Places.Select(place => place.Dimension)) + slope,
            [.. options.Given.Has(ComparisonOptions.Sort) ? pairs.OrderBy(pair => pair.Cell.Value.Value) : pairs]
        );
    }

    /// <summary>The comparisons of one term, which mcompare() adjusts for together.</summary>
    private void AddFamily(string heading, List<(MarginCell Cell, string Text)> members)
    {
        List<Quantity> estimable = [.. members.Where(one => one.Cell.Status == Status.Estimated).Select(one => one.Cell.Value)];
        var rank = options.Method == "scheffe" ? ChiSquaredTest.Wald(estimable, covariance).DegreesOfFreedom : 1;
        _lines.AddRange(members.Select(one => new Comparison(one.Cell, heading, one.Text, estimable.Count, rank)));
    }

    private JointTest Test(string heading, string label, IEnumerable<MarginCell> cells) =>
        new(
            heading,
            label,
            cells.Any(cell => cell.Status == Status.NotIdentified)
                ? new(double.NaN, 0)
                : ChiSquaredTest.Wald(
                    [.. cells.Where(cell => cell.Status == Status.Estimated).Select(cell => cell.Value)],
                    covariance
                )
        );

    /// <param name="Position">Among the places of a cell.</param>
    /// <param name="Operator">Null where the dimension is held at each of its levels.</param>
    private sealed record Dimension(
        int Position,
        List<MarginPlace> Places,
        ContrastOperator? Operator,
        List<ContrastRow> Rows,
        bool IsTestedJointly
    );
}
