namespace PanelScript.Commands.Models;

internal sealed class NlcomCommand : ICommand
{
    private static readonly Option<bool> Post = Option.Flag("post", "make the results the last estimates");
    private static readonly Option<bool> NoHeader = Option.Flag("NOHEADer", "do not list the expressions");
    private static readonly Option<double> Degrees = Option.Real(
        "df",
        0,
        "use Student's t with these degrees of freedom",
        min: 1
    );

    public static readonly Option<int> Steps = Option.Integer(
        "ITERate",
        100,
        "not needed: it bounds Stata's search for a step",
        min: 0
    );

    public CommandSyntax Syntax { get; } =
        new("nlcom", "Nonlinear combinations of coefficients, by the delta method")
        {
            Needs = Parts.Anything,
            Usage = "{[name:] exp | ([name:] exp) ...}",
            Options = [Post, NoHeader, Degrees, Steps, .. TableStyle.Options],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage c.exper##c.exper",
                "nlcom peak: -_b[exper] / (2*_b[c.exper#c.exper])",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (earlier, reader) = (workspace.E, new LinearCombinations(workspace));
        var named = TestCommand
            .Specifications(call.Main)
            .Select(
                (text, k) =>
                    Lexical.SplitName(text) is (not "" and var name, [':', .. var rest])
                        ? (Name: name, Text: rest.Trim())
                        : (Name: $"_nl_{k + 1}", Text: text)
            )
            .ToList();
        var estimates = Estimates.Of(
            named.ConvertAll(entry => new Reported(
                new("", entry.Name),
                reader.Identified(ModelExpression.Function(entry.Text, workspace))
            )),
            reader.Estimates.V
        );
        var table = new CoefficientTable(estimates, TableStyle.Of(call, workspace), call.Has(Degrees) ? call.Get(Degrees) : null)
        {
            Title = earlier.Macros.GetValueOrDefault("depvar", ""),
        };
        if (!call.Has(NoHeader))
            workspace.Output.Line($"\n{string.Concat(named.Select(entry => $"{entry.Name,12}:  {entry.Text}\n"))}");
        table.Write(workspace);

        var results = new EstimationResults { ["N"] = earlier["N"] };
        if (call.Has(Degrees))
            results["df_r"] = call.Get(Degrees);
        results.Store(estimates);
        workspace.R = results.Copy();
        workspace.R.Matrices["table"] = table.Matrix();
        if (!call.Has(Post))
            return;
        (results.Macros["cmd"], results.Macros["depvar"], results.Macros["properties"]) = ("nlcom", table.Title, "b V");
        workspace.E = results;
    }
}
