namespace PanelScript.Interpreter;

/// <summary>Matches a coefficient's name as typed against the names of a matrix's rows or columns.</summary>
internal static class CoefficientNames
{
    public static int Require(IReadOnlyList<MatrixName> names, string typed)
    {
        if (Find(names, typed) is >= 0 and var index)
            return index;
        var equation = MatrixName.Parse(typed).Equation;
        return equation is not ("" or "/" or ['#', ..]) && !names.Any(name => name.Equation == equation)
            ? throw new ScriptError(303, $"equation {equation} not found", "matrix list e(b) shows the names")
            : throw Errors.NotFound(
                $"[{typed}]",
                Spelling.Suggest(typed, names.Select(name => name.Name)) ?? "matrix list e(b) shows the names"
            );
    }

    /// <summary>
    /// The index, or -1. Without an equation, the first that has the name is taken. Variables' names may be abbreviated,
    /// and /name also finds name:_cons, its older spelling.
    /// </summary>
    public static int Find(IReadOnlyList<MatrixName> names, string typed, bool abbreviations = true)
    {
        var (equation, name) = MatrixName.Parse(typed);
        if (equation is ['#', .. var digits] && int.TryParse(digits, out var number))
            equation = names.Select(known => known.Equation).Distinct().ElementAtOrDefault(number - 1) ?? equation;

        var candidates = Enumerable.Range(0, names.Count).Where(i => equation == "" || names[i].Equation == equation).ToList();
        var index = candidates.FindIndex(i => names[i].Name == name);
        if (index < 0 && Canonical(name) is var wanted)
            index = candidates.FindIndex(i => Canonical(names[i].Name) == wanted);
        if (index >= 0)
            return candidates[index];

        var respelled =
            equation == "/" ? new MatrixName(name, "_cons")
            : name == "_cons" ? new MatrixName("/", equation)
            : null;
        if (Enumerable.Range(0, names.Count).FirstOrDefault(i => names[i] == respelled, -1) is >= 0 and var other)
            return other;

        var extended = abbreviations ? candidates.FindAll(i => Abbreviates(name, names[i].Name)) : [];
        return extended.DistinctBy(i => names[i].Name).Count() == 1 ? extended[0] : -1;
    }

    /// <summary>
    /// One spelling for all that mean the same coefficient: l.y, L1.y and L.y; a#b and b#a; 1b.x, 1o.x and 1.x; c.x and x.
    /// </summary>
    public static string Canonical(string name) => string.Join('#', Factors(name).Select(part => part.Operators + part.Variable));

    private static bool Abbreviates(string typed, string name)
    {
        var (shortened, full) = (Factors(typed), Factors(name));
        return shortened.Count == full.Count
            && shortened
                .Zip(full)
                .All(pair =>
                    pair.First.Operators == pair.Second.Operators
                    && pair.First.Variable.Length > 0
                    && pair.Second.Variable.StartsWith(pair.First.Variable, StringComparison.Ordinal)
                );
    }

    private static List<(string Operators, string Variable)> Factors(string name) =>
        [
            .. name.Replace(" ", "")
                .Split('#', '@')
                .Select(Factor)
                .OrderBy(part => part.Variable + " " + part.Operators, StringComparer.Ordinal),
        ];

    private static (string Operators, string Variable) Factor(string text)
    {
        var (time, level, start) = (TimeOperator.Identity, (int?)null, 0);
        try
        {
            for (int end; start < text.Length && (end = OperatorPrefix.Scan(text, start)) > start; start = end)
            {
                var prefix = new OperatorPrefix(text[start..(end - 1)]);
                if (prefix.Times.Count != 1 || prefix.Factor.Levels is { Count: not 1 })
                    return ("", text);
                (time, level) = (time.Then(prefix.Times[0]), prefix.Factor.Levels?[0] ?? level);
            }
        }
        catch (SyntaxException)
        {
            return ("", text); // not a variable's name, so it is compared as it stands
        }
        return (level is null && time.IsIdentity ? "" : $"{level}{time}.", text[start..]);
    }
}
