using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class ListcoefCommand : ICommand
{
    private static readonly Option<bool> Percent = Option.Flag("PERcent", "percentage changes in the odds or the count"),
        Factor = Option.Flag("Factor", "factor changes, the default");

    public CommandSyntax Syntax { get; } =
        new("listcoef", "Coefficients for a change of one unit, and of one standard deviation")
        {
            Takes = Parts.Anything,
            Usage = "[varlist]",
            Options = [Percent, Factor, .. Option.Cosmetic("Help")],
            Examples = ["sysuse wagepan, clear", "logit union educ married", "listcoef, percent"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var profile = new Profile(workspace, Syntax.Name);
        var (model, rows) = (profile.Model, profile.RowsFor(call, allRows: false));
        var isRatio = model.Command is not ("regress" or "probit" or "oprobit" or "cloglog");
        if (model.Command == "mlogit" || (!isRatio && call.OneOf(Percent, Factor) is not null))
            throw Errors.Invalid(
                $"this use of listcoef is not supported after {model.Command}",
                "use margins, or replay with rrr"
            );
        string[] headings =
            !isRatio ? ["bStdX"]
            : call.OneOf(Percent, Factor) == Percent ? ["%", "%StdX"]
            : ["e^b", "e^bStdX"];
        headings = ["b", model.ResidualDf is null ? "z" : "t", "p", .. headings, "SDofX"];
        var variables = profile.Covariates.Find(call.Main == "" ? "_all" : call.Main);
        var cells = variables.ConvertAll<double[]>(variable =>
        {
            var b = Inference.Of(
                model.Stored.Coefficient(variable.Series),
                model.Stored.StandardError(variable.Series),
                0,
                model.ResidualDf
            );
            var spread = new WeightedSample(profile.Data.Values(variable.Series), rows).StandardDeviation;
            double Ratio(double step) =>
                call.Has(Percent) ? 100 * (Math.Exp(b.Estimate * step) - 1) : Math.Exp(b.Estimate * step);
            return [b.Estimate, b.Statistic, b.P, .. isRatio ? [Ratio(1), Ratio(spread)] : new[] { b.Estimate * spread }, spread];
        });
        var table = new TextTable([Fitted(1), Bar, .. headings.Select(_ => Right(11))])
            .Text()
            .Row([model.Outcome, .. headings])
            .Rule();
        foreach (var (variable, row) in variables.Zip(cells))
            table.Row([variable.Series, .. row.Select(cell => Numbers.Fixed(cell, 4))]);
        workspace.Output.Write(table.Text("StdX: for a rise of one standard deviation, SDofX."));
        var names = variables.Select(variable => new MatrixName(variable.Series));
        var matrix = LabeledMatrix.Build(
            cells.Count,
            headings.Length,
            (i, j) => cells[i][j],
            names,
            headings.Select(name => new MatrixName(name))
        );
        workspace.R = new() { Matrices = { ["table"] = matrix } };
    }
}
