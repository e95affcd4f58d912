using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class XttabCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("xttab", "Tabulate a variable overall, between and within the panel's units")
        {
            Needs = Parts.Varlist,
            Takes = Parts.If,
            Usage = "varname",
            By = ByMode.Repeated,
            Options = [PanelUnits.UnitOption],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xttab union"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var variable = workspace.Variable(call.Varlist);
        var units = PanelUnits.Of(call, workspace).Units.Having(row => !variable.IsMissing(row));
        if (units.Count == 0)
            throw Errors.NoObservations();
        var levels = new Levels(variable, [.. units.SelectMany(rows => rows)]);

        // For each value, and last for all: its rows, the units that ever have it, and their shares of rows with it.
        var (overall, between, shares, start) = (
            new double[levels.Count + 1],
            new double[levels.Count + 1],
            new double[levels.Count + 1],
            0
        );
        foreach (var rows in units)
        {
            foreach (var (level, count) in levels.Membership[start..(start += rows.Length)].CountBy(level => level))
            {
                foreach (var k in (int[])[level, levels.Count])
                    (overall[k], between[k], shares[k]) = (
                        overall[k] + count,
                        between[k] + 1,
                        shares[k] + (double)count / rows.Length
                    );
            }
        }

        var results = LabeledMatrix.Build(levels.Count, 6, (k, j) =>
            j == 0 ? variable.NumberArray[levels.FirstRows[k]] : Figures(k)[j - 1]
        );
        workspace.R = new() { ["n"] = units.Count, Matrices = { ["results"] = results } };
        var table = new TextTable(Right(9), Bar, Right(8), Right(10), Right(10), Right(10), Right(15))
            .Text()
            .Text("                  Overall             Between            Within")
            .Row(TextTable.Abbreviate(variable.Name, 9), "Freq.", "Percent", "Freq.", "Percent", "Percent");
        for (var k = 0; k <= levels.Count; k++)
        {
            if (k == 0 || k == levels.Count)
                table.Rule();
            table.Row([
                k == levels.Count ? "Total" : TextTable.Cut(levels.Show(k, workspace.Data), 9),
                .. Figures(k).Select((x, j) => Numbers.Fixed(x, j is 0 or 2 ? 0 : 2)),
            ]);
        }
        workspace.Output.Write(table.Text($"{$"(n = {units.Count})",40}"));

        double[] Figures(int k) =>
            [
                overall[k],
                100 * overall[k] / overall[^1],
                between[k],
                100 * between[k] / units.Count,
                100 * shares[k] / between[k],
            ];
    }
}
