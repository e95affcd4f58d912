using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>A variable that an old name's pattern fits, with the text that each wildcard stood for.</summary>
internal sealed record NameMatch(Variable Variable, IReadOnlyList<(string Wildcard, string Text)> Parts);

/// <summary>
/// rename's wildcards: * any text, ? a character, # digits, (##) so many digits; in a new name also = the old name and . to
/// skip one.
/// </summary>
internal static partial class NamePatterns
{
    public static List<NameMatch> Match(string pattern, Workspace workspace)
    {
        var wildcards = Wildcard().Matches(pattern).Select(match => match.Value).ToList();
        if (wildcards.Count == 0)
            return workspace.Variables(pattern).ConvertAll(variable => new NameMatch(variable, []));

        var regex = new Regex(
            "^"
                + string.Concat(
                    Wildcard()
                        .Split(pattern)
                        .Select(
                            (piece, i) =>
                                i % 2 == 0
                                    ? Regex.Escape(piece)
                                    : piece switch
                                    {
                                        "*" => "(.*?)",
                                        "?" => "(.)",
                                        "#" => "([0-9]+)",
                                        "=" or "." => throw Errors.Invalid($"{piece} may stand only in a new name"),
                                        _ => $"([0-9]{{{piece.Length - 2}}})",
                                    }
                        )
                )
                + "$",
            RegexOptions.None,
            TimeSpan.FromSeconds(1)
        );
        var found = workspace
            .Data.Variables.Select(variable => (Variable: variable, Match: regex.Match(variable.Name)))
            .Where(fit => fit.Match.Success)
            .Select(fit => new NameMatch(
                fit.Variable,
                [.. wildcards.Select((wildcard, i) => (wildcard, fit.Match.Groups[i + 1].Value))]
            ))
            .ToList();
        return found.Count > 0 ? found : throw Errors.VariableNotFound(pattern, workspace.Data);
    }

    /// <param name="number">What # becomes, where the variables are being numbered.</param>
    /// <param name="replacesNumber">The number takes the place of a wildcard's text, as in renumber.</param>
    public static string Fill(string pattern, NameMatch match, int? number, bool replacesNumber)
    {
        var next = 0;
        return Wildcard()
            .Replace(pattern, found =>
            {
                var (wildcard, isNumber) = (found.Value, found.Value.Contains('#'));
                if (wildcard == "=")
                    return match.Variable.Name;
                if (isNumber && number is not null)
                {
                    next += replacesNumber ? 1 : 0;
                    return Padded($"{number}", wildcard);
                }
                if (next >= match.Parts.Count)
                    throw Errors.Invalid($"{pattern} has more wildcards than the old name");
                var text = match.Parts[next++].Text;
                return wildcard == "." ? ""
                    : isNumber ? Padded(text, wildcard)
                    : text;
            });
    }

    private static string Padded(string digits, string wildcard) =>
        digits.TrimStart('0').PadLeft(Math.Max(wildcard.Length - 2, 1), '0');

    [GeneratedRegex(@"(\(#+\)|[*?#=.])")]
    private static partial Regex Wildcard();
}
