namespace PanelScript.Commands.Models;

internal sealed class PredictCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("predict", "Store predictions from the last model")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "[type] {newvar ... | stub*}",
            Options = PredictRequest.Options,
            Examples = ["sysuse keane, clear", "xtset id year", "xtunbal employ L.employ educ", "predict chance, pr"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (model, request) = (FittedModel.Last(workspace), PredictRequest.Of(call));
        var data = model.DataIn(workspace);
        var rows = Selection.Of(call, workspace).Rows;
        var columns = Columns(model, request with { Rows = rows }, data, rows);
        var variables = Declared(call.Main, columns.Count, workspace.Data);
        if (model is FactorModel && variables.Count < columns.Count)
            columns = columns[..variables.Count];
        var isEffects = request.Statistic == "reffects";
        if (variables.Count != columns.Count && (variables.Count > 1 || request.Outcome is not null || isEffects))
        {
            throw new ScriptError(
                variables.Count < columns.Count ? 102 : 103,
                $"predict needs {Numbers.Counted(columns.Count, "new variable")} here",
                isEffects
                    ? "name one for each random effect, or write stub*"
                    : "name one for each outcome, write stub*, or choose one with outcome()"
            );
        }
        if (request.Statistic is null)
            workspace.Output.Line($"(predicting {columns[0].Label}{(variables.Count > 1 ? " and the other outcomes" : "")})");
        else if (variables.Count < columns.Count)
            workspace.Output.Line($"(predicting the first outcome, {columns[0].Label})");

        var values = variables.Select((_, k) => columns[k].Values()).ToList();
        for (var k = 0; k < variables.Count; k++)
        {
            var cells = new double[workspace.Data.RowCount];
            Array.Fill(cells, Missing.Value);
            foreach (var row in rows)
                cells[row] = Missing.IfNotFinite(values[k][row]);
            var variable = Variable.Numeric(variables[k].Name, variables[k].Type ?? workspace.Settings.DefaultType, cells);
            variable.Label = columns[k].Label;
            workspace.Data.Add(variable);
            GenerateCommand.NoteMissing(variable, workspace.Output);
        }
    }

    private static List<(string Label, Func<double[]> Values)> Columns(
        FittedModel model,
        PredictRequest request,
        ModelData data,
        int[] rows
    )
    {
        if (request.Level is not null && model is not MixedModel)
            throw Errors.Invalid("option relevel() is allowed only after mixed");
        if (model.Diagnostics(request, data) is { } diagnostics)
            return [.. diagnostics.Select((column, k) => (model.DiagnosticLabel(request, k), (Func<double[]>)(() => column)))];
        var (errors, count) = (request.Statistic == "stdp", data.Data.RowCount);
        if (errors)
            model.RequireDeltaMethod();
        return
        [
            .. model
                .Predictors(errors ? request with { Statistic = "xb" } : request, data)
                .Select(predictor =>
                    errors
                        ? ("S.E. of the prediction", () => predictor.StandardErrors(data.AsObserved, rows, count))
                        : (predictor.Label, (Func<double[]>)(() => predictor.Predict(data.AsObserved, rows, count)))
                ),
        ];
    }

    private static List<NewVariable> Declared(string text, int outcomes, Dataset data)
    {
        if (text.EndsWith('*') && Lexical.Words(text[..^1]) is [.. var type, var stub])
            text =
                $"{string.Join(' ', type)}({string.Join(' ', Enumerable.Range(1, outcomes).Select(number => $"{stub}{number}"))})";
        var variables = NewVariable.ParseList(text, data);
        if (variables.Exists(variable => variable.Type is { IsString: true }))
            throw Errors.TypeMismatch("a prediction is a number");

        // A type before the first name holds for the rest.
        return variables.ConvertAll(variable => variable with { Type = variable.Type ?? variables[0].Type });
    }
}
