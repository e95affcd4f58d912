using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Reports;

/// <summary>A coefficient's name in words that a reader of the paper can follow, from the labels in the data.</summary>
internal static partial class TermLabels
{
    /// <summary>Value labels that say nothing without the question.</summary>
    private static readonly HashSet<string> Answers = new(["yes", "no", "true", "false"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Parameters that are not the slope of a variable, and the wording that replaces each.</summary>
    private static readonly (string Pattern, string Wording)[] Parameters =
    [
        ("_cons", "Constant"),
        (@"cut(\d+)", "Cut point $1"),
        ("lnsig2u", "Log variance of unit effect"),
        ("sigma2_u", "Variance of unit effect"),
        ("sigma_u", "SD of unit effect"),
        ("sigma(?:_e)?", "SD of error"),
        ("lnsig(?:ma|_e)", "Log SD of error"),
        (@"lns(\d+)_1_(\d+)", "Log SD of random effect $2, level $1"),
        (@"atr(\d+)_1_(\d+)_(\d+)", "Inverse tanh of correlation of random effects $2 and $3, level $1"),
        (@"var\(_cons\[(.+)\]\)", "Variance of effect of $1"),
        ("lnalpha", "Log of alpha"),
        ("athrho", "Inverse tanh of rho"),
        (@"eta(\d+)", "Unit effect, group $1"),
    ];

    /// <param name="joint">What joins the parts of an interaction; null for a times sign, and for powers in words.</param>
    public static string Of(string name, Dataset data, string? joint = null)
    {
        if (name.Split('@') is [var compared, var held])
            return $"{Of(compared, data, joint)} at {Of(held, data, joint)}";
        var parts = name.Split('#');
        return joint is null && parts.Length is 2 or 3 && parts.Distinct().Count() == 1
            ? $"{OfPart(parts[0], data)} {(parts.Length == 2 ? "squared" : "cubed")}"
            : string.Join(joint ?? " × ", parts.Select(part => OfPart(part, data)));
    }

    /// <summary>e(depvar) lists several variables after a system of equations.</summary>
    public static string OfOutcomes(string names, Dataset data) =>
        string.Join(", ", names.Split(' ').Select(name => Of(name, data)));

    private static string OfPart(string part, Dataset data)
    {
        if (Contrast().Match(part) is { Success: true } contrast)
            return Timed(OfContrast(contrast.Groups, data), contrast.Groups["time"].Value);
        var label = CoefficientLabel.Of(part.StartsWith("c.", StringComparison.Ordinal) ? part[2..] : part);
        var dot = label.Term.LastIndexOf('.');
        var (name, level) = (label.Term[(dot + 1)..], label.Levels is [var (_, only)] ? only : (double?)null);
        return (OfVariable(name, level, data) ?? OfMadeTerm(name, level, data)) is { } text
            ? Timed(text, label.Term[..Math.Max(dot, 0)].TrimStart('c'))
            : OfParameter(part, data);
    }

    private static string? OfVariable(string name, double? level, Dataset data) =>
        data.Find(name) is not { } variable ? null
        : level is not { } value ? Cells.Title(variable)
        : data.LabelOf(variable, value) is not { } text ? $"{Cells.Title(variable)}={Numbers.ForMacro(value)}"
        : LevelsSpeak(variable, data) ? text
        : $"{Cells.Title(variable)}: {text}";

    /// <summary>r1vs0.foreign and its like, worded as in the table of contrasts.</summary>
    private static string OfContrast(GroupCollection found, Dataset data)
    {
        var factor = data.Find(found["factor"].Value);
        string? Labelled(Capture level) =>
            factor is null ? null : data.LabelOf(factor, double.Parse(level.Value, CultureInfo.InvariantCulture));
        string Text(Capture level) => Labelled(level) ?? level.Value;
        var (own, other, title) = (found["level"], found["other"], factor is null ? found["factor"].Value : Cells.Title(factor));
        var against = other.Success ? Text(other) : found["kind"].Value switch
        {
            ['g', ..] => "mean",
            ['h', ..] => $">{Text(own)}",
            ['j', ..] => $"<{Text(own)}",
            _ => null,
        };
        return against is null ? $"{title}: {(found["kind"].Value == "u" ? "custom contrast" : $"trend of degree {own.Value}")}"
            : Labelled(own) is not null && LevelsSpeak(factor!, data) ? $"{Text(own)} vs {against}"
            : $"{title}: {Text(own)} vs {against}";
    }

    /// <summary>Whether a factor's value labels tell which variable they belong to.</summary>
    private static bool LevelsSpeak(Variable factor, Dataset data)
    {
        IEnumerable<string> Texts(string set) =>
            data.ValueLabels.GetValueOrDefault(set)?.Entries.Select(one => one.Value) ?? [];
        var own = Texts(factor.ValueLabel).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var others = data.Variables.Where(other => other.Name != factor.Name).Select(other => other.ValueLabel).Distinct();
        return !own.Overlaps(Answers) && !others.Any(set => own.Overlaps(Texts(set)));
    }

    /// <summary>The initial values and unit means that dynamic models add, which are not in the data.</summary>
    private static string? OfMadeTerm(string name, double? level, Dataset data)
    {
        var match = MadeTerm().Match(name);
        level = int.TryParse(match.Groups["level"].Value, out var named) ? named : level;
        return match.Success && OfVariable(match.Groups["of"].Value, level, data) is { } text
            ? $"{text}, {(match.Groups["initial"].Success ? "initial value" : "unit mean")}"
            : null;
    }

    private static string OfParameter(string name, Dataset data)
    {
        if (name.StartsWith("var(e.", StringComparison.Ordinal) && OfVariable(name[6..^1], null, data) is { } outcome)
            return $"Error variance of {outcome}";
        foreach (var (pattern, wording) in Parameters)
        {
            if (Regex.Match(name, $"^{pattern}$") is { Success: true } match)
                return match.Result(wording);
        }
        return name;
    }

    private static string Timed(string text, string operators) =>
        Shift().Match(operators) is not { Success: true, Groups: var found }
            ? $"{operators}.{text}"
            : (found["change"].Success ? "Change in " : "")
                + text
                + (
                    !found["way"].Success
                        ? ""
                        : $" (t{(found["way"].Value == "L" ? '-' : '+')}{(found["by"].Success ? found["by"].Value : "1")})"
                );

    [GeneratedRegex(
        @"^(?:(?:ar?|r|[hj]w?)?(?<level>\d+)vs(?<other>\d+)|(?<kind>[ghjpq]w?|u)(?<level>\d+))"
            + @"(?<time>[LFDS][LFDS\d]*)?\.(?<factor>\w+)$"
    )]
    private static partial Regex Contrast();

    [GeneratedRegex(@"^(?:(?<way>[LF])(?<by>\d+)?)?(?<change>D)?$")]
    private static partial Regex Shift();

    [GeneratedRegex(@"^(?:(?<of>.+?)(?:(?<initial>__?0)|_mean)|m(?<level>\d*)__(?<of>.+))$")]
    private static partial Regex MadeTerm();
}
