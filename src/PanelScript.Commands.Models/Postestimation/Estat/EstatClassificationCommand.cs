namespace PanelScript.Commands.Models;

internal sealed class EstatClassificationCommand(string spelling) : ICommand
{
    private static readonly Option<double> Cutoff = Option.Real(
        "CUToff",
        0.5,
        "the least probability that predicts a success",
        min: 0,
        max: 1
    );

    public CommandSyntax Syntax { get; } =
        new(spelling, "How well a binary model classifies")
        {
            Takes = Parts.IfIn,
            Options = [Cutoff, BinaryPredictions.All],
            Examples = ["sysuse wagepan, clear", "logit union lwage black", "estat classification, cutoff(.3)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (predictions, cutoff) = (BinaryPredictions.Of(call, workspace), call.Get(Cutoff));
        double Count(bool actual, bool predicted) =>
            predictions.Count((success, probability) => success == actual && probability >= cutoff == predicted);
        var (hits, alarms, misses, rejections) = (Count(true, true), Count(false, true), Count(true, false), Count(false, false));
        var counts = new TextTable(Column.Right(10), Column.Bar, Column.Right(12), Column.Right(12), Column.Bar, Column.Right(12))
            .Text()
            .Row("Classified", "True D", "True ~D", "Total")
            .Rule();
        void Row(string name, double successes, double failures) =>
            counts.Row(name, Numbers.Count(successes), Numbers.Count(failures), Numbers.Count(successes + failures));
        Row("+", hits, alarms);
        Row("-", misses, rejections);
        counts.Rule();
        Row("Total", hits + misses, alarms + rejections);
        workspace.Output.Write(
            counts.Text().Text($"Classified + if Pr(D) >= {Numbers.General(cutoff)}; D is {predictions.Model.Outcome} != 0")
        );

        (string Name, string Label, string Formula, double Part, double Others)[] rates =
        [
            ("P_p1", "Sensitivity", "Pr( +| D)", hits, misses),
            ("P_n0", "Specificity", "Pr( -|~D)", rejections, alarms),
            ("P_1p", "Positive predictive value", "Pr( D| +)", hits, alarms),
            ("P_0n", "Negative predictive value", "Pr(~D| -)", rejections, misses),
            ("P_p0", "False + rate for true ~D", "Pr( +|~D)", alarms, rejections),
            ("P_n1", "False - rate for true D", "Pr( -| D)", misses, hits),
            ("P_0p", "False + rate for classified +", "Pr(~D| +)", alarms, hits),
            ("P_1n", "False - rate for classified -", "Pr( D| -)", misses, rejections),
            ("P_corr", "Correctly classified", "", hits + rejections, alarms + misses),
        ];
        var table = new TextTable(Column.Left(32), Column.Left(9), Column.Right(9)).Border();
        workspace.R = new();
        foreach (var (name, label, formula, part, rest) in rates)
            table.Row(label, formula, Numbers.Fixed(workspace.R[name] = 100 * part / (part + rest), 2) + "%");
        workspace.Output.Write(table.Border());
    }
}
