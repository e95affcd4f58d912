namespace PanelScript.Commands.Models;

/// <summary>
/// The three lists of "depvar exogenous (endogenous = instruments) more exogenous". The outcome leads the first.
/// </summary>
internal sealed record IvVarlists(Varlist Exogenous, Varlist Endogenous, Varlist Instruments)
{
    public const string Usage = "depvar [exogenous] (endogenous = instruments)";

    /// <summary>Without the parentheses, every regressor is exogenous.</summary>
    public static IvVarlists Parse(string text)
    {
        var (exogenous, instrumented) = ("", (string[]?)null);
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Lexical.EndOfUnit(text, start);
            var sides = text[start] == '(' && text[end - 1] == ')' ? text[(start + 1)..(end - 1)].Split('=') : [];
            if (sides.Length > 2 || (sides.Length == 2 && instrumented is not null))
                throw Errors.Invalid("there may be only one list of instruments", $"write {Usage}");
            (exogenous, instrumented) =
                sides.Length == 2 ? (exogenous + " ", sides) : (exogenous + text[start..end], instrumented);
        }
        return new(
            VarlistParser.Parse(exogenous),
            VarlistParser.Parse(instrumented?[0] ?? ""),
            VarlistParser.Parse(instrumented?[1] ?? "")
        );
    }
}
