using PanelScript.Interpreter;
using PanelScript.Syntax;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace PanelScript.Cli;

/// <summary>The prompt on a terminal: history, completion on Tab, colours, and blocks that go on over several lines.</summary>
internal sealed class LineEditor(Workspace workspace) : PromptCallbacks
{
    private static readonly KeyPress NewLine = new(
        new ConsoleKeyInfo('\n', ConsoleKey.Enter, shift: true, alt: false, control: false)
    );

    public Prompt Open(string? historyFile)
    {
        // Enter always runs what was typed, so that an abbreviation is never replaced by a suggestion.
        var tab = new KeyPressPatterns(new KeyPressPattern(ConsoleKey.Tab));
        return new(historyFile, this, configuration: new(keyBindings: new KeyBindings(commitCompletion: tab), prompt: ". "));
    }

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult(
            keyPress.ConsoleKeyInfo is { Key: ConsoleKey.Enter, Modifiers: 0 } && IsUnfinished(text) ? NewLine : keyPress
        );

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [
            (new(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) =>
                Task.FromResult(text == "" ? new KeyPressCallbackResult("exit", null) : null)
            ),
        ];

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(
        string text,
        int caret,
        CancellationToken cancellationToken
    ) => Task.FromResult(TextSpan.FromBounds(Completion.At(text, caret, workspace).Start, caret));

    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) => Task.FromResult(Lexical.ContinuesName(keyPress.ConsoleKeyInfo.KeyChar) || keyPress.ConsoleKeyInfo.KeyChar == '/');

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text,
        int caret,
        TextSpan spanToBeReplaced,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>(
            Completion
                .At(text, caret, workspace)
                .Suggestions.ConvertAll(suggestion => new CompletionItem(suggestion.Text, getExtendedDescription: _ =>
                    Task.FromResult(new FormattedString(suggestion.Description))
                ))
        );

    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(
        string text,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult<IReadOnlyCollection<FormatSpan>>(
            PromptConfiguration.HasUserOptedOutFromColor
                ? []
                : Highlighting
                    .Of(text, workspace.Commands)
                    .ConvertAll(token => new FormatSpan(token.Start, token.Length, ColourOf(token.Kind)))
        );

    private static AnsiColor ColourOf(TokenKind kind) =>
        kind switch
        {
            TokenKind.Command => AnsiColor.BrightBlue,
            TokenKind.Keyword => AnsiColor.Magenta,
            TokenKind.Comment => AnsiColor.BrightBlack,
            TokenKind.Text => AnsiColor.Green,
            TokenKind.Macro => AnsiColor.Yellow,
            _ => AnsiColor.Cyan,
        };

    /// <summary>True where the reader, in the middle of a statement, asks for a line that has not been typed.</summary>
    private static bool IsUnfinished(string text)
    {
        var (lines, starved) = (new Queue<string>(text.Split('\n')), false);
        var reader = new StatementReader(() => (starved = !lines.TryDequeue(out var line)) ? null : line);
        try
        {
            while (lines.Count > 0)
            {
                if (reader.Read() is null)
                    return false;
            }
        }
        catch (SyntaxException)
        {
            // A block that is still open ends here too. Any other fault is reported when the text is run.
        }
        return starved;
    }
}
