namespace PanelScript.Commands.Dynamic;

internal sealed class EstatDynamicsCommand : ICommand
{
    private static readonly Option<bool> AtZero = Option.Flag(
        "pu0",
        "set the effect's random part to 0, and do not average over it"
    );

    public CommandSyntax Syntax { get; } =
        new("estat DYNamics", "After xtunbal: entry, exit, the steady state and the mean spell")
        {
            Takes = Parts.IfIn,
            Options = [AtZero, TableStyle.LevelOption],
            Examples = ["sysuse keane, clear", "xtset id year", "xtunbal employ L.employ educ black", "estat dynamics if black"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<XtunbalModel>(workspace, "xtunbal");
        if (model.States is not [var lag] || !model.IsBinaryState(lag))
            throw new ScriptError(
                321,
                "estat dynamics needs a 0/1 outcome whose only state is its own lag",
                "margins, at() gives other transitions"
            );

        var effect = new StateEffect(model, workspace, new(call.Has(AtZero) ? "pu0" : null));
        var chosen = Selection.Of(call, workspace).Marks(workspace.Data.RowCount);
        var rows = Array.FindAll(effect.Modelled, row => chosen[row]);
        if (rows.Length == 0)
            throw Errors.NoObservations();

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
            new ModelHeader().Line($"Dynamics of {model.Outcome}", "Number of obs", Numbers.Count(rows.Length)).Table
        );
        table.Write(workspace);
        workspace.Output.Line(
            Paragraph.Wrapped(
                "entry is the average Pr(1 after 0), and exit the average Pr(0 after 1). "
                    + "A chain with these has the long-run share steady = entry/(entry + exit), "
                    + "and spells of 1 that last 1/exit periods.",
                indent: 0
            )
        );

        var results = new StoredResults { ["N"] = rows.Length, Matrices = { ["table"] = table.Matrix() } };
        results.Store(estimates);
        for (var k = 0; k < reported.Length; k++)
            (results[reported[k].Name.Name], results["se_" + reported[k].Name.Name]) = (
                estimates.B[k],
                estimates.StandardError(k)
            );
        workspace.R = results;
    }
}
