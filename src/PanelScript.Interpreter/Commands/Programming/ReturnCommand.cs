namespace PanelScript.Interpreter;

/// <summary>return, ereturn and sreturn.</summary>
internal sealed class ReturnCommand(char resultClass) : ICommand
{
    private static readonly Option<bool> Copy = Option.Flag("copy", "keep the matrix, which is otherwise moved");

    public CommandSyntax Syntax { get; } =
        new(
            resultClass == 'r' ? "RETurn" : $"{char.ToUpperInvariant(resultClass)}RETurn",
            $"List {resultClass}(), or store a program's results there"
        )
        {
            Takes = Parts.Text,
            Usage =
                "list | clear | local name ..."
                + (resultClass == 's' ? "" : " | scalar name = exp | matrix name = matrix")
                + (resultClass == 'r' ? " | add" : ""),
            Options = resultClass == 's' ? [] : [Copy],
            Examples = [$"{(resultClass == 'r' ? "" : resultClass)}return list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (action, rest) = Lexical.SplitName(call.Main);
        if (action is "hidden" or "visible" or "historical")
            (action, rest) = Lexical.SplitName(rest);

        if (Is("LIst"))
            ResultListing.Write(workspace.ResultsOf(resultClass), resultClass, workspace);
        else if (Is("clear"))
            Clear(workspace);
        else if (Is("LOCal"))
            StoreMacro(MacroCommand.Definition(rest, workspace), Target(workspace));
        else if (Is("SCAlar"))
            StoreScalar(ScalarCommand.Definition(rest, Syntax, workspace), Target(workspace));
        else if (Is("MATrix"))
            StoreMatrix(rest, workspace);
        else if (Is("add") && resultClass == 'r')
            Add(workspace.R, Target(workspace));
        else
            throw Errors.InvalidSyntax(Syntax);

        bool Is(string spelling) => new Keyword(spelling).Matches(action);
    }

    private static void StoreMacro((string Name, string Contents) macro, StoredResults target)
    {
        target.Scalars.Remove(macro.Name);
        if (macro.Contents == "")
            target.Macros.Remove(macro.Name);
        else
            target.Macros[macro.Name] = macro.Contents;
    }

    private static void StoreScalar((string Name, Value Value) scalar, StoredResults target)
    {
        target[scalar.Name] = scalar.Value.Number;
        target.Macros.Remove(scalar.Name);
    }

    private static void Add(StoredResults source, StoredResults target)
    {
        foreach (var (name, value) in source.Scalars)
            target.Scalars[name] = value;
        foreach (var (name, value) in source.Macros)
            target.Macros[name] = value;
        foreach (var (name, value) in source.Matrices)
            target.Matrices[name] = value;
    }

    /// <summary>e() is copied first, because stored estimates may be the same object.</summary>
    private StoredResults Target(Workspace workspace) =>
        resultClass switch
        {
            'r' => workspace.Frame.Returns
                ?? throw new ScriptError(151, "non r-class program may not set r()", "define the program with the option rclass"),
            'e' => workspace.E = workspace.E.Copy(),
            _ => workspace.S,
        };

    private void Clear(Workspace workspace)
    {
        if (resultClass == 'e')
            workspace.Post(new(), sample: null);
        else if (resultClass == 's')
            workspace.S = new();
        else if (workspace.Frame.Returns is not null)
            workspace.Frame.Returns = new();
        else
            workspace.R = new();
    }

    private void StoreMatrix(string text, Workspace workspace)
    {
        var parts = Lexical.SplitOutside(text, ',');
        var (name, source) = Lexical.SplitName(parts[0]);
        if (resultClass == 'e' && name is "b" or "V")
            throw Errors.Invalid($"e({name}) is set by ereturn post or ereturn repost");
        var keeps = new OptionValues(Syntax.Options, string.Join(' ', parts.Skip(1))).Has(Copy);
        var expr = ExpressionParser.ParseMatrix(source.TrimStart('='));
        Target(workspace).Matrices[name] = new MatrixEvaluator(workspace).Require(expr);
        if (!keeps && expr is NameExpr moved)
            workspace.Matrices.Remove(moved.Name);
    }
}
