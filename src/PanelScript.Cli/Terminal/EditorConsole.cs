using PrettyPrompt.Consoles;

namespace PanelScript.Cli;

/// <summary>
/// Hands the line editor one stroke at a time. Left to itself, it takes keys that arrive together for a paste, and loses the
/// Enter among them.
/// </summary>
internal sealed class EditorConsole(Keyboard keyboard) : SystemConsole, IConsole
{
    /// <summary>Stands for the text of <see cref="Current"/>.</summary>
    public static readonly ConsoleKeyInfo TextKey = new('\0', ConsoleKey.Packet, false, false, false);

    private readonly Queue<ConsoleKeyInfo> _keys = [];

    public Stroke Current { get; private set; } = new([]);

    /// <summary>True only within an escape sequence, which the editor reads as a whole.</summary>
    bool IConsole.KeyAvailable => _keys.Count > 0 && Current.Keys.Length > 1;

    /// <summary>
    /// Outside Windows the terminal would have to be asked, and .NET can take part of a paste for its answer.
    /// The last line is a safe guess.
    /// </summary>
    int IConsole.CursorTop => OperatingSystem.IsWindows() ? CursorTop : WindowHeight - 1;

    public override ConsoleKeyInfo ReadKey(bool intercept)
    {
        if (_keys.Count > 0)
            return _keys.Dequeue();
        Current = keyboard.Read();

        // Open suggestions must close before the history can take their place.
        if (Current.Keys is [var key] && HistorySearch.IsKey(key))
            _keys.Enqueue(new('\e', ConsoleKey.Escape, false, false, false));
        Array.ForEach(Current.Text is null ? Current.Keys : [TextKey], _keys.Enqueue);
        return _keys.Dequeue();
    }
}
