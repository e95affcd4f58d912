namespace PanelScript.Commands.Models;

internal sealed class PredictNlCommand : ICommand
{
    private static readonly (Option<string?> Option, Func<Inference, double> Read)[] Companions =
    [
        (Option.NewName("se", "store the standard error"), row => row.StandardError),
        (Option.NewName("VARiance", "store the variance"), row => row.StandardError * row.StandardError),
        (Option.NewName("Wald", "store the Wald statistic against 0"), row => row.Statistic * row.Statistic),
        (Option.NewName("p", "store its p-value"), row => row.P),
    ];

    private static readonly Option<string?> Interval = Option.Raw(
        "ci",
        "newvars",
        "store the two ends of the confidence interval"
    );

    public CommandSyntax Syntax { get; } =
        new("predictnl", "A nonlinear prediction for each row, with its standard error")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "[type] newvar = exp",
            Options =
            [
                .. Companions.Select(companion => companion.Option),
                Interval,
                NlcomCommand.Steps,
                MarginsOptions.Differencing[0],
                TableStyle.LevelOption,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "probit union educ married",
                "predictnl odds = predict(pr) / (1 - predict(pr)), se(error) ci(low high)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (target, text) = Assignments.Sides(call.Main, Syntax);
        var (declared, data, count) = (
            NewVariable.Parse(target, workspace.Data),
            new ModelData(workspace),
            workspace.Data.RowCount
        );
        List<(string Name, Func<Inference, double> Read)> wanted =
        [
            (declared.Name, row => row.Estimate),
            .. Companions
                .Where(companion => call.Has(companion.Option))
                .Select(companion => (call.Get(companion.Option)!, companion.Read)),
        ];
        if (call.Get(Interval) is { } names)
        {
            if (Lexical.Words(names) is not [var lower, var upper])
                throw Errors.Invalid("ci() needs two new variables");
            wanted.AddRange([(lower, row => row.Lower), (upper, row => row.Upper)]);
        }
        var (predictor, rows) = (
            ModelExpression.Predictor(text, workspace, data, forMargins: false),
            Selection.Of(call, workspace).Rows
        );
        var values = predictor.Predict(data.AsObserved, rows, count);
        var errors = wanted.Count > 1 ? predictor.StandardErrors(data.AsObserved, rows, count) : new double[count];
        var degrees = WaldTest.ResidualDegrees(workspace);
        var critical = Inference.Critical(TableStyle.Of(call, workspace).Level, degrees);
        var inferences = Array.ConvertAll(Rows.All(count), row =>
            errors[row] == 0
                ? new Inference(values[row], 0, double.NaN, double.NaN, values[row], values[row])
                : Inference.Of(values[row], errors[row], critical, degrees)
        );
        var variables = wanted.ConvertAll(entry =>
            Variable.Numeric(
                entry.Name,
                declared.Type ?? workspace.Settings.DefaultType,
                Array.ConvertAll(inferences, row => Missing.IfNotFinite(entry.Read(row)))
            )
        );
        workspace.Data.AddAll(variables);
        GenerateCommand.NoteMissing(variables[0], workspace.Output);
    }
}
