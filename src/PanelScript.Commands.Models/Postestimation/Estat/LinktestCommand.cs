namespace PanelScript.Commands.Models;

/// <summary>Pregibon's test: in a model that is right, the square of the index adds nothing to the index.</summary>
internal sealed class LinktestCommand : ICommand
{
    private const string Models = "regress logit logistic probit cloglog ologit oprobit poisson nbreg";

    public CommandSyntax Syntax { get; } =
        new("linktest", "Test a model's link, by refitting it on its index and the index's square")
        {
            Options = [.. Vce.Options, EstimatorOptions.NoLog],
            Examples = ["sysuse wagepan, clear", "logit union educ exper", "linktest, cluster(nr)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (
            FittedModel.Last(workspace) is not StandardModel model
            || !Models.Split(' ').Contains(model.Command)
            || model is RegressionModel { Kind: "areg" } or PooledModel
        )
            throw new ScriptError(301, $"linktest needs one of: {Models}");
        var (data, fitted) = (new ModelData(workspace), workspace.E);
        var index = model.Predictors(new("xb"), data)[0].Predict(data.AsObserved, model.Sample(data), data.Data.RowCount);
        var weight = model.Weight is null ? "" : $"[{model.Macro("wtype")} {model.Macro("wexp")}]";
        var original = workspace.Data;
        workspace.Data = original.Copy();
        try
        {
            workspace.Data.Put(Variable.Numeric("_hat", StorageType.Double, Array.ConvertAll(index, Missing.IfNotFinite)));
            workspace.Data.Put(
                Variable.Numeric("_hatsq", StorageType.Double, Array.ConvertAll(index, x => Missing.IfNotFinite(x * x)))
            );
            var command = model.Command == "logistic" ? "logit" : model.Command;
            workspace.Runner.Run(
                call.Line with
                {
                    Text = $"{command} {model.Outcome} _hat _hatsq {weight}, {call.Clauses?.Options}",
                }
            );
            var e = workspace.E;
            workspace.R = new() { ["t"] = e.Coefficient("_hatsq") / e.StandardError("_hatsq"), ["df"] = e["df_r"] };
        }
        finally
        {
            (workspace.Data, workspace.E) = (original, fitted);
        }
    }
}
