namespace PanelScript.Interpreter;

/// <summary>
/// Checks what a program's caller typed against one element of a syntax description, and gives the macro's contents.
/// </summary>
internal static class SyntaxValues
{
    /// <param name="kind">varlist, numlist, real and so on.</param>
    public static string Read(string kind, SyntaxElement element, string text, Workspace workspace) =>
        kind switch
        {
            "varlist" or "varname" => Counted(Variables(element, text, workspace), element, kind == "varname"),
            "newvarlist" or "newvarname" => NewVariables(element, text, kind == "newvarname", workspace),
            "namelist" or "name" => Counted(
                Lexical.Words(text).ConvertAll(name => Lexical.IsName(name) ? name : throw Errors.InvalidName(name)),
                element,
                kind == "name"
            ),
            "anything" => text,
            "numlist" => Numlist(element, text),
            "real" => Lexical.TryNumber(text, out _) || Missing.TryParse(text, out _)
                ? text
                : throw Errors.Invalid($"'{text}' is not a number"),
            "cilevel" => Lexical.TryNumber(text, out var level) && level is >= 10 and <= 99.99
                ? text
                : throw Errors.Invalid("it must be from 10 to 99.99"),
            _ when Keyword.Abbreviates(kind, "integer", 3) => Lexical.TryNumber(text, out var x) && x == Math.Floor(x)
                ? Numbers.ForMacro(x)
                : throw Errors.Invalid($"'{text}' is not a whole number"),
            _ when Keyword.Abbreviates(kind, "string", 3) => element.Says("asis") ? text : Lexical.Unquote(text),
            _ => throw new ScriptError(197, $"invalid syntax description: {kind} is not a type that PanelScript knows"),
        };

    private static List<string> Variables(SyntaxElement element, string text, Workspace workspace)
    {
        var terms = workspace.Terms(VarlistParser.Parse(text));
        foreach (var term in terms)
        {
            if (term.Plain is null && !element.Says("fv"))
                throw Errors.NotAllowed("factor-variable operators");
            foreach (var (variable, time) in term.Factors.Select(factor => factor.Series))
            {
                if (!time.IsIdentity && !element.Says("ts"))
                    throw Errors.NotAllowed("time-series operators");
                if (element.Says(variable.IsString ? "numeric" : "string"))
                    throw new ScriptError(
                        109,
                        $"{(variable.IsString ? "string" : "numeric")} variables not allowed: {variable.Name}"
                    );
            }
        }
        return terms.ConvertAll(term => term.Name);
    }

    private static string NewVariables(SyntaxElement element, string text, bool single, Workspace workspace)
    {
        var variables = NewVariable
            .ParseList(text, workspace.Data)
            .ConvertAll(variable => variable with { Type = variable.Type ?? workspace.Settings.DefaultType });
        var names = Counted(variables.ConvertAll(variable => variable.Name), element, single);
        workspace.Frame.Locals["typlist"] = string.Join(' ', variables.Select(variable => variable.Type));
        foreach (var variable in element.Says("generate") ? variables : [])
            workspace.Data.Add(Variable.AllMissing(variable.Name, variable.Type!.Value, workspace.Data.RowCount));
        return names;
    }

    private static string Counted(List<string> names, SyntaxElement element, bool single) =>
        names.Count < element.Bound("min", 0) ? throw Errors.TooFewVariables()
        : names.Count > element.Bound("max", single ? 1 : int.MaxValue) ? throw Errors.TooManyVariables()
        : string.Join(' ', names);

    public static string Numlist(SyntaxElement element, string text)
    {
        var values = NumlistParser.Parse(text, element.Says("missingokay") ? Missing.FromCode : null);
        if (values.Count < element.Bound("min", 1))
            throw new ScriptError(122, "invalid numlist has too few elements");
        if (values.Count > element.Bound("max", int.MaxValue))
            throw new ScriptError(123, "invalid numlist has too many elements");
        if (element.Says("integer") && values.Exists(x => x != Math.Floor(x)))
            throw new ScriptError(126, "invalid numlist has noninteger elements");
        if (
            values
                .Zip(values.Skip(1))
                .Any(pair =>
                    (element.Says("ascending") && pair.First >= pair.Second)
                    || (element.Says("descending") && pair.First <= pair.Second)
                )
        )
            throw new ScriptError(124, "invalid numlist has elements out of order");
        foreach (var limit in element.Details?.FindAll(word => word is ['<' or '>', ..]) ?? [])
        {
            var symbol = limit[..(limit.Contains('=') ? 2 : 1)];
            if (!Lexical.TryNumber(limit.AsSpan(symbol.Length), out var bound))
                throw new ScriptError(197, $"invalid range {limit}");
            if (
                values.Exists(x =>
                    !Missing.Is(x) && Operators.Arithmetic(symbol, new ConstantNode(x), new ConstantNode(bound)).At(0) == 0
                )
            )
                throw new ScriptError(125, "invalid numlist has elements outside of allowed range");
        }
        if (element.Says("sort"))
            values.Sort();
        return string.Join(' ', values.Select(Numbers.ForMacro));
    }
}
