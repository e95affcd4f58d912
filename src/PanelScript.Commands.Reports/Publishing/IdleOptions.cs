namespace PanelScript.Commands.Reports;

/// <summary>Names the options of a table that were given, and that another option or the format leaves without effect.</summary>
internal static class IdleOptions
{
    private static readonly (string Winner, string Losers)[] Overrides =
    [
        ("cells", "beta main aux t z se p ci not abs staraux wide parentheses brackets"),
        ("stats", "r2 ar2 pr2 aic bic scalars sfmt obs obslast"),
        ("not", "aux t z se p ci abs staraux wide parentheses brackets"),
        ("main", "beta"),
        ("noparentheses", "parentheses brackets"),
        ("nostar", "star starlevels staraux"),
        ("noobs", "obs obslast"),
        ("nomtitles", "mtitles mlabels depvars"),
        ("mlabels", "mtitles"),
        ("fragment", "page longtable alignment width"),
        ("prehead", "page longtable alignment width"),
    ];

    private static readonly (string Option, string Formats)[] Particular =
    [
        ("longtable", "tex booktabs"),
        ("alignment", "tex booktabs"),
        ("width", "tex booktabs html"),
        ("page", "tex booktabs html rtf xml docx xlsx"),
    ];

    public static IEnumerable<string> Notes(Invocation call, TableFormat format, TableLayout layout)
    {
        var given = call.Syntax.Options.Where(call.Has).Select(option => option.Name).ToHashSet();
        foreach (var (winner, losers) in Overrides)
        {
            if (given.Contains(winner) && losers.Split(' ').Where(given.Contains).ToList() is [_, ..] idle)
                yield return $"with {winner}, these options have no effect: {string.Join(", ", idle)}";
        }
        foreach (var (option, formats) in Particular)
        {
            if (given.Contains(option) && !formats.Split(' ').Contains(format.Name))
                yield return $"{option} has no effect in the format {format.Name}";
        }
        Option[] markup = [TableOptions.GroupPrefix, TableOptions.GroupSuffix, TableOptions.GroupRule];
        if (
            format.Name is not ("tex" or "booktabs")
            && call.Get(TableOptions.Groups) is { } groups
            && markup.Any(groups.Options.Has)
        )
            yield return "prefix(), suffix() and erepeat() in mgroups() are for LaTeX, and were left out";

        bool IsPlaced(string name) => call.Arguments.Contains("@" + name, StringComparison.Ordinal);
        if (given.Contains("title") && (layout.Fragment || layout.PreHead is not null) && !IsPlaced("title"))
            yield return "title() was left out; put @title in prehead() to place it";
        if (!layout.Fragment && layout.PostFoot is null)
            yield break;
        if (given.Contains("note") && !IsPlaced("note"))
            yield return "note() was left out; put @note in postfoot() to place it";
        if (given.Contains("legend") && !IsPlaced("starlegend"))
            yield return "legend was left out; put @starlegend in postfoot() to place it";
        if (given.Contains("addnotes"))
            yield return "addnotes() was left out; write the notes in postfoot()";
    }
}
