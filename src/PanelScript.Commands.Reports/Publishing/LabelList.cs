namespace PanelScript.Commands.Reports;

/// <summary>An option's argument of the form <c>words [, suboptions]</c>.</summary>
internal sealed record LabelList(string Text, OptionValues Options) : IHasOptions
{
    public static readonly Option<bool> None = Option.Flag("none", "leave these labels out");

    public List<string> Words => Lexical.Words(Text);

    public bool IsNone => Text == "none" || Options.Has(None);

    public static Option<LabelList?> Declare(string spelling, string placeholder, string help, params Option[] suboptions) =>
        Option.Of<LabelList?>(spelling, placeholder, null, help, text =>
            Lexical.IndexOutside(text, ',') is >= 0 and var comma
                ? new(text[..comma].Trim(), new([.. suboptions, .. CosmeticOptions.OfLabels], text[(comma + 1)..]))
                : new(text, new(suboptions, ""))
        );

    public static Option<List<string>> WordsOption(string spelling, string placeholder, string help) =>
        Option.Of<List<string>>(spelling, placeholder, [], help, text => Lexical.Words(text));

    public static List<(string Key, string Value)> Pairs(string text) =>
        Lexical.Words(text) is { } words && words.Count % 2 == 0
            ? [.. words.Chunk(2).Select(pair => (pair[0], pair[1]))]
            : throw Errors.Invalid($"{text} does not come in pairs", "put quotes around a text that has spaces");

    /// <summary>Several quoted lines, or one line without quotes.</summary>
    public static List<string> Lines(string text) =>
        text == "" ? []
        : Lexical.StartsQuote(text, 0) ? Lexical.Words(text)
        : [text];

    /// <summary>The item at a place, where the last stands for all that follow it.</summary>
    public static T? At<T>(IReadOnlyList<T> items, int place) =>
        items.Count == 0 ? default : items[Math.Min(place, items.Count - 1)];
}
