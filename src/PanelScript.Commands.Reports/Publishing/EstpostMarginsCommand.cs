namespace PanelScript.Commands.Reports;

internal sealed class EstpostMarginsCommand : ICommand
{
    private static readonly MarginsCommand Margins = new();

    public CommandSyntax Syntax { get; } =
        new("estpost margins", "margins with the option post")
        {
            Takes = Parts.Text,
            Usage = "[as margins]",
            Examples = ["sysuse wagepan, clear", "probit union educ", "estpost margins, dydx(educ)"],
        };

    public IEnumerable<Expr> Check(Invocation call) => ((ICommand)Margins).Check(Posting(call));

    public void Run(Invocation call, Workspace workspace) => Margins.Run(Posting(call), workspace);

    private static Invocation Posting(Invocation call) =>
        Invocation.Parse(Margins.Syntax, call.Line, call.Main + (Lexical.IndexOutside(call.Main, ',') < 0 ? ", post" : " post"));
}
