namespace PanelScript.Commands.Models;

internal sealed class EstatSummarizeCommand : ICommand
{
    private static readonly string[] Columns = ["mean", "sd", "min", "max"];

    public CommandSyntax Syntax { get; } =
        new("estat SUmmarize", "Summary statistics of the last model's variables, over its sample")
        {
            Takes = Parts.Varlist,
            Options = Option.Cosmetic("LABels NOHEAder EQuation"),
            Examples = ["sysuse wagepan, clear", "regress lwage educ i.union", "estat summarize"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (model, data, rows) = (
            FittedModel.Last(workspace),
            new ModelData(workspace),
            EstimationResults.SampleRows(workspace.Data)
        );
        if (rows.Length == 0)
            throw new ScriptError(2000, "e(sample) marks no rows", "fit the model again");
        var regressors = call.Varlist.IsEmpty
            ? model
                .Regressors.Where(regressor => !regressor.IsBase)
                .Prepend(RegressorNames.Parse(model.Outcome)!)
                .DistinctBy(regressor => regressor.Name)
                .ToList()
            : FactorExpansion.Estimated(workspace.Terms(call.Varlist), data, rows);
        var kind =
            model.Weight is null ? WeightKinds.None
            : model.Weight.Kind == WeightKinds.Frequency ? WeightKinds.Frequency
            : WeightKinds.Analytic;
        var (selection, table) = (new Selection(rows, data.Weights(model.Weight), kind), new SummaryTable(kind, separator: 0));
        var samples = regressors.ConvertAll(regressor => new WeightedSample(
            Array.ConvertAll(data.Values(regressor), Missing.IfNotFinite),
            selection
        ));
        foreach (var (regressor, sample) in regressors.Zip(samples))
            table.Add(regressor.Name, sample, DisplayFormat.General(9));
        workspace.Output.Line($"\nEstimation sample of {model.Command}");
        workspace.Output.Write(table.Table);

        var cells = samples.ConvertAll(sample => new[] { sample.Mean, sample.StandardDeviation, sample.Min, sample.Max });
        var statistics = LabeledMatrix.Build(
            cells.Count,
            Columns.Length,
            (i, j) => cells[i][j],
            regressors.Select(regressor => new MatrixName(regressor.Name)),
            Columns.Select(name => new MatrixName(name))
        );
        workspace.R = new() { Matrices = { ["stats"] = statistics } };
    }
}
