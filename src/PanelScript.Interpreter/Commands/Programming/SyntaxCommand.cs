namespace PanelScript.Interpreter;

internal sealed class SyntaxCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("syntax", "Parse a program's arguments into local macros")
        {
            Takes = Parts.Text,
            Usage = "description",
            Examples = ["local 0 a b, level(90)", "syntax namelist [, Level(cilevel) noCONStant]"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var description = new SyntaxDescription(call.Main);
        var (elements, locals) = (description.Elements, workspace.Frame.Locals);
        var main = elements.Find(element =>
            element.Word is "varlist" or "varname" or "newvarlist" or "newvarname" or "namelist" or "name" or "anything"
        );
        var typed = locals.GetValueOrDefault("0", "");
        var takesEverything = main?.Says("everything") == true;
        var comma = takesEverything ? Lexical.IndexOutside(typed, ',') : 0;
        var clauses = Clauses.Split(comma < 0 ? "" : typed[comma..], assignment: elements.Exists(element => element.Word == "="));

        ReadMain(main, takesEverything ? typed[..(comma < 0 ? typed.Length : comma)].Trim() : clauses.Main, workspace);
        Clause("if", "if", clauses.If);
        Clause("in", "in", clauses.In);
        Clause("using", "using", clauses.Using);
        Clause("=", "exp", clauses.Assignment);
        if (clauses.If is not null)
            ExpressionParser.Parse(clauses.If);
        ReadWeight(elements, clauses.Weight, locals);
        ReadOptions(description.Options, clauses.Options, workspace);

        void Clause(string keyword, string macro, string? text)
        {
            var element = elements.Find(candidate => candidate.Word == keyword);
            if (element is null && text is not null)
                throw Errors.NotAllowed(macro);
            if (element is null)
                return;
            if (text is null && !element.Optional)
                throw Errors.Required(macro);
            locals[macro] =
                text is null ? ""
                : !element.Bare ? $"{keyword} {text}"
                : keyword == "using" ? Lexical.Unquote(text)
                : text;
        }
    }

    private static void ReadMain(SyntaxElement? element, string text, Workspace workspace)
    {
        if (element is null && text != "")
            throw Errors.NotAllowed("varlist");
        if (element is null)
            return;
        var macro =
            element.Word == "anything" ? "anything"
            : element.Word.Contains("var") ? "varlist"
            : "namelist";
        if (text == "" && !element.Optional)
            throw Errors.Required(macro == "anything" ? "something" : macro);
        if (text == "" && element.Word == "varlist" && element.Setting("default") != "none")
            text = "_all";
        workspace.Frame.Locals[element.Setting("name") ?? element.Setting("local") ?? macro] =
            text == "" ? "" : SyntaxValues.Read(element.Word, element, text, workspace);
    }

    private static void ReadWeight(List<SyntaxElement> elements, WeightClause? weight, MacroTable locals)
    {
        var allowed = elements.FindAll(element => WeightClause.TryParse(element.Word + "=1") is not null);
        var kinds = allowed.ConvertAll(element => WeightClause.TryParse(element.Word + "=1")!.Kind);
        if (weight is null)
        {
            if (allowed.Count > 0)
                locals["weight"] = locals["exp"] = "";
            return;
        }
        if (kinds.Count == 0)
            throw Errors.NotAllowed("weights");
        var kind = weight.Kind == WeightKinds.None ? kinds[0] : weight.Kind;
        locals["weight"] = kinds.Contains(kind)
            ? WeightClause.NameOf(kind)
            : throw Errors.NotAllowed(WeightClause.NameOf(kind) + "s");
        locals["exp"] = allowed[^1].Bare ? weight.Expression : $"= {weight.Expression}";
    }

    private static void ReadOptions(List<SyntaxElement> elements, string text, Workspace workspace)
    {
        var locals = workspace.Frame.Locals;
        var declared = elements
            .Where(element => element.Word != "*")
            .Select(element => (Element: element, Option: Declare(element, workspace)))
            .ToList();
        if (elements.Exists(element => element.Word == "*"))
        {
            var known = OptionParser
                .Parse(text)
                .ToLookup(item =>
                    declared.Exists(pair =>
                        pair.Option.Matches(item.Name) && pair.Option.Placeholder is null == item.Argument is null
                    )
                );
            (text, locals["options"]) = (string.Join(' ', known[true]), string.Join(' ', known[false]));
        }

        var values = OwnOptions([.. declared.Select(pair => pair.Option)], text);
        foreach (var (element, option) in declared)
        {
            var isNegative = element.Details is null && element.Word.StartsWith("no", StringComparison.Ordinal);
            locals[element.Setting("local") ?? (isNegative ? option.Name[2..] : option.Name)] = values.Get(option);
        }
    }

    private static Option<string> Declare(SyntaxElement element, Workspace workspace)
    {
        var name = element.Word.ToLowerInvariant();
        if (element.Details is not [var kind, .. var rest])
            return new(new(element.Word), null, "", "", _ => name) { IsRequired = !element.Optional };
        var fallback =
            kind == "cilevel" ? Numbers.ForMacro(workspace.Settings.Level)
            : (kind == "real" || Keyword.Abbreviates(kind, "integer", 3)) && rest is [var given] ? given
            : "";
        return Option.Of(element.Word, kind, fallback, "", argument => argument == "" ? fallback
            : kind == "passthru" ? $"{name}({argument})"
            : SyntaxValues.Read(
                kind,
                element with
                {
                    Details = rest,
                },
                argument,
                workspace
            )) with
        { IsRequired = !element.Optional };
    }

    /// <summary>Stata too refuses what a user's program does not declare, so capture has nothing to note.</summary>
    private static OptionValues OwnOptions(Option[] declared, string text)
    {
        try
        {
            return new(declared, text);
        }
        catch (ScriptError error) when (error.IsUnsupported)
        {
            throw Errors.Invalid(error.Message, error.Hint);
        }
    }
}
