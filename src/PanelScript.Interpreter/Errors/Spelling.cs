namespace PanelScript.Interpreter;

/// <summary>Suggestions for mistyped names.</summary>
internal static class Spelling
{
    /// <summary>"did you mean x?", or null if nothing is close.</summary>
    public static string? Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known, mostEdits: 2) is { } name ? $"did you mean {name}?" : null;

    public static string? Nearest(string typed, IEnumerable<string> known, int mostEdits)
    {
        var (best, bestDistance) = ((string?)null, Math.Min(mostEdits, (typed.Length - 1) / 2) + 1);
        foreach (var name in known.Where(name => Math.Abs(name.Length - typed.Length) <= 2))
        {
            var distance = Distance(typed.ToLowerInvariant(), name.ToLowerInvariant());
            if (distance < bestDistance)
                (best, bestDistance) = (name, distance);
        }
        return best;
    }

    /// <summary>Edits needed, where swapping two neighbours counts as one.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
