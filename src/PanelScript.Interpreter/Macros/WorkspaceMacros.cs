namespace PanelScript.Interpreter;

/// <summary>Gives macro expansion a workspace's macros, and evaluates what stands inline between the quotes.</summary>
internal sealed class WorkspaceMacros(Workspace workspace) : IMacroSource
{
    public string Local(string name) => workspace.Frame.Locals.GetValueOrDefault(name, "");

    public string Global(string name) =>
        workspace.Globals.GetValueOrDefault(name)
        ?? name switch
        {
            "S_DATE" => SystemValues.Of("current_date", workspace).Text,
            "S_TIME" => SystemValues.Of("current_time", workspace).Text,
            "S_FN" => workspace.Data.FileName,
            "S_level" => SystemValues.Of("level", workspace).ToString(),
            _ => "",
        };

    public string Inline(string text) =>
        text switch
        {
            "*" => string.Join(' ', workspace.Frame.Positional()),
            ['=', .. var expression] => workspace.Evaluate(expression).ToString(),
            [':', .. var function] => MacroFunctions.Evaluate(function, workspace),
            ['+', '+', .. var name] => Step(name, 1).After,
            ['-', '-', .. var name] => Step(name, -1).After,
            [.. var name, '+', '+'] => Step(name, 1).Before,
            [.. var name, '-', '-'] => Step(name, -1).Before,
            ['c', '(', .. var name, ')'] => SystemValues.Of(name.Trim(), workspace).ToString(),
            [('r' or 'e' or 's') and var resultClass, '(', .. var name, ')'] => Result(
                workspace.ResultsOf(resultClass),
                name.Trim()
            ),
            _ when text.StartsWith("return(", StringComparison.Ordinal) => Result(
                workspace.Frame.Returns ?? new(),
                text[7..].TrimEnd(')')
            ),
            _ when text.Length > 2 && text[^1] == ']' && text.Contains('[') => MacroFunctions.Characteristic(text, workspace),
            _ => "",
        };

    /// <summary>Adds to the number in a local macro. An empty one counts as 0.</summary>
    public (string Before, string After) Step(string name, int step)
    {
        var before = Local(name = name.Trim());
        if (!Lexical.TryNumber(before == "" ? "0" : before, out var number))
            throw Errors.Invalid($"local macro {name} does not hold a number");
        return (before, workspace.Frame.Locals[name] = Numbers.ForMacro(number + step));
    }

    private static string Result(StoredResults results, string name) =>
        results.Find(name)?.ToString() ?? (results.Matrices.ContainsKey(name) ? "matrix" : "");
}
