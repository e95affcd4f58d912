using System.Text;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;

namespace PanelScript.Cli;

/// <summary>Ctrl-R: the earlier commands that contain what has been typed, the latest first.</summary>
internal sealed class HistorySearch(string? file)
{
    private readonly List<string> _entries = Saved(file);

    public static bool IsKey(ConsoleKeyInfo key) => key is { Key: ConsoleKey.R, Modifiers: ConsoleModifiers.Control };

    public void Add(string entry) => _entries.Add(entry);

    public List<CompletionItem> Matching(string typed, int width) =>
        [
            .. Enumerable
                .Reverse(_entries)
                .Where(entry => entry.Trim() != "" && entry.Contains(typed, StringComparison.OrdinalIgnoreCase))
                .Distinct()
                .Select((entry, age) => new Item(entry, age, width)),
        ];

    /// <summary>The line editor keeps each entry as a line of Base64.</summary>
    private static List<string> Saved(string? file)
    {
        try
        {
            return file is null
                ? []
                :
                [
                    .. File.ReadLines(file)
                        .Where(line => System.Buffers.Text.Base64.IsValid(line))
                        .Select(line => Encoding.UTF8.GetString(Convert.FromBase64String(line))),
                ];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Enter takes it, as Tab does.</summary>
    private sealed class Item(string entry, int age, int width)
        : CompletionItem(
            entry,
            Interpreter.TextTable.Cut(entry.ReplaceLineEndings(" "), width),
            commitCharacterRules: [new(CharacterSetModificationKind.Add, ['\n'])]
        )
    {
        public override int GetCompletionItemPriority(string text, int caret, TextSpan spanToBeReplaced) =>
            ReplacementText.Contains(text, StringComparison.OrdinalIgnoreCase) ? int.MaxValue - age : int.MinValue;
    }
}
