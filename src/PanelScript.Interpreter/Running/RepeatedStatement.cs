using System.Text;

namespace PanelScript.Interpreter;

/// <summary>
/// A scalar statement that has run often, and is now read once for all later runs. That holds while each of its local macros
/// either keeps its text, or is a number that stands alone in the expression. In any other run it is read afresh.
/// </summary>
internal sealed class RepeatedStatement : IKeptStatement
{
    private readonly Workspace _workspace;
    private readonly string _word;
    private readonly Reference[] _references;
    private readonly ExpressionShape _expression;
    private readonly Action<Value> _apply;
    private readonly double[] _numbers;

    private RepeatedStatement(
        Workspace workspace,
        string word,
        Reference[] references,
        ExpressionShape shape,
        Action<Value> apply
    )
    {
        (_workspace, _word, _references, _expression, _apply) = (workspace, word, references, shape, apply);
        _numbers = new double[references.Length];
    }

    /// <summary>Null for any statement but a scalar one whose macros are plain locals.</summary>
    public static RepeatedStatement? Of(Statement statement, Workspace workspace)
    {
        var references = new List<Reference>();
        if (WithTextsFilledIn(statement.Text, workspace.Frame, references)?.TrimEnd() is not { } template)
            return null;

        // Digits as long as each number's reference stand in for it, so a position means the same in both texts.
        var digits = template.ToCharArray();
        var numbers = references.FindAll(reference => reference.Text is null);
        numbers.ForEach(number => digits.AsSpan(number.Position, number.Name.Length + 2).Fill('1'));
        var line = new CommandLine(new(digits), statement);
        var (word, arguments) = Lexical.SplitName(line.Text);
        try
        {
            if (workspace.Commands.StartingWith(word) is not [_, ..] candidates)
                return null;
            if (CommandRegistry.Choose(candidates, ref arguments) is not IScalarCommand command)
                return null;
            var main = template.Length - arguments.Length;
            var call = Invocation.Parse(command.Syntax, line, arguments);
            if (command.UseIn(call, workspace, at => statement with { Text = template[(main + at)..].Trim() }) is not { } use)
                return null;

            var start = Lexical.SkipSpaces(line.Text, main + use.Start);
            var offsets = numbers.FindAll(number => number.Position < main + use.End).ConvertAll(n => n.Position - start);
            return
                ExpressionShape.Of(ExpressionParser.Parse(line.Text[start..(main + use.End)]), [.. offsets], workspace)
                    is { } shape
                ? new(workspace, word, [.. references], shape, use.Apply)
                : null;
        }
        catch (Exception exception) when (exception is ScriptError or SyntaxException)
        {
            return null; // the ordinary run reports it
        }
    }

    public bool TryRun()
    {
        var (frame, slot) = (_workspace.Frame, 0);
        foreach (var reference in _references)
        {
            var text = frame.Locals.TryGetValue(reference.Name, out var contents) ? contents : "";
            if (
                reference.Text is null ? !TryLiteral(text, reference.MayBeNegative, out _numbers[slot++]) : text != reference.Text
            )
                return false;
        }
        if (_workspace.FindProgram(_word) is not null)
            return false;
        frame.ElseRuns = null;
        _apply(_expression.Evaluate(_numbers));
        return true;
    }

    /// <summary>
    /// Substitutes the locals but for numbers that stand alone, and lists them all. Null if there is any other macro.
    /// </summary>
    private static string? WithTextsFilledIn(string text, Frame frame, List<Reference> references)
    {
        var filled = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] is '$' or '\\')
                return null;
            if (text[at] != '`')
            {
                filled.Append(text[at]);
                continue;
            }
            var close = Lexical.EndOfName(text, at + 1);
            if (close == text.Length || text[close] != '\'')
                return null;
            var name = text[(at + 1)..close];
            var contents = frame.Locals.GetValueOrDefault(name, "");
            if (contents.AsSpan().ContainsAny("`$\\"))
                return null;

            // What follows may be another macro, and so start with anything.
            var next = text.AsSpan(close + 1).TrimStart() is [var first, ..] ? first : ' ';
            var standsAlone =
                EndsBeforeAValue(filled.ToString()) && (close + 1 == text.Length || " +-*/^=!~<>&|,)]".Contains(text[close + 1]));
            var isNumber = standsAlone && TryLiteral(contents, mayBeNegative: true, out _);
            references.Add(new(name, isNumber ? null : contents, filled.Length, next is not ('^' or '`' or '[' or '\'')));
            filled.Append(isNumber ? text[at..(close + 1)] : contents);
            at = close;
        }
        return filled.ToString();
    }

    /// <summary>
    /// A value must come next: after "if" or an operator, but not the sign in 1e-5. After a mere space, a minus would subtract.
    /// </summary>
    private static bool EndsBeforeAValue(ReadOnlySpan<char> text) =>
        text is not [.., 'e' or 'E', '+' or '-']
        && (text.TrimStart() is "if " || (text.TrimEnd() is [.., var last] && "+-*/^=<>&|,([".Contains(last)));

    /// <summary>A minus sign is an operator, and acts as part of the number unless something binds tighter, as in -2^2.</summary>
    private static bool TryLiteral(string text, bool mayBeNegative, out double value)
    {
        var start = mayBeNegative && text.StartsWith('-') ? 1 : 0;
        value = 0;
        if (text.Length == start || !(char.IsAsciiDigit(text[start]) || text[start] == '.') || text[^1] <= ' ')
            return false;
        if (!Lexical.TryNumber(text.AsSpan(start), out value) || Missing.Is(value))
            return false;
        value = start == 0 ? value : 0 - value;
        return true;
    }

    /// <param name="Text">What the macro must hold; null for any number.</param>
    private sealed record Reference(string Name, string? Text, int Position, bool MayBeNegative);
}
