using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class PrchangeCommand : SpostCommand
{
    private static readonly string[] Headings = ["min->max", "0->1", "-+1/2", "-+sd/2", "MargEfct"];

    public override CommandSyntax Syntax { get; } =
        new("prchange", "How the predictions at one point change with each regressor")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[varlist]",
            Options = [.. Common, .. Option.Cosmetic("Fromto Help")],
            Examples = ["sysuse wagepan, clear", "logit union educ married", "prchange, x(married=1)"],
        };

    protected override void Run(Invocation call, Profile profile, Dictionary<string, double> point, Selection rows)
    {
        var (workspace, variables) = (profile.Data.Workspace, profile.Covariates.Find(call.Main == "" ? "_all" : call.Main));
        double[][] Changes(ModelVariable variable)
        {
            double[] At(double value) =>
                [.. Predictions(profile, new(point) { [variable.Series] = value }).Select(prediction => prediction.Value.Value)];
            double[] Between(double from, double to) => Linear.Plus(At(to), -1, At(from));
            var (centre, sample) = (point[variable.Series], new WeightedSample(profile.Data.Values(variable.Series), rows));
            return
            [
                Between(sample.Min, sample.Max),
                Between(0, 1),
                Between(centre - 0.5, centre + 0.5),
                Between(centre - (sample.StandardDeviation / 2), centre + (sample.StandardDeviation / 2)),
                [.. Predictions(profile, point, variable.Series).Select(slope => slope.Value.Value)],
            ];
        }
        var changes = variables.ConvertAll(Changes);
        foreach (var (k, (name, label, _)) in Predictions(profile, point).Index().Skip(profile.IsBinary ? 1 : 0))
        {
            var table = new TextTable([Fitted(1), Bar, .. Headings.Select(_ => Right(10))])
                .Text()
                .Row([label, .. Headings])
                .Rule();
            foreach (var (variable, change) in variables.Zip(changes))
                table.Row([variable.Series, .. change.Select(ofKind => Numbers.Fixed(ofKind[k], 4))]);
            workspace.Output.Write(table);
            workspace.R.Matrices[profile.Predictors.Count > 1 ? $"change_{name}" : "change"] = LabeledMatrix.Build(
                variables.Count,
                Headings.Length,
                (i, j) => changes[i][j][k],
                variables.Select(variable => new MatrixName(variable.Series)),
                Headings.Select(heading => new MatrixName(heading))
            );
        }
    }
}
