using System.Globalization;

namespace PanelScript.Commands.Reports;

/// <summary>Marks of significance, from the weakest to the strongest.</summary>
internal sealed record StarLevels(IReadOnlyList<(string Symbol, double Level)> Levels)
{
    public static StarLevels Default { get; } = Parse("* 0.05 ** 0.01 *** 0.001");

    public IEnumerable<string> Legend =>
        Levels.Select(entry => $"{entry.Symbol} p<{entry.Level.ToString("0.#########", CultureInfo.InvariantCulture)}");

    public static StarLevels Parse(string text) =>
        new([
            .. LabelList
                .Pairs(text)
                .Select(pair =>
                    Lexical.TryNumber(pair.Value, out var level) && level is > 0 and <= 1
                        ? (Symbol: pair.Key, Level: level)
                        : throw Errors.Invalid(
                            $"{pair.Value} is not a level between 0 and 1",
                            "write star(* 0.10 ** 0.05 *** 0.01)"
                        )
                )
                .OrderByDescending(entry => entry.Level),
        ]);

    public string Of(double p) => Levels.LastOrDefault(entry => p < entry.Level).Symbol ?? "";
}
