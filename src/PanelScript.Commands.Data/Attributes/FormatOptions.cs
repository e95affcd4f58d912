namespace PanelScript.Commands.Data;

/// <summary>Display formats that the user types.</summary>
internal static class FormatOptions
{
    /// <summary>Null if the option is absent.</summary>
    public static Option<DisplayFormat?> Numeric(string spelling, string help) =>
        Option.Of<DisplayFormat?>(spelling, "%fmt", null, help, text =>
            DisplayFormat.Parse(Lexical.Unquote(text)) is { IsString: false } format
                ? format
                : throw new ScriptError(120, "a numeric format is needed")
        );

    /// <summary>Returns the format if it is valid for the variable.</summary>
    public static string Fitting(string format, Variable variable) =>
        DisplayFormat.Parse(format).IsString == variable.IsString
            ? format
            : throw new ScriptError(
                120,
                variable.IsString
                    ? "string %format required for string variables"
                    : "numeric %format required for numeric variables",
                $"{variable.Name} is {variable.Type}"
            );
}
