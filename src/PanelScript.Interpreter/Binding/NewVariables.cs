namespace PanelScript.Interpreter;

internal static class NewVariables
{
    /// <summary>Adds all of the variables or, if a name is taken or invalid, none.</summary>
    public static void AddAll(this Dataset data, IEnumerable<Variable> variables)
    {
        var (list, names) = (variables.ToList(), new HashSet<string>());
        foreach (var variable in list)
        {
            data.RequireNewName(variable.Name);
            if (!names.Add(variable.Name))
                throw new ScriptError(110, $"variable {variable.Name} already defined");
        }
        list.ForEach(variable => data.Add(variable));
    }

    /// <summary>A copy under another name that is missing outside the rows.</summary>
    public static Variable CopyIn(this Variable source, ReadOnlySpan<int> rows, string name)
    {
        if (rows.Length == source.Length)
            return source.Copy(name);
        var taken = Enumerable.Repeat(Rows.None, source.Length).ToArray();
        foreach (var row in rows)
            taken[row] = row;
        return source.Take(taken).Copy(name);
    }

    /// <summary>The names in a generate() option, one for each of the old variables.</summary>
    public static List<string> NamesFor(List<Variable> sources, string list, Dataset data) =>
        NewVariable.ParseList(list, data).ConvertAll(variable => variable.Name) is var names && names.Count == sources.Count
            ? names
            : throw Errors.Invalid(
                $"generate() has {Numbers.Counted(names.Count, "name")} for {Numbers.Counted(sources.Count, "variable")}"
            );
}
