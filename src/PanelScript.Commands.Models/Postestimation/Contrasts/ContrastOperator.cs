using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>One contrast among a factor's levels.</summary>
/// <param name="Level">The level that it is about, or else its degree or number.</param>
/// <param name="Prefix">What stands before the dot in its name, as in r2vs1.race.</param>
internal sealed record ContrastRow(double Level, string Prefix, string Label, double[] Weights);

/// <summary>
/// How a factor's levels are compared: r., a., ar., g., h., j., p., q., their weighted forms, or {factor weights}.
/// </summary>
/// <param name="Chosen">The levels, or the degrees, that are wanted; null for all.</param>
/// <param name="Base">What follows rb; null for the model's own base level.</param>
internal sealed partial record ContrastOperator(string Kind, IReadOnlyList<double>? Chosen = null, string? Base = null)
{
    /// <summary>An operator without its dot.</summary>
    public const string Pattern = @"(?<kind>ar|[ghjpq]w?|a|r)(?<chosen>\d+|\([^()]*\))?(?:b(?<base>\d+|\([^()]*\)))?";

    private static readonly string[] Degrees =
    [
        "linear",
        "quadratic",
        "cubic",
        "quartic",
        "quintic",
        "sextic",
        "septic",
        "octic",
    ];

    /// <summary>What a factor with no operator gets: its contrasts are tested only jointly.</summary>
    public static ContrastOperator Joint { get; } = new("r") { IsImplied = true };

    public bool IsImplied { get; private init; }

    private List<double>? Weights { get; init; }

    public static ContrastOperator Custom(string weights) =>
        new("u")
        {
            Weights = Lexical
                .Words(weights)
                .ConvertAll(word =>
                    Lexical.TryNumber(word, out var value)
                        ? value
                        : throw Errors.Invalid($"'{word}' found where a contrast's weight was expected")
                ),
        };

    public static ContrastOperator Of(Match match)
    {
        var (kind, chosen, level) = (match.Groups["kind"].Value, match.Groups["chosen"], match.Groups["base"]);
        return level.Success && kind != "r"
            ? throw Errors.Invalid($"{match.Value}: only r. takes a base level")
            : new(
                kind,
                chosen.Success ? NumlistParser.Parse(chosen.Value.Trim('(', ')')) : null,
                level.Success ? level.Value.Trim('(', ')') : null
            );
    }

    /// <summary>The argument of atcontrast() and its like: r, r. or r._at.</summary>
    public static ContrastOperator Parse(string text) =>
        Alone().Match(text.Trim()) is { Success: true } match
            ? Of(match)
            : throw Errors.Invalid($"{text} is not a contrast operator");

    /// <param name="size">The weight of the rows at a level, by its place.</param>
    public List<ContrastRow> Rows(
        string factor,
        IReadOnlyList<double> levels,
        double usualBase,
        Func<int, double> size,
        Func<double, string> label
    )
    {
        var all = PanelScript.Data.Rows.All(levels.Count);
        var sizes = Array.ConvertAll(all, k => Kind.EndsWith('w') ? size(k) : 1);
        string Number(int k) => Numbers.ForMacro(levels[k]);
        double[] Less(int k, Func<int, bool> others)
        {
            var total = all.Where(others).Sum(j => sizes[j]);
            return [.. all.Select(j => (j == k ? 1 : 0) - (others(j) ? sizes[j] / total : 0))];
        }
        ContrastRow Against(int k, int other) =>
            new(
                levels[k],
                $"{Kind}{Number(k)}vs{Number(other)}",
                $"{label(levels[k])} vs {label(levels[other])}",
                Less(k, j => j == other)
            );
        ContrastRow AgainstMean(int k, string text, Func<int, bool> others) =>
            new(levels[k], $"{Kind}{Number(k)}", $"{label(levels[k])} vs {text}", Less(k, others));
        if (levels.Count < 2 || Weights?.Count > levels.Count)
            throw new ScriptError(322, $"{factor} has too few levels for this contrast: {levels.Count}");
        var reference = Kind == "r" ? BasePlace(factor, levels, usualBase) : 0;
        var rows = Kind.TrimEnd('w') switch
        {
            "r" => all.Where(k => k != reference).Select(k => Against(k, reference)),
            "a" => all[..^1].Select(k => Against(k, k + 1)),
            "ar" => all[1..].Select(k => Against(k, k - 1)),
            "g" => all.Select(k => AgainstMean(k, "mean", _ => true)),
            "h" => all[..^1]
                .Select(k => k == levels.Count - 2 ? Against(k, k + 1) : AgainstMean(k, $">{label(levels[k])}", j => j > k)),
            "j" => all[1..].Select(k => k == 1 ? Against(k, 0) : AgainstMean(k, $"<{label(levels[k])}", j => j < k)),
            "u" =>
            [
                new(
                    1,
                    "u1",
                    string.Join(' ', Weights!.Select(weight => Numbers.General(weight))),
                    [.. all.Select(Weights!.ElementAtOrDefault)]
                ),
            ],
            _ => Polynomials(Kind[0] == 'p' ? [.. levels] : [.. all.Select(k => k + 1.0)], sizes),
        };
        return Chosen?.Except(rows.Select(row => row.Level)).ToList() is [var absent, ..]
            ? throw new ScriptError(322, $"{Kind}.{factor} has no contrast for {Numbers.General(absent)}")
            : [.. rows.Where(row => Chosen?.Contains(row.Level) != false)];
    }

    [GeneratedRegex($@"^{Pattern}(\.\w*)?$")]
    private static partial Regex Alone();

    /// <summary>Each is the margins' slope on an orthogonal polynomial whose mean square is 1.</summary>
    private List<ContrastRow> Polynomials(double[] values, double[] sizes)
    {
        var shares = Linear.Plus(new double[sizes.Length], 1 / sizes.Sum(), sizes);
        double Inner(double[] a, double[] b) => shares.Select((share, k) => share * a[k] * b[k]).Sum();
        var (basis, rows) = (new List<double[]> { LinearModel.Ones(values.Length) }, new List<ContrastRow>());
        for (var degree = 1; degree < values.Length; degree++)
        {
            double[] next = [.. basis[^1].Zip(values, (last, value) => last * (value - values[0]))];
            foreach (var lower in basis.Concat(basis))
                Linear.AddScaled(next, -Inner(next, lower), lower);
            basis.Add(Linear.Plus(new double[next.Length], 1 / Math.Sqrt(Inner(next, next)), next));
            var label = Degrees.ElementAtOrDefault(degree - 1) ?? $"degree {degree}";
            rows.Add(new(degree, $"{Kind}{degree}", label, [.. basis[^1].Zip(shares, (value, share) => value * share)]));
        }
        return rows;
    }

    private int BasePlace(string factor, IReadOnlyList<double> levels, double usualBase) =>
        Base switch
        {
            null => Math.Max(0, levels.ToList().IndexOf(usualBase)),
            "first" => 0,
            "last" => levels.Count - 1,
            ['#', .. var rank] when int.TryParse(rank, out var number) && number > 0 && number <= levels.Count => number - 1,
            _ when Lexical.TryNumber(Base, out var level) && levels.Contains(level) => levels.ToList().IndexOf(level),
            _ => throw new ScriptError(322, $"{Base} is not a level of {factor}"),
        };
}
