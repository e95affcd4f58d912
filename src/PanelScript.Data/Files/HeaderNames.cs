namespace PanelScript.Data;

internal enum NameCase
{
    Lower,
    Upper,
    Preserve,
}

/// <summary>Turns a file's column headings into valid, distinct variable names, as Stata's import commands do.</summary>
internal static class HeaderNames
{
    /// <summary>A heading that leaves nothing usable, or repeats an earlier one, gets the fallback for its position.</summary>
    public static string[] From(IReadOnlyList<string> headings, NameCase letterCase, Func<int, string> fallback)
    {
        var taken = new HashSet<string>();
        var names = new string[headings.Count];
        for (var i = 0; i < names.Length; i++)
        {
            var name = Clean(headings[i], letterCase);
            names[i] = Names.IsValid(name) && taken.Add(name) ? name : "";
        }
        for (var i = 0; i < names.Length; i++)
        {
            for (var attempt = 0; names[i] == ""; attempt++)
            {
                var name = attempt == 0 ? fallback(i) : $"{fallback(i)}_{attempt}";
                names[i] = Names.IsValid(name) && taken.Add(name) ? name : "";
            }
        }
        return names;
    }

    private static string Clean(string heading, NameCase letterCase)
    {
        var name = new System.Text.StringBuilder();
        foreach (var c in heading)
        {
            if (name.Length < Names.MaxLength && (name.Length == 0 ? Names.IsStart(c) : Names.IsPart(c)))
            {
                name.Append(
                    letterCase == NameCase.Lower ? char.ToLowerInvariant(c)
                    : letterCase == NameCase.Upper ? char.ToUpperInvariant(c)
                    : c
                );
            }
        }
        return name.ToString();
    }
}
