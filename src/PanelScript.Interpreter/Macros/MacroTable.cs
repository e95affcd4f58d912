using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace PanelScript.Interpreter;

/// <summary>The local or the global macros. One that a loop adds to is not copied until it is read.</summary>
internal sealed class MacroTable : IReadOnlyDictionary<string, string>
{
    private readonly Dictionary<string, string> _texts = [];

    // The text of each of these is out of date.
    private Dictionary<string, StringBuilder>? _growing;

    public int Count => _texts.Count;

    public IEnumerable<string> Keys => _texts.Keys;

    public IEnumerable<string> Values => Settled().Values;

    public string this[string key]
    {
        get => TryGetValue(key, out var text) ? text : throw new KeyNotFoundException(key);
        set
        {
            _growing?.Remove(key);
            _texts[key] = value;
        }
    }

    /// <summary>Expanding it changes nothing, and <c>local</c> would take it as it stands.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) => !text.ContainsAny("`$\\\"");

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        if (_growing is not null && _growing.Remove(key, out var grown))
            _texts[key] = grown.ToString();
        return _texts.TryGetValue(key, out value);
    }

    public bool ContainsKey(string key) => _texts.ContainsKey(key);

    public bool Remove(string name)
    {
        _growing?.Remove(name);
        return _texts.Remove(name);
    }

    public void Clear()
    {
        _growing = null;
        _texts.Clear();
    }

    /// <summary>Adds to the end of a macro that is plain. False, with nothing done, for any other.</summary>
    /// <param name="more">Plain text.</param>
    /// <param name="isQuoted">Without quotes, <c>local</c> would take a space, = or : at the start for its own.</param>
    public bool TryAppend(string name, ReadOnlySpan<char> more, bool isQuoted)
    {
        if (_growing?.GetValueOrDefault(name) is not { } grown)
        {
            if (_texts.GetValueOrDefault(name) is not [_, ..] text || !IsPlain(text))
                return false;
            grown = (_growing ??= [])[name] = new(text);
        }
        if (!isQuoted && (char.IsWhiteSpace(grown[0]) || grown[0] is '=' or ':'))
            return false;
        if (grown.Length + more.Length > SyntaxLimits.TextLength / 2)
            return false;
        grown.Append(more);
        return true;
    }

    /// <summary>Safe on several threads at once.</summary>
    public MacroTable Copy()
    {
        var copy = new MacroTable();
        lock (_texts)
        {
            foreach (var (name, text) in Settled())
                copy._texts[name] = text;
        }
        return copy;
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => Settled().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Dictionary<string, string> Settled()
    {
        foreach (var (name, grown) in _growing ?? [])
            _texts[name] = grown.ToString();
        _growing = null;
        return _texts;
    }
}
