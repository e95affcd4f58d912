namespace PanelScript.Commands.Dynamic;

internal sealed class EstatDynamicsCommand : ICommand
{
    private static readonly Option<bool> AtZero = Option.Flag(
        "pu0",
        "set the effect's random part to 0, and do not average over it"
    );

    public CommandSyntax Syntax { get; } =
        new("estat DYNamics", "After xtunbal: transitions, the steady state and the mean spell")
        {
            Takes = Parts.IfIn,
            Options = [AtZero, TableStyle.LevelOption],
            Examples = ["sysuse keane, clear", "xtset id year", "xtunbal employ L.employ educ black", "estat dynamics if black"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<XtunbalModel>(workspace, "xtunbal");
        var hasSeveral = model.Distribution.Categories.Count > 2;
        if (model.States is not [var lag] || !(hasSeveral ? model.IsLagOfOutcome(lag) : model.IsBinaryState(lag)))
            throw new ScriptError(
                321,
                "estat dynamics needs a binary, ordered or multinomial outcome whose only state is its own lag",
                "margins, at() gives other transitions"
            );

        var effect = new StateEffect(model, workspace, new(call.Has(AtZero) ? "pu0" : null));
        var chosen = Selection.Of(call, workspace).Marks(workspace.Data.RowCount);
        var rows = Array.FindAll(effect.Modelled, row => chosen[row]);
        if (rows.Length == 0)
            throw Errors.NoObservations();

        if (hasSeveral)
        {
            new TransitionMatrix(model, new(call.Has(AtZero) ? "pu0" : null), rows, workspace).Report(
                TableStyle.Of(call, workspace),
                workspace
            );
            return;
        }

        var chain = new Transitions(effect.At(rows, 0), effect.At(rows, 1));
        Reported[] reported =
        [
            new(new("", "entry"), chain.Entry),
            new(new("", "exit"), chain.Exit),
            new(new("", "steady"), chain.SteadyState),
            new(new("", "duration"), chain.MeanDuration),
        ];
        var estimates = Estimates.Of(reported, model.Fit.Covariance);
        var table = new CoefficientTable(estimates, TableStyle.Of(call, workspace))
        {
            Heading = "Estimate",
            ErrorHeading = "Delta-method",
            Tested = _ => false,
        };
        workspace.Output.Write(
            new ModelHeader()
                .Line($"Dynamics of {model.Outcome}, for the average unit", "Number of obs", Numbers.Count(rows.Length))
                .Table
        );
        table.Write(workspace);
        workspace.Output.Line(
            Paragraph.Wrapped(
                "These average over all units, whatever state they are in: entry is Pr(1) had the last outcome been "
                    + "0, and exit is "
                    + "Pr(0) had it been 1. A chain with these has the long-run share steady = entry/(entry + exit), "
                    + "and spells of 1 "
                    + "that last 1/exit periods.",
                indent: 0
            )
        );

        if (model.Autocorrelation is not null)
            workspace.Output.Line("They leave out the persistence of the errors, which real spells have too.");

        var results = new StoredResults { ["N"] = rows.Length, Matrices = { ["table"] = table.Matrix() } };
        results.Store(estimates);
        for (var k = 0; k < reported.Length; k++)
            (results[reported[k].Name.Name], results["se_" + reported[k].Name.Name]) = (
                estimates.B[k],
                estimates.StandardError(k)
            );
        ShowAmongThoseInEachState(model, rows, results, workspace);
        workspace.R = results;
    }

    /// <summary>
    /// Units in a state are mostly those whose effect keeps them there, so they move far less often than the average unit.
    /// </summary>
    private static void ShowAmongThoseInEachState(XtunbalModel model, int[] rows, StoredResults results, Workspace workspace)
    {
        var data = new ModelData(workspace);
        var (y, lag, weights) = (data.Values(model.Outcome), data.Values($"L.{model.Outcome}"), data.Weights(model.Weight));
        double ShareAfter(double state) => Observed.Mean(y, Array.FindAll(rows, row => lag[row] == state), weights);
        var (entry, exit) = (ShareAfter(0), 1 - ShareAfter(1));
        (string Name, string Meaning, double Value)[] lines =
        [
            ("entry", "of those at 0, the share at 1 a period later", entry),
            ("exit", "of those at 1, the share at 0 a period later", exit),
            ("duration", "1/exit", 1 / exit),
        ];
        var table = new TextTable(Column.Right(12), Column.Bar, Column.Right(11), Column.Left(50, 3))
            .Text()
            .Text("Among the units that really are in each state, as observed:");
        foreach (var (name, meaning, value) in lines)
        {
            table.Row(name, Numbers.General(value, 9), meaning);
            results[$"{name}_observed"] = value;
        }
        workspace.Output.Write(table);
    }
}
