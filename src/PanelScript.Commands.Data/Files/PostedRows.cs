namespace PanelScript.Commands.Data;

/// <summary>What post and frame post share.</summary>
internal static class PostedRows
{
    /// <summary>The variables of a newvarlist, with no rows.</summary>
    public static Dataset Outline(string list, StorageType usual)
    {
        var outline = new Dataset();
        foreach (var (name, type, _) in NewVariable.ParseList(list, outline))
            outline.Add(Variable.AllMissing(name, type ?? usual, 0));
        return outline;
    }

    public static IEnumerable<string> Expressions(string text)
    {
        for (int start = 0, end; start < text.Length; start = Lexical.SkipSpaces(text, end))
        {
            end = text[start] == '(' ? Lexical.EndOfUnit(text, start) : Lexical.EndOfWord(text, start, bindBrackets: true);
            yield return text[start..end];
        }
    }

    public static Value[] Evaluate(string text, IReadOnlyList<Variable> variables, Workspace workspace)
    {
        Value[] row = [.. Expressions(text).Select(expression => workspace.Evaluate(expression))];
        if (row.Length != variables.Count)
        {
            throw Errors.Invalid(
                $"post: {variables.Count} expressions expected and {row.Length} found",
                "put each in its own parentheses"
            );
        }
        foreach (var (value, variable) in row.Zip(variables))
        {
            if (value.IsString != variable.IsString)
                throw Errors.TypeMismatch($"{variable.Name} is {variable.Type}");
        }
        return row;
    }
}
