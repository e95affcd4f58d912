using System.Text;

namespace PanelScript.Cli;

/// <summary>One key, one escape sequence that .NET does not know, or text that arrived at once.</summary>
internal sealed record Stroke(ConsoleKeyInfo[] Keys, string? Text = null)
{
    public static Stroke Enter { get; } = Of(ConsoleKey.Enter, '\r');

    /// <summary>The terminal marked the text as one paste.</summary>
    public bool IsPaste { get; init; }

    public static Stroke Of(ConsoleKey key, char character) => new([new(character, key, false, false, false)]);
}

/// <summary>
/// Reads the terminal. Lines that a program sends are taken one by one, as if typed; a paste is taken whole.
/// Nothing depends on how the input is cut up on its way, and what is typed ahead is kept.
/// </summary>
internal sealed class Keyboard(Func<ConsoleKeyInfo> readKey, Func<bool> isKeyAvailable)
{
    /// <summary>These ask the terminal to put marks around a paste, and to stop.</summary>
    public const string MarkPastes = "\e[?2004h",
        StopMarking = "\e[?2004l";

    private const string PasteStart = "\e[200~",
        PasteEnd = "\e[201~";

    private readonly Queue<ConsoleKeyInfo> _arrived = [];
    private readonly Queue<Stroke> _strokes = [];
    private char _last;

    public Stroke Read()
    {
        while (_strokes.Count == 0)
            ReadBurst();
        return _strokes.Dequeue();
    }

    /// <summary>For a full-screen view: the next keys. Null if commands come instead, which are left for the prompt.</summary>
    public ConsoleKeyInfo[]? ReadForView()
    {
        var earlier = _strokes.Count;
        var burst = ReadBurst();
        if (burst.Length > 1 && Array.Exists(burst, key => key.Key == ConsoleKey.Enter || key.KeyChar == '~'))
            return null;
        var kept = _strokes.Take(earlier).ToList();
        _strokes.Clear();
        kept.ForEach(_strokes.Enqueue);
        return burst;
    }

    private ConsoleKeyInfo[] ReadBurst()
    {
        do Receive();
        while (isKeyAvailable());
        var (burst, text) = (_arrived.ToArray(), new StringBuilder());
        while (_arrived.TryDequeue(out var key))
        {
            // A tab among other keys is part of the text. The last letter goes as a key, which opens the suggestions.
            var isText = key.KeyChar == '\t' ? burst.Length > 1 : !char.IsControl(key.KeyChar) && !IsChord(key);
            if (isText && (_arrived.Count > 0 || !char.IsAscii(key.KeyChar) || key.KeyChar == '\t'))
            {
                text.Append(key.KeyChar);
                continue;
            }
            EndText();
            Take(key);
        }
        EndText();
        return burst;

        void EndText()
        {
            if (text.Length > 0)
                _strokes.Enqueue(new([], text.ToString()));
            text.Clear();
        }
    }

    private static bool IsChord(ConsoleKeyInfo key) => key.Modifiers is ConsoleModifiers.Alt or ConsoleModifiers.Control;

    private void Take(ConsoleKeyInfo key)
    {
        if (key.KeyChar == '\n')
        {
            _strokes.Enqueue(Stroke.Enter);
        }
        else if (key.KeyChar == '\e' && _arrived.TryPeek(out var next) && next.KeyChar == '[')
        {
            // Parameters are digits and punctuation, and the first other character ends the sequence.
            List<ConsoleKeyInfo> sequence = [key, Next()];
            do sequence.Add(Next());
            while (sequence[^1].KeyChar is >= ' ' and <= '?');
            if (string.Concat(sequence.Select(one => one.KeyChar)) == PasteStart)
                TakePaste();
            else
                _strokes.Enqueue(new([.. sequence]));
        }
        else
        {
            _strokes.Enqueue(new([key]));
        }
    }

    private void TakePaste()
    {
        var text = new StringBuilder();
        while (Next().KeyChar is var character and not '\x03') // Ctrl-C gives up a paste whose end was lost
        {
            text.Append(character == '\r' ? '\n' : character);
            var length = text.Length - PasteEnd.Length;
            if (character != '~' || length < 0 || text.ToString(length, PasteEnd.Length) != PasteEnd)
                continue;
            var pasted = text.ToString(0, length);
            _strokes.Enqueue(new([], pasted.EndsWith('\n') ? pasted[..^1] : pasted) { IsPaste = true });
            if (pasted.EndsWith('\n'))
                _strokes.Enqueue(Stroke.Enter);
            return;
        }
    }

    private ConsoleKeyInfo Next()
    {
        while (_arrived.Count == 0)
            Receive();
        return _arrived.Dequeue();
    }

    private void Receive()
    {
        var key = readKey();

        // .NET takes a sequence that was cut after its second character for Alt and [.
        if (key is { KeyChar: '[', Modifiers: ConsoleModifiers.Alt })
            _arrived.Enqueue(new('\e', ConsoleKey.Escape, false, false, false));

        // Windows' line end is one Enter, not two.
        if ((_last, key.KeyChar) != ('\r', '\n'))
            _arrived.Enqueue(key);
        _last = key.KeyChar;
    }
}
