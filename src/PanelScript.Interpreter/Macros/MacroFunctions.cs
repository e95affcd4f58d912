namespace PanelScript.Interpreter;

/// <summary>The extended macro functions: what follows the colon in <c>local name : ...</c>.</summary>
internal static class MacroFunctions
{
    public static string Evaluate(string text, Workspace workspace)
    {
        var (name, argument) = Lexical.SplitName(text);
        var (second, rest) = Lexical.SplitName(argument);
        return name switch
        {
            "word" when second == "count" => $"{Lexical.Words(rest).Count}",
            "word" when int.TryParse(second, out var n) && n > 0 && Lexical.SplitName(rest) is ("of", var list) => Lexical
                .Words(list)
                .ElementAtOrDefault(n - 1)
                ?? "",
            "piece"
                when Lexical.Words(argument) is [var place, var length, "of", var whole]
                    && int.TryParse(place, out var n)
                    && int.TryParse(length, out var width)
                    && n > 0
                    && width > 0 => TextTable.Wrap(whole, width).ElementAtOrDefault(n - 1) ?? "",
            "list" => MacroLists.Evaluate(argument, workspace),
            "copy" => Contents(second, rest, workspace),
            "length" or "strlen" => $"{System.Text.Encoding.UTF8.GetByteCount(Contents(second, rest, workspace))}",
            "ustrlen" or "udstrlen" => $"{Contents(second, rest, workspace).EnumerateRunes().Count()}",
            "subinstr" => Substitute(second, rest, workspace),
            "char" => Characteristic(argument, workspace),
            "data" => workspace.Data.Label,
            "dir" => Files(argument, workspace),
            "pwd" => workspace.Directory,
            "all" when second is "globals" or "scalars" or "matrices" => Existing(second, rest, workspace),
            "r" or "e" or "s" when argument is "(scalars)" or "(macros)" or "(matrices)" => ResultNames(
                workspace.ResultsOf(name[0]),
                argument
            ),
            ['r', 'o', 'w', _, ..] or ['c', 'o', 'l', _, ..] => MatrixNames(name, argument, workspace),
            _ when Is("Type") => workspace.Variable(argument).Type.ToString(),
            _ when Is("Format") => workspace.Variable(argument).Format,
            _ when Is("VALue") && Keyword.Abbreviates(second, "label", 1) => workspace.Variable(rest).ValueLabel,
            _ when Is("VARiable") && Keyword.Abbreviates(second, "label", 1) => workspace.Variable(rest).Label,
            _ when Is("SORTedby") => string.Join(' ', workspace.Data.SortedBy.Select(variable => variable.Name)),
            _ when Is("LABel") => Label(argument, workspace),
            _ when Is("DIsplay") => new DisplayLine(argument, verbatim: true).Render(workspace),
            _ when Is("ENVironment") => Environment.GetEnvironmentVariable(Lexical.Unquote(argument)) ?? "",
            _ => throw Unknown(text),
        };

        bool Is(string spelling) => new Keyword(spelling).Matches(name);
    }

    /// <summary>varname[key] or _dta[key].</summary>
    public static string Characteristic(string text, Workspace workspace)
    {
        if (text.TrimEnd(']').Split('[', StringSplitOptions.TrimEntries) is not [var owner, var key])
            throw Unknown($"char {text}");
        var found =
            owner == "_dta"
                ? workspace.Data.Characteristics
                : workspace.FindVariable(owner)?.Characteristics ?? Characteristics.None;
        return key == "" ? string.Join(' ', found.Entries.Select(entry => entry.Key)) : found[key];
    }

    private static ScriptError Unknown(string text) =>
        Errors.Unsupported($"macro function {text.Trim()} is invalid or not supported");

    private static MacroTable Scope(string scope, Workspace workspace) =>
        Keyword.Abbreviates(scope, "local", 3) ? workspace.Frame.Locals
        : Keyword.Abbreviates(scope, "global", 2) ? workspace.Globals
        : throw Errors.Invalid($"'{scope}' found where local or global was expected");

    private static string Contents(string scope, string name, Workspace workspace) =>
        Scope(scope, workspace).GetValueOrDefault(name, "");

