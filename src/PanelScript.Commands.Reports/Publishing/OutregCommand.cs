namespace PanelScript.Commands.Reports;

/// <summary>The first outreg, as outreg2 with other defaults: t statistics, labels, and two levels of stars.</summary>
internal sealed class OutregCommand : ICommand
{
    private static readonly Outreg2Command Successor = new();

    public CommandSyntax Syntax { get; } =
        new("outreg", "outreg2, with the defaults of its forerunner")
        {
            Needs = Parts.Text,
            Usage = "[varlist] using filename [, options of outreg2]",
            Examples = ["sysuse wagepan, clear", "regress lwage educ", "outreg using wages, replace se 3aster"],
        };

    public IEnumerable<Expr> Check(Invocation call) => Successor.Check(Translated(call));

    public void Run(Invocation call, Workspace workspace) => Successor.Run(Translated(call), workspace);

    private static Invocation Translated(Invocation call)
    {
        var clauses = Clauses.Split(call.Main);
        var file = Lexical.Unquote(clauses.Using ?? throw Errors.Required("using"));
        var given = OptionParser
            .Parse(clauses.Options)
            .Select(item => OptionValues.Match(item, Successor.Syntax.Options).Name)
            .ToList();
        string Unless(string names, string usual) => names.Split(' ').Any(given.Contains) ? "" : usual;
        string[] options =
        [
            Unless("nolabel", "label"),
            Unless("se pvalue ci beta nose stats", "tstat"),
            Unless("3aster 10pct alpha", "2aster"),
            Unless("dec bdec", "bdec(3) sdec(3) cdec(3)"),
            Unless("dec tdec", "tdec(2)"),
            Unless("rdec", "rdec(2)"),
            clauses.Options,
        ];
        var target = Lexical.Quote(Path.HasExtension(file) ? file : file + ".out");
        return Invocation.Parse(Successor.Syntax, call.Line, $"{clauses.Main} using {target}, {string.Join(' ', options)}");
    }
}
