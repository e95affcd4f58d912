namespace PanelScript.Interpreter;

/// <summary>The wording of errors that several commands share.</summary>
internal static class Errors
{
    public static ScriptError Invalid(string message, string? hint = null) => new(198, message, hint);

    public static ScriptError Unsupported(string message, string? hint = null) =>
        new(198, message, hint) { IsUnsupported = true };

    public static ScriptError InvalidSyntax(CommandSyntax syntax) => new(198, "invalid syntax", $"write {syntax.Diagram}");

    public static ScriptError InvalidName(string name) => new(198, $"{name} invalid name");

    public static ScriptError Required(string part) => new(100, $"{part} required");

    public static ScriptError NotAllowed(string part, string? hint = null) => new(101, $"{part} not allowed", hint);

    public static ScriptError TooFewVariables() => new(102, "too few variables specified");

    public static ScriptError TooManyVariables() => new(103, "too many variables specified");

    public static ScriptError TypeMismatch(string? hint = null) => new(109, "type mismatch", hint);

    public static ScriptError VariableNotFound(string name, Dataset data) =>
        new(111, $"variable {name} not found", NameHint(name, data));

    public static ScriptError NotFound(string name, string? hint = null) => new(111, $"{name} not found", hint);

    public static string NameHint(string name, Dataset data) =>
        data.Variables.Count == 0
            ? "there are no data in memory"
            : Spelling.Suggest(name, data.Variables.Select(variable => variable.Name)) ?? "describe lists the variables";

    public static ScriptError OptionsConflict(Option first, Option second) =>
        new(184, $"options {first.Name} and {second.Name} may not be combined");

    public static ScriptError NoEstimates() => new(301, "last estimates not found", "fit a model first");

    public static ScriptError Conformability() =>
        new(503, "conformability error", "the matrices' sizes do not fit the operation");

    public static ScriptError FileNotFound(string path) => new(601, $"file {path} not found");

    public static ScriptError FileExists(string path) =>
        new(602, $"file {path} already exists", "add the option replace to overwrite it");

    public static ScriptError NoObservations() => new(2000, "no observations");
}
