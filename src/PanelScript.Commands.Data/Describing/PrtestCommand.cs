using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class PrtestCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("prtest", "Large-sample tests of proportions")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname [== # | == varname]",
            By = ByMode.Repeated,
            Options = [Comparison.By, Comparison.Level],
            Examples = ["sysuse wagepan, clear", "prtest union, by(married)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var ((first, second, hypothesis), level) = (Comparison.Read(call, workspace), Comparison.LevelOf(call, workspace));
        var sides = new[] { first, second }.OfType<Comparison.Side>().ToList();
        if (sides.Exists(side => side.Rows.Rows.Any(row => side.Values[row] is not (0 or 1))))
            throw new ScriptError(450, "prtest needs variables that are 0 or 1");
        if (second is null && hypothesis is not (> 0 and < 1))
            throw Errors.Invalid("the proportion must lie between 0 and 1");

        var critical = Tails.InverseNormal(0.5 + level / 200);
        var table = new TextTable(Right(12), Bar, Right(8), Right(12), Right(12), Right(20), Right(12))
            .Text()
            .Text($"{(second is null ? "One" : "Two")}-sample test of proportion{(second is null ? "" : "s")}")
            .Border()
            .Text(
                $"{(call.Has(Comparison.By) ? "Group" : "Variable"),12} |     Obs        Mean    Std. Err."
                    + $"[{level}% Conf. Interval]".PadLeft(31)
            )
            .Rule();
        var results = new StoredResults { ["level"] = level };
        var variances = sides.ConvertAll(side => side.Sample.Mean * (1 - side.Sample.Mean) / side.Sample.N);
        foreach (var (k, side) in sides.Index())
        {
            Row(TextTable.Abbreviate(side.Name, 12), Numbers.Count(side.Sample.N), side.Sample.Mean, Math.Sqrt(variances[k]));
            foreach (var suffix in new[] { second is null ? "" : $"{k + 1}", $"_{k + 1}" }) // Stata 15 renamed them
                (results["N" + suffix], results["P" + suffix], results["se" + suffix]) = (
                    side.Sample.N,
                    side.Sample.Mean,
                    Math.Sqrt(variances[k])
                );
        }

        var estimate = first.Sample.Mean - (second?.Sample.Mean ?? hypothesis);
        var underNull = second is null ? hypothesis : sides.Sum(side => side.Sample.Sum) / sides.Sum(side => side.Sample.N);
        var nullError = Math.Sqrt(underNull * (1 - underNull) * sides.Sum(side => 1 / side.Sample.N));
        if (second is not null)
        {
            (results["P_diff"], results["se_diff"], results["se_diff0"]) = (estimate, Math.Sqrt(variances.Sum()), nullError);
            table.Rule();
            Row("diff", "", estimate, results["se_diff"]);
            table.Row("", "", "under Ho:", Numbers.General(nullError));
        }
        var z = estimate / nullError;
        (results["z"], results["p_l"], results["p"], results["p_u"]) = (
            z,
            Tails.Normal(z),
            2 * Tails.Normal(-Math.Abs(z)),
            Tails.Normal(-z)
        );
        workspace.R = results;

        var (subject, definition) = second is null
            ? ("p", $"proportion({first.Name})")
            : ("diff", $"prop({first.Name}) - prop({second.Name})");
        workspace.Output.Write(
            table
                .Border()
                .Text($"{$"    {subject} = {definition}",-65} z = {Numbers.Fixed(z, 4),8}")
                .Text($"Ho: {subject} = {Numbers.General(hypothesis)}")
                .Text(Comparison.Alternatives(subject, Numbers.General(hypothesis), 'z', Tails.Normal(z), Tails.Normal(-z)))
        );

        void Row(string name, string count, double mean, double error) =>
            table.Row(
                name,
                count,
                Numbers.General(mean),
                Numbers.General(error),
                Numbers.General(mean - critical * error),
                Numbers.General(mean + critical * error)
            );
    }
}
