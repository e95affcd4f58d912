namespace PanelScript.Interpreter;

internal sealed class ConfirmCommand : ICommand
{
    private static readonly Option<bool> Exact = Option.Flag("EXact", "variable names may not be abbreviated");

    public CommandSyntax Syntax { get; } =
        new("CONFirm", "Fail unless the arguments are of the stated kind")
        {
            Takes = Parts.Text,
            Usage = "[new|numeric|string|type] variable | [new] file | [integer] number | matrix | scalar | names | format ...",
            Options = [Exact],
            Examples = ["confirm integer number 3", "capture confirm variable absent"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (kind, rest) = Lexical.SplitName(call.Main);
        var qualifier =
            kind is "new" or "numeric" or "date" || Is("STRing") || Is("INTeger") || StorageType.Parse(kind) is not null
                ? kind
                : "";
        if (qualifier != "")
            (kind, rest) = Lexical.SplitName(rest);

        if (Is("Existence"))
            Require(rest != "", 6, "something");
        else if (Is("Variable"))
            ConfirmVariables(qualifier, Clauses.Split(rest), workspace);
        else if (Is("Number"))
            Require(
                Lexical.TryNumber(rest, out var x) && (qualifier == "" || x == Math.Floor(x)),
                7,
                qualifier == "" ? "number" : "integer"
            );
        else if (Is("NAMEs"))
            Require(rest != "" && Lexical.Words(rest).TrueForAll(name => Lexical.IsName(name)), 7, "name");
        else if (Is("FOrmat"))
            Require(
                DisplayFormat.TryParse(rest) is { } format && (qualifier == "" || format.IsString == (qualifier[0] == 's')),
                7,
                "format"
            );
        else if (Is("SCAlar"))
            ScalarListCommand.Named(rest == "" ? "''" : rest, workspace.Scalars, "scalar");
        else if (Is("MATrix"))
            new MatrixEvaluator(workspace).Require(ExpressionParser.Parse(rest));
        else if (Is("File"))
            ConfirmFile(Lexical.Unquote(rest), qualifier == "new", workspace);
        else
            throw Errors.InvalidSyntax(Syntax);

        bool Is(string spelling) => new Keyword(spelling).Matches(kind);

        void Require(bool holds, int code, string expected)
        {
            if (!holds)
                throw Found(rest, expected, code);
        }
    }

    private static ScriptError Found(string text, string expected, int code = 7) =>
        new(code, $"'{text}' found where {expected} expected");

    private static void ConfirmFile(string name, bool isNew, Workspace workspace)
    {
        var path = workspace.PathOf(name);
        if (isNew && File.Exists(path))
            throw new ScriptError(602, $"file {name} already exists");
        if (isNew && !Directory.Exists(Path.GetDirectoryName(path)))
            throw new ScriptError(603, $"file {name} could not be opened");
        if (!isNew && !Path.Exists(path))
            throw Errors.FileNotFound(name);
    }

    private void ConfirmVariables(string qualifier, Clauses clauses, Workspace workspace)
    {
        if (clauses.Main == "")
            throw Found("", "varname");
        if (qualifier == "new")
        {
            NewVariable.ParseList(clauses.Main, workspace.Data);
            return;
        }
        var settings = new OptionValues(Syntax.Options, clauses.Options).Has(Exact)
            ? workspace.Settings with
            {
                AbbreviatesVariables = false,
            }
            : workspace.Settings;
        foreach (var variable in workspace.Data.Match(VarlistParser.Parse(clauses.Main), settings))
        {
            var fits =
                qualifier == ""
                || (
                    StorageType.Parse(qualifier) is { } type ? variable.Type == type : variable.IsString == (qualifier[0] == 's')
                );
            if (!fits)
                throw Found(variable.Name, $"{qualifier} variable");
        }
    }
}
