namespace PanelScript.Commands.Models;

/// <summary>
/// Reads from(): a matrix, or name=value pairs; with copy, values by position; with skip, names that the model lacks are passed
/// over.
/// </summary>
internal static class StartingValues
{
    public static readonly Option<string?> From = Option.Raw("from", "matrix or name=# ... [, skip copy]", "starting values");
    private static readonly Option<bool> Skip = Option.Flag("skip", "pass over names that the model lacks");
    private static readonly Option<bool> Copy = Option.Flag("copy", "take the values by position");

    /// <param name="names">The columns that e(b) will have.</param>
    public static Dictionary<CoefficientName, double> Read(string text, IReadOnlyList<CoefficientName> names, Workspace workspace)
    {
        var comma = Lexical.IndexOutside(text, ',');
        var options = new OptionValues([Skip, Copy], comma < 0 ? "" : text[(comma + 1)..]);
        var given = Lexical
            .Words(
                string.Join('=', (comma < 0 ? text : text[..comma]).Split('=', StringSplitOptions.TrimEntries)),
                bindBrackets: true
            )
            .SelectMany(word => Entries(word, workspace))
            .ToList();
        if (options.Has(Copy) && given.Count != names.Count)
            throw new ScriptError(
                503,
                $"from() gives {Numbers.Counted(given.Count, "value")}, and the model has {names.Count} coefficients"
            );

        var known = names.Select(name => new MatrixName(name.Equation, name.Name)).ToList();
        var starts = new Dictionary<CoefficientName, double>();
        for (var k = 0; k < given.Count; k++)
        {
            var position = options.Has(Copy) ? k : CoefficientNames.Find(known, given[k].Name);
            if (position >= 0)
                starts[names[position]] = Missing.Is(given[k].Value)
                    ? throw new ScriptError(504, "from() has missing values")
                    : given[k].Value;
            else if (!options.Has(Skip))
                throw new ScriptError(
                    111,
                    $"from(): the model has no coefficient {given[k].Name}",
                    "add skip, or copy to go by position"
                );
        }
        return starts;
    }

    private static IEnumerable<(string Name, double Value)> Entries(string word, Workspace workspace)
    {
        if (word.Split('=') is [var name, var value])
            return [(name, workspace.Evaluate(value).Number)];
        if (Lexical.TryNumber(word, out var number))
            return [(word, number)];
        var matrix = (word == "e(b)" ? workspace.E.B : workspace.Matrices.GetValueOrDefault(word))
            ?? throw Errors.NotFound($"matrix {word}");
        return matrix.ColumnNames.Select((column, k) => (column.ToString(), matrix[0, k]));
    }
}
