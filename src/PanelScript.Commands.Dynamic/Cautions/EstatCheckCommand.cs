namespace PanelScript.Commands.Dynamic;

internal sealed class EstatCheckCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat CHeck", "After xtunbal: test the assumptions that most often fail")
        {
            Examples = ["sysuse unbalanced, clear", "xtset id year", "xtunbal y L.y x d", "estat check"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<XtunbalModel>(workspace, "xtunbal");
        model.Units.Again(new(workspace), model.Weight, workspace);
        var checks = new ModelChecks(model, workspace);
        var findings = checks.Findings();
        var table = new TextTable(Column.Left(34), Column.Left(22), Column.Right(8), Column.Left(14, 2))
            .Text()
            .Row("Assumption", "Evidence", "p", "Verdict")
            .Border();
        var results = new StoredResults();
        foreach (var finding in findings)
        {
            var verdict =
                finding.Caution is not null ? "CAUTION"
                : finding.P < 0.05 ? "doubtful"
                : finding.IsChecked ? "no sign"
                : "not checked";
            table.Row(
                finding.Assumption,
                finding.IsChecked ? finding.Evidence : "",
                double.IsNaN(finding.P) ? "" : Numbers.Fixed(finding.P, 4),
                verdict
            );
            foreach (var (name, value) in finding.Stored)
                results[name] = value;
        }
        table.Border().Text("A caution needs p < 0.001, and doubtful means p < 0.05.");
        foreach (var skipped in findings.Where(finding => !finding.IsChecked))
            table.Text(Paragraph.Wrapped($"{skipped.Assumption}: not checked, since {skipped.Evidence}."));
        workspace.Output.Write(table);

        if (checks.Transitions() is { } transitions)
            Show(transitions, model, results, workspace);
        var cautions = findings.Select(finding => finding.Caution).OfType<Caution>().ToList();
        foreach (var caution in cautions)
            workspace.Output.Line("\n" + caution.Text);
        if (Caution.Keywords(model.Cautions) is not "" and var earlier)
            workspace.Output.Line($"\nThe fit itself has cautions too: {earlier}.");
        if (cautions.Count > 0)
            results.Macros["cautions"] = Caution.Keywords(cautions);
        workspace.R = results;
    }

    private static void Show(TransitionFit transitions, XtunbalModel model, StoredResults results, Workspace workspace)
    {
        var states = Rows.All(transitions.Count);
        var table = new TextTable([Column.Right(8), .. states.Select(_ => Column.Right(17))])
            .Text()
            .Text(
                $"Transitions of {model.Outcome}: observed (and fitted{(model.Request.IsHeckman ? ", with ic(wooldridge)" : "")})"
            )
            .Row(["From", .. states.Select(to => $"to {transitions.Label(to)}")])
            .Border();
        foreach (var from in states)
        {
            table.Row([
                transitions.Label(from),
                .. states.Select(to =>
                    $"{Numbers.Fixed(transitions.Observed(from, to), 3)} ({Numbers.Fixed(transitions.Fitted(from, to), 3)})"
                ),
            ]);
        }
        workspace.Output.Write(table.Border());
        var names = Array.ConvertAll(states, state => new MatrixName(transitions.Label(state)));
        results.Matrices["observed"] = LabeledMatrix.Build(states.Length, states.Length, transitions.Observed, names, names);
        results.Matrices["fitted"] = LabeledMatrix.Build(states.Length, states.Length, transitions.Fitted, names, names);
    }
}
