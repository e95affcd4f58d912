namespace PanelScript.Interpreter;

/// <summary>A variable to be created, as typed: <c>[type] name[:valuelabel]</c>. The type is null where none was given.</summary>
internal sealed record NewVariable(string Name, StorageType? Type = null, string ValueLabel = "")
{
    /// <summary>Reads one, and checks that the data could take it.</summary>
    public static NewVariable Parse(string text, Dataset data) => VarlistBinding.Single(ParseList(text, data));

    /// <summary>Reads a list such as <c>byte a str8 b double(c d) v1-v3</c>, and checks that the data could take them.</summary>
    public static List<NewVariable> ParseList(string text, Dataset data)
    {
        var list = new List<NewVariable>();
        StorageType? type = null;
        var inGroup = false;
        foreach (var word in Lexical.Words(Tighten(Tighten(text, ':'), '-').Replace("(", " ( ").Replace(")", " ) ")))
        {
            if (word is "(" or ")")
                (inGroup, type) = (word == "(", word == "(" ? type : null);
            else if (type is null && (word == "str" ? StorageType.Str(1) : StorageType.Parse(word)) is { } stated)
                type = stated;
            else
            {
                var parts = word.Split(':', 2);
                list.AddRange(Numbered(parts[0]).Select(name => new NewVariable(name, type, parts.Length > 1 ? parts[1] : "")));
                type = inGroup ? type : null;
            }
        }

        var names = new HashSet<string>();
        foreach (var variable in list)
        {
            data.RequireNewName(variable.Name);
            if (!names.Add(variable.Name))
                throw new ScriptError(110, $"variable {variable.Name} already defined");
        }
        return list;
    }

    private static string Tighten(string text, char separator) =>
        string.Join(separator, text.Split(separator, StringSplitOptions.TrimEntries));

    /// <summary>v1-v3 is v1 v2 v3.</summary>
    private static IEnumerable<string> Numbered(string word)
    {
        if (word.Split('-') is not [var first, var last])
            return [word];
        var stub = first.TrimEnd("0123456789".ToCharArray());
        return
            last.StartsWith(stub, StringComparison.Ordinal)
            && int.TryParse(first[stub.Length..], out var from)
            && int.TryParse(last[stub.Length..], out var to)
            && to >= from
            && to - from < Dataset.MaxVariables
            ? Enumerable.Range(from, to - from + 1).Select(number => $"{stub}{number}")
            : throw Errors.InvalidName(word);
    }
}
