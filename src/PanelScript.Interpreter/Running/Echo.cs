using System.Text;

namespace PanelScript.Interpreter;

/// <summary>A statement as a log shows it: after a dot, with the lines of its block numbered.</summary>
internal static class Echo
{
    public static string Of(Statement statement)
    {
        var text = new StringBuilder();
        var number = statement.Block?.Kind == BlockKind.Braces ? 1 : 0;
        foreach (var line in Lines(statement, 0))
            text.Append(text.Length == 0 ? ". " : $"{++number,3}. ").Append(line).Append('\n');
        return text.ToString();
    }

    public static IEnumerable<string> Lines(Statement statement, int depth)
    {
        var indent = new string(' ', 4 * depth);
        var braces = statement.Block?.Kind == BlockKind.Braces;
        yield return indent + (braces ? (statement.Text + " {").TrimStart() : statement.Text);
        if (statement.Block is null)
            yield break;
        foreach (var line in statement.Block.Statements.SelectMany(inner => Lines(inner, braces ? depth + 1 : depth)))
            yield return line;
        yield return indent + (braces ? "}" : "end");
    }
}
