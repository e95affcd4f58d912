namespace PanelScript.Interpreter;

internal enum Verbosity
{
    Noisy,

    /// <summary>Under quietly: only errors are shown.</summary>
    Quiet,

    /// <summary>Under capture: nothing is shown.</summary>
    Silent,
}

/// <summary>Where everything is printed: the screen and any open logs.</summary>
internal sealed class OutputSink(TextWriter screen)
{
    private const int NarrowestFolded = 30;

    public Verbosity Verbosity { get; private set; }

    /// <summary>False under quietly and capture, where a command may skip the work of laying out its results.</summary>
    public bool IsShown => Verbosity == Verbosity.Noisy;

    /// <summary>How many characters stand on the unfinished line.</summary>
    public int Column { get; private set; }

    /// <summary>Writers that get a copy of what is shown.</summary>
    public List<TextWriter> Logs { get; } = [];

    /// <summary>The screen is a terminal, on which a line can be written over.</summary>
    public bool IsTerminal { get; set; }

    /// <summary>The terminal's columns, to which wide tables are folded; null where a line may be of any length.</summary>
    public Func<int>? Width { get; set; }

    /// <summary>Where errors and warnings are shown, if not on the screen.</summary>
    public TextWriter? ErrorScreen { get; set; }

    /// <summary>Shows a passing line on a terminal in place of the one before; an empty one clears it. No log gets it.</summary>
    public void ShowStatus(string text)
    {
        if (!IsTerminal || !IsShown || Column > 0)
            return;
        screen.Write($"\e[K{text}\r");
        screen.Flush();
    }

    public void Line(string text = "") => Write(text + "\n");

    public void Write(TextTable table)
    {
        if (IsShown)
            Write(table.ToString(), table.Folded);
    }

    /// <summary>Writes a table. A terminal that is too narrow gets it folded, and logs always get it whole.</summary>
    public void Write(string table, Func<int, string> folded)
    {
        if (IsShown && Width?.Invoke() is >= NarrowestFolded and var width && Panels.WidthOf(table) > width)
            Show(screen, folded(width), table);
        else
            Write(table);
    }

    public void Write(string text, bool isError = false)
    {
        if (text.Length == 0 || Verbosity > (isError ? Verbosity.Quiet : Verbosity.Noisy))
            return;
        Show(isError ? ErrorScreen ?? screen : screen, text, text);
    }

    /// <summary>For text that the screen shows already, such as a command typed at the prompt.</summary>
    public void WriteToLogs(string text)
    {
        for (var i = 0; i < Logs.Count; i++)
        {
            try
            {
                Logs[i].Write(text);
            }
            catch (IOException exception)
            {
                Logs.RemoveAt(i); // otherwise the error could not be shown either
                throw new ScriptError(693, $"the log could not be written: {exception.Message}");
            }
        }
    }

    /// <summary>A line that quietly does not hide: an error, or a warning that the results are not what was asked for.</summary>
    public void Warn(string text) => Write((Column > 0 ? "\n" : "") + text + "\n", isError: true);

    /// <summary>Sets the verbosity until the scope is disposed.</summary>
    public Scope At(Verbosity verbosity)
    {
        var scope = new Scope(this, Verbosity);
        Verbosity = verbosity;
        return scope;
    }

    public Scope Quietly() => At(Verbosity == Verbosity.Silent ? Verbosity.Silent : Verbosity.Quiet);

    private void Show(TextWriter writer, string text, string logged)
    {
        writer.Write(text);
        writer.Flush();
        WriteToLogs(logged);
        var lastBreak = text.LastIndexOf('\n');
        Column = lastBreak < 0 ? Column + text.Length : text.Length - lastBreak - 1;
    }

    internal readonly struct Scope(OutputSink sink, Verbosity earlier) : IDisposable
    {
        public void Dispose() => sink.Verbosity = earlier;
    }
}
