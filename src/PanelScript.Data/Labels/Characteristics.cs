using System.Globalization;

namespace PanelScript.Data;

/// <summary>The named texts attached to a variable or a data set, in the order of their creation. Immutable.</summary>
internal sealed class Characteristics(IReadOnlyList<KeyValuePair<string, string>> entries)
{
    public static Characteristics None { get; } = new([]);

    public IReadOnlyList<KeyValuePair<string, string>> Entries => entries;

    /// <summary>The text, which is empty for a key that is not set.</summary>
    public string this[string key] => IndexOf(key) is var index and >= 0 ? entries[index].Value : "";

    /// <summary>Notes by number. Stata keeps them as note1, note2, ..., with the highest number in note0.</summary>
    public IEnumerable<(int Number, string Text)> Notes =>
        entries
            .Select(entry => (Number: NoteNumber(entry.Key), Text: entry.Value))
            .Where(note => note.Number > 0)
            .OrderBy(note => note.Number);

    /// <summary>Sets a key, or removes it if the text is empty.</summary>
    public Characteristics With(string key, string text)
    {
        var changed = new List<KeyValuePair<string, string>>(entries);
        var index = IndexOf(key);
        if (index >= 0)
        {
            changed.RemoveAt(index);
        }
        if (text.Length > 0)
        {
            changed.Insert(index >= 0 ? index : changed.Count, new(key, text));
        }
        return new(changed);
    }

    public Characteristics WithNote(string text) => WithNote(LastNote + 1, text);

    /// <summary>Replaces a note, or drops it if the text is empty.</summary>
    public Characteristics WithNote(int number, string text)
    {
        var changed = With($"note{number}", text);
        return changed.With("note0", changed.LastNote > 0 ? $"{changed.LastNote}" : "");
    }

    private int LastNote => Notes.LastOrDefault().Number;

    private int IndexOf(string key)
    {
        var index = entries.Count - 1;
        while (index >= 0 && entries[index].Key != key)
        {
            index--;
        }
        return index;
    }

    private static int NoteNumber(string key) =>
        key.StartsWith("note", StringComparison.Ordinal)
        && int.TryParse(key.AsSpan(4), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : 0;
}
