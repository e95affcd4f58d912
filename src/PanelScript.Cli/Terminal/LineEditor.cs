using PanelScript.Interpreter;
using PanelScript.Syntax;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace PanelScript.Cli;

/// <summary>The prompt on a terminal: history, completion on Tab, colours, and blocks that go on over several lines.</summary>
internal sealed class LineEditor(Workspace workspace, Keyboard keyboard, string? historyFile) : PromptCallbacks
{
    private const int ListFrame = 12;

    /// <summary>This share of the screen stays empty below the prompt. More would hide the results in an editor's panel.</summary>
    private const double RoomForSuggestions = 0.3;

    private static readonly KeyPress NewLine = new(new('\n', ConsoleKey.Enter, shift: true, alt: false, control: false)),
        Suggest = new(new('\0', ConsoleKey.Spacebar, shift: false, alt: false, control: true));

    private readonly EditorConsole _console = new(keyboard);
    private readonly HistorySearch _history = new(historyFile);
    private bool _isSearching,
        _holdsPaste;

    // Enter always runs what was typed, so that an abbreviation is never replaced by a suggestion.
    private Prompt Prompt =>
        field ??= new(
            historyFile,
            this,
            _console,
            new(
                keyBindings: new(commitCompletion: new(new KeyPressPattern(ConsoleKey.Tab))),
                prompt: ". ",
                proportionOfWindowHeightForCompletionPane: RoomForSuggestions
            )
        );

    /// <summary>Null if the user gave the text up.</summary>
    public string? Read()
    {
        (_isSearching, _holdsPaste) = (false, false);
        var entered = Prompt.ReadLineAsync().GetAwaiter().GetResult();
        _history.Add(entered.Text);
        return entered.IsSuccess ? entered.Text : null;
    }

    /// <summary>Waits until the history is saved.</summary>
    public void Close() => Prompt.DisposeAsync().AsTask().GetAwaiter().GetResult();

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) => Task.FromResult(Transform(text, caret, keyPress.ConsoleKeyInfo) ?? keyPress);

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
    ) =>
        Task.FromResult(
            _isSearching ? new TextSpan(0, text.Length) : TextSpan.FromBounds(Completion.At(text, caret, workspace).Start, caret)
        );

    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) => Task.FromResult(keyPress.ConsoleKeyInfo.KeyChar is var key && (Lexical.ContinuesName(key) || key is '/' or '`' or '$'));

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        _isSearching = false;
        return Task.CompletedTask;
    }

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text,
        int caret,
        TextSpan spanToBeReplaced,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult<IReadOnlyList<CompletionItem>>(
            _isSearching
                ? _history.Matching(text, Math.Max(1, _console.BufferWidth - ListFrame))
                : Completion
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

    private static KeyPress Insert(string text) =>
        new(new('\0', ConsoleKey.Insert, shift: true, alt: false, control: false), text);

    /// <summary>What a key stands for; null if for itself.</summary>
    private KeyPress? Transform(string text, int caret, ConsoleKeyInfo key)
    {
        if (key == EditorConsole.TextKey)
        {
            _holdsPaste |= _console.Current.IsPaste;
            return Insert(_console.Current.Text!);
        }
        if (HistorySearch.IsKey(key))
        {
            _isSearching = true;
            return Suggest;
        }

        // Under #delimit ; a line that is sent alone may be half a command. A paste is whole.
        if (key is { Key: ConsoleKey.Enter, Modifiers: 0 })
            return Unfinished.Is(text, waitsForDelimitCr: !_holdsPaste) ? NewLine : null;
        if (key is not { Key: ConsoleKey.Tab, Modifiers: 0 } || string.IsNullOrWhiteSpace(text[..caret].Split('\n')[^1]))
            return null;
        return Completion.At(text, caret, workspace) is (var start, [var only]) ? Insert(only.Text[(caret - start)..]) : Suggest;
    }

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
}
