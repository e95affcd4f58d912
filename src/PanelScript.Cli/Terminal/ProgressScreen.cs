using System.Diagnostics;
using System.Text;

namespace PanelScript.Cli;

/// <summary>
/// A terminal that shows a sign of life whenever work has printed nothing for a second, and wipes it before the next output.
/// </summary>
internal sealed class ProgressScreen : TextWriter
{
    private const string Frames = "|/-\\";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1),
        Tick = TimeSpan.FromMilliseconds(200);

    private readonly TextWriter _screen;
    private readonly Timer _timer;
    private readonly Lock _gate = new();
    private long _lastOutput = Stopwatch.GetTimestamp();
    private int _shown,
        _frame;
    private bool _working = true,
        _atLineStart = true;

    public ProgressScreen(TextWriter screen) => (_screen, _timer) = (screen, new Timer(_ => Draw(), null, Patience, Tick));

    public override Encoding Encoding => _screen.Encoding;

    /// <summary>Shows no progress on a screen while it waits for the user.</summary>
    public static T Waiting<T>(TextWriter screen, Func<T> read)
    {
        screen.Flush();
        var progress = screen as ProgressScreen;
        progress?.SetWorking(false);
        try
        {
            return read();
        }
        finally
        {
            progress?.SetWorking(true);
        }
    }

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string? value)
    {
        if (string.IsNullOrEmpty(value))
            return;
        lock (_gate)
        {
            Wipe();
            _screen.Write(value);
            _atLineStart = value[^1] == '\n';
        }
    }

    public override void Flush()
    {
        lock (_gate)
            _screen.Flush();
    }

    protected override void Dispose(bool disposing)
    {
        _timer.Dispose();
        SetWorking(false);
        base.Dispose(disposing);
    }

    private void SetWorking(bool working)
    {
        lock (_gate)
        {
            Wipe();
            _screen.Flush();
            _working = working;
        }
    }

    private void Wipe()
    {
        if (_shown > 0)
            _screen.Write($"\r{new string(' ', _shown)}\r");
        (_shown, _lastOutput) = (0, Stopwatch.GetTimestamp());
    }

    private void Draw()
    {
        lock (_gate)
        {
            // An unfinished line is a command's own progress.
            var silence = Stopwatch.GetElapsedTime(_lastOutput);
            if (!_working || !_atLineStart || silence < Patience)
                return;
            var text = $"{Frames[_frame++ % Frames.Length]} working for {silence.TotalSeconds:F0} s; Ctrl-C stops it";
            try
            {
                _screen.Write("\r" + text);
                _screen.Flush();
                _shown = text.Length;
            }
            catch (IOException)
            {
                _working = false; // the terminal has gone, which the next real output reports
            }
        }
    }
}
