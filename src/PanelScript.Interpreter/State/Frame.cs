using System.Globalization;

namespace PanelScript.Interpreter;

/// <summary>What belongs to one run of a program or do-file: its local macros, and what must be undone when it ends.</summary>
internal sealed class Frame
{
    private readonly List<Action> _cleanups = [];

    /// <param name="arguments">Becomes `0', and word by word `1', `2' and so on.</param>
    public Frame(string arguments = "")
    {
        Locals["0"] = arguments;
        SetPositional(Lexical.Words(arguments));
    }

    public MacroTable Locals { get; private init; } = new();

    /// <summary>What return has stored so far; null unless this is an rclass program.</summary>
    public StoredResults? Returns { get; set; }

    /// <summary>Null in a do-file.</summary>
    public UserProgram? Program { get; init; }

    /// <summary>The line that called the program, with its by-group.</summary>
    public CommandLine? Caller { get; init; }

    /// <summary>Whether an else that comes next should run; null where none may come.</summary>
    public bool? ElseRuns { get; set; }

    public int LoopDepth { get; set; }

    /// <summary>A frame with the same local macros and nothing to undo.</summary>
    public Frame CopyOfLocals() => new() { Locals = Locals.Copy() };

    /// <summary>`1', `2' and so on, up to the first that does not exist.</summary>
    public IEnumerable<string> Positional()
    {
        for (var number = 1; Locals.TryGetValue($"{number}", out var word); number++)
            yield return word;
    }

    public void SetPositional(IReadOnlyList<string> words)
    {
        for (var i = 0; i < words.Count; i++)
            Locals[NameOf(i)] = words[i];
        for (var i = words.Count; Locals.Remove(NameOf(i));)
            i++;

        static string NameOf(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Registers work for when the frame ends, however it ends. The latest runs first.</summary>
    public void OnExit(Action cleanup) => _cleanups.Add(cleanup);

    public void Exit()
    {
        for (var i = _cleanups.Count - 1; i >= 0; i--)
            _cleanups[i]();
        _cleanups.Clear();
    }
}
