using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class XtsumCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("xtsum", "Split variation into that between and within the panel's units")
        {
            Takes = Parts.Varlist | Parts.If,
            By = ByMode.Repeated,
            Options = [PanelUnits.UnitOption],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtsum lwage educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var all = PanelUnits.Of(call, workspace).Units;
        var table = new TextTable(Left(9), Left(7), Bar, Right(10), Right(11), Right(11), Right(11), Bar, Right(16))
            .Text()
            .Row("Variable", "", "Mean", "Std. Dev.", "Min", "Max", "Observations")
            .Rule();
        foreach (var (index, series) in CorrelateCommand.Numeric(call.Varlist, workspace).Index())
        {
            var values = series.Values(workspace.Data);
            var units = all.Having(row => !Missing.Is(values[row]));
            var means = units.ConvertAll(rows => new WeightedSample(values, new(rows)).Mean);
            var (overall, between) = (
                new WeightedSample(values, new([.. units.SelectMany(rows => rows)])),
                WeightedSample.Of([.. means])
            );
            var within = WeightedSample.Of([
                .. units.SelectMany((rows, unit) => rows.Select(row => values[row] - means[unit] + overall.Mean)),
            ]);

            var results = workspace.R = new()
            {
                ["N"] = overall.N,
                ["n"] = between.N,
                ["Tbar"] = overall.N / between.N,
                ["mean"] = overall.Mean,
            };
            var balanced = units.TrueForAll(rows => rows.Length == units[0].Length);
            if (index > 0)
                table.Row();
            Line(TextTable.Abbreviate(series.Name, 8), "overall", "", overall, "N", overall.N);
            Line("", "between", "_b", between, "n", between.N);
            Line("", "within", "_w", within, balanced ? "T" : "T-bar", results["Tbar"]);

            void Line(string name, string part, string suffix, WeightedSample sample, string symbol, double count)
            {
                (results["sd" + suffix], results["min" + suffix], results["max" + suffix]) = (
                    sample.StandardDeviation,
                    sample.Min,
                    sample.Max
                );
                table.Row(
                    name,
                    part,
                    name == "" ? "" : Numbers.General(sample.Mean),
                    Numbers.General(sample.StandardDeviation),
                    Numbers.General(sample.Min),
                    Numbers.General(sample.Max),
                    $"{symbol} = {(count == Math.Floor(count) && count < 1e12 ? $"{count}" : Numbers.General(count, 8)),7}"
                );
            }
        }
        workspace.Output.Write(table);
    }
}