    private static string Substitute(string scope, string text, Workspace workspace)
    {
        var parts = Lexical.SplitOutside(text, ',');
        if (parts.Count > 2 || Lexical.Words(parts[0]) is not [var name, var from, var to])
            throw Unknown($"subinstr {scope} {text}");
        var (all, word, count) = (Option.Flag("All", ""), Option.Flag("Word", ""), Option.Raw("Count", "local name", ""));
        var options = new OptionValues([all, word, count], parts.ElementAtOrDefault(1) ?? "");
        var result = Substitution.Replace(
            Contents(scope, name, workspace),
            from,
            to,
            options.Has(all) ? int.MaxValue : 1,
            options.Has(word),
            out var made
        );
        if (options.Get(count) is { } target && Lexical.SplitName(target) is var (countScope, countName))
            Scope(countScope, workspace)[countName] = $"{made}";
        return result;
    }

    /// <summary>label (varname) # [length] [, strict], or the same with a value label's name.</summary>
    private static string Label(string text, Workspace workspace)
    {
        var parts = Lexical.SplitOutside(text, ',');
        if (Lexical.Words(parts[0].Replace(")", ") "), bindBrackets: true) is not [var owner, var number, .. var length])
            throw Unknown($"label {text}");
        var table = workspace.Data.ValueLabels.GetValueOrDefault(
            owner[0] == '(' ? workspace.Variable(owner[1..^1]).ValueLabel : owner
        );
        if (number == "maxlength")
            return $"{table?.Entries.Select(entry => entry.Value.Length).DefaultIfEmpty().Max() ?? 0}";
        var label = table?.Find(workspace.Evaluate(number).Number) ?? (parts is [_, "strict"] ? "" : number);
        return length is [var width] && int.TryParse(width, out var limit) && limit >= 0 && limit < label.Length
            ? label[..limit]
            : label;
    }

    private static string MatrixNames(string function, string argument, Workspace workspace)
    {
        var parts = Lexical.SplitOutside(argument, ',');
        var matrix = new MatrixEvaluator(workspace).Require(ExpressionParser.ParseMatrix(parts[0]));
        var names = function[0] == 'r' ? matrix.RowNames : matrix.ColumnNames;
        var part = function[3..];
        if (part == "sof")
            return $"{names.Count}";
        var words =
            Keyword.Abbreviates(part, "names", 1) ? names.Select(name => name.Name)
            : Keyword.Abbreviates(part, "eq", 1) ? names.Select(name => name.Equation == "" ? "_" : name.Equation)
            : Keyword.Abbreviates(part, "fullnames", 1) ? names.Select(name => name.ToString())
            : throw Unknown(function);
        return string.Join(' ', parts.Count > 1 ? words.Select(Lexical.Quote) : words);
    }

    private static string Files(string text, Workspace workspace)
    {
        if (Lexical.Words(Lexical.SplitOutside(text, ',')[0]) is not [var folder, var kind, var pattern])
            throw Unknown($"dir {text}");
        var path = workspace.PathOf(folder == "" ? "." : folder);
        var found = kind.StartsWith("dir", StringComparison.Ordinal) ? Directory.GetDirectories(path) : Directory.GetFiles(path);
        return string.Join(
            ' ',
            found
                .Select(file => Path.GetFileName(file))
                .Where(name => Substitution.MatchesWildcard(name, pattern))
                .Order(StringComparer.Ordinal)
                .Select(Lexical.Quote)
        );
    }

    private static string Existing(string kind, string pattern, Workspace workspace)
    {
        IEnumerable<string> names =
            kind == "globals" ? workspace.Globals.Keys
            : kind == "scalars" ? workspace.Scalars.Keys
            : workspace.Matrices.Keys;
        return string.Join(
            ' ',
            names.Where(name => pattern == "" || Substitution.MatchesWildcard(name, Lexical.Unquote(pattern)))
        );
    }

    private static string ResultNames(StoredResults results, string kind) =>
        string.Join(
            ' ',
            kind == "(scalars)" ? results.Scalars.Keys
                : kind == "(macros)" ? results.Macros.Keys
                : (IEnumerable<string>)results.Matrices.Keys
        );
}
