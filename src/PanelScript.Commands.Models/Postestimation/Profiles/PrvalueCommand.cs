using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class PrvalueCommand : SpostCommand
{
    private static readonly Option<bool> Save = Option.Flag("Save", "keep this point for diff"),
        Difference = Option.Flag("Diff", "give the change from the point that was kept"),
        Delta = Option.Flag("DELta", "intervals by the delta method, the default");

    public override CommandSyntax Syntax { get; } =
        new("prvalue", "Predictions at one value of each regressor")
        {
            Takes = Parts.IfIn,
            Options = [Save, Difference, Delta, .. Common],
            Examples =
            [
                "sysuse wagepan, clear",
                "logit union educ married",
                "prvalue, x(married=0) save",
                "prvalue, x(married=1) diff",
            ],
        };

    protected override void Run(Invocation call, Profile profile, Dictionary<string, double> point, Selection rows)
    {
        const string Kept = "_PRVsav";
        var (workspace, predictions) = (profile.Data.Workspace, Predictions(profile, point));
        if (call.Has(Difference))
        {
            if (
                workspace.Matrices.GetValueOrDefault(Kept) is not { } kept
                || !kept.ColumnNames.Select(column => column.Name).SequenceEqual(point.Keys)
            )
                throw new ScriptError(301, "no point was kept for this model", "run prvalue, save first");
            var before = Predictions(profile, point.Keys.Index().ToDictionary(name => name.Item, name => kept[0, name.Index]));
            predictions =
            [
                .. predictions.Zip(before, (now, then) => ($"d{now.Name}", $"Change in {now.Label}", now.Value - then.Value)),
            ];
        }
        if (call.Has(Save))
            workspace.Matrices[Kept] = Profile.Matrix(point);
        var table = new TextTable(Fitted(1), Bar, Right(11), Right(14), Right(12))
            .Text()
            .Row(profile.Model.Command, "Prediction", $"[{TableStyle.Of(call, workspace).Level}% Conf.", "Interval]")
            .Rule();
        foreach (var (name, label, value) in predictions)
        {
            var interval = Interval(value, profile, call);
            (workspace.R[name], workspace.R[$"{name}_lo"], workspace.R[$"{name}_hi"]) = (
                value.Value,
                interval.Lower,
                interval.Upper
            );
            table.Row(label, Numbers.Fixed(value.Value, 4), Numbers.Fixed(interval.Lower, 4), Numbers.Fixed(interval.Upper, 4));
        }
        workspace.Output.Write(table);
    }
}
