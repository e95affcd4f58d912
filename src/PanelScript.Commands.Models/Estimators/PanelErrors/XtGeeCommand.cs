namespace PanelScript.Commands.Models;

internal sealed class XtGeeCommand : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new("xtgee", "Population-averaged panel model, by generalised estimating equations")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                GlmChoice.FamilyOption,
                GlmChoice.LinkOption,
                .. GeeFit.Options,
                EstimatorOptions.Panel,
                EstimatorOptions.NoConstant,
                EstimatorOptions.AsIs,
                EstimatorOptions.OffsetOption,
                EstimatorOptions.Exposure,
                DisplayOptions.Exponentiated,
                EstimatorOptions.Iterate,
                EstimatorOptions.Tolerance,
                EstimatorOptions.NoLog,
                .. EstimatorOptions.Linear,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "xtgee union educ i.married, family(binomial) link(probit) corr(ar 1) vce(robust)",
                "margins, dydx(*)",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        GlmChoice.Of(call) is { FamilyName: "nbinomial", Argument: "ml" }
            ? throw Errors.Unsupported("family(nbinomial ml) is not allowed here", "give the alpha that nbreg estimates")
            : [];

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        GeeFit.Fit(run, GlmChoice.Of(run.Call));
    }

    protected override StandardModel Model(EstimationResults results) => new GeeModel(results);
}

internal sealed class WorkingCorrelationCommand(string spelling) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, "The working correlation matrix, after xtgee")
        {
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtgee lwage exper, corr(ar 2)", spelling.ToLowerInvariant()],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<GeeModel>(workspace, "xtgee");
        var matrix = model.Stored.Matrices.GetValueOrDefault("R")
            ?? throw new ScriptError(908, "the panels are too long for the matrix to be kept");
        var places = Rows.All(matrix.RowCount);
        var table = new TextTable([Column.Right(5), Column.Bar, .. places.Select(_ => Column.Right(9))])
            .Text()
            .Text($"Estimated correlation within {model.Macro("ivar")}")
            .Row(["", .. places.Select(place => $"c{place + 1}")])
            .Rule();
        foreach (var row in places)
            table.Row([$"r{row + 1}", .. places[..(row + 1)].Select(column => Numbers.Fixed(matrix[row, column], 4))]);
        workspace.Output.Write(table);
        workspace.R = new() { Matrices = { ["R"] = matrix } };
    }
}
