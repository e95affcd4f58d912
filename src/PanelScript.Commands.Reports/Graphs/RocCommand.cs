using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Reports;

/// <summary>roctab, for the curve of one score; and roccomp, which compares the areas of several scores or groups.</summary>
internal sealed class RocCommand(bool compares) : ICommand
{
    private static readonly Option<bool> Graph = Option.Flag("Graph", "draw the curves"),
        Summary = Option.Flag("SUMmary", "with graph, print the areas too"),
        Detail = Option.Flag("Detail", "list the sensitivity and specificity at each cut point");

    private static readonly Option<string?> By = Option.Text("by", "compare the groups of this variable", "varname");

    public CommandSyntax Syntax { get; } =
        new(
            compares ? "roccomp" : "roctab",
            compares ? "Test that ROC curves have equal areas" : "The ROC curve of a score, and its area"
        )
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Frequency,
            Usage = compares ? "outcome score [scores]" : "outcome score",
            By = ByMode.Repeated,
            Options = [compares ? By : Detail, Graph, Summary, TableStyle.LevelOption, .. GraphOptions.All],
            Examples =
            [
                "sysuse wagepan, clear",
                compares ? "roccomp union lwage educ, graph summary" : "roctab union educ, detail",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (curves, arePaired) = (Curves(call, workspace), !call.Has(By));
        if (compares && curves.Count < 2)
            throw Errors.Invalid("there is only one curve", "name two scores, or add by()");
        var covariance = Square.From(curves.Count, (a, b) =>
            a == b || arePaired ? curves[a].Curve.Covariance(curves[b].Curve) : 0
        );
        var level = TableStyle.Of(call, workspace).Level;
        var areas = curves
            .Select((one, k) => Inference.Of(one.Curve.Area, Math.Sqrt(covariance[k, k]), Inference.Critical(level, null)))
            .ToList();
        using (call.Has(Graph) && !call.Has(Summary) && !call.Has(Detail) ? workspace.Output.Quietly() : (IDisposable?)null)
        {
            if (call.Has(Detail))
                workspace.Output.Write(Details(curves[0].Curve));
            var table = new TextTable(Left(14), Right(9), Right(11), Right(11), Right(12), Right(11))
                .Text()
                .Text($"{"Obs",23}   ROC area  Std. Err.{$"[{Numbers.General(level)}% Conf. Interval]",23}")
                .Border();
            foreach (var ((name, curve), area) in curves.Zip(areas))
            {
                string[] cells =
                [
                    Numbers.Fixed(area.Estimate, 4),
                    Numbers.Fixed(area.StandardError, 4),
                    Numbers.Fixed(Math.Max(0, area.Lower), 5),
                    Numbers.Fixed(Math.Min(1, area.Upper), 5),
                ];
                table.Row([TextTable.Abbreviate(name, 14), Numbers.Count(curve.Successes + curve.Failures), .. cells]);
            }
            workspace.Output.Write(table.Border());
            workspace.R = compares ? Comparison(areas, covariance, workspace.Output) : Stored(curves[0].Curve, areas[0]);
        }
        if (call.Has(Graph))
            LrocCommand.Draw(curves, call, workspace);
    }

    private static StoredResults Stored(RocCurve curve, Inference area) =>
        new()
        {
            ["N"] = curve.Successes + curve.Failures,
            ["area"] = area.Estimate,
            ["se"] = area.StandardError,
            ["lb"] = Math.Max(0, area.Lower),
            ["ub"] = Math.Min(1, area.Upper),
        };

    private static StoredResults Comparison(List<Inference> areas, Square covariance, OutputSink output)
    {
        var each = areas.Select((area, k) => Quantity.Parameter(k, area.Estimate)).ToList();
        output.Line("H0: the areas are equal");
        var results = TestReport.ChiSquared(
            ChiSquaredTest.Wald([.. each.Skip(1).Select(area => area - each[0])], covariance),
            output
        );
        (results["N_g"], results.Matrices["V"]) = (
            areas.Count,
            LabeledMatrix.Build(areas.Count, areas.Count, (a, b) => covariance[a, b])
        );
        return results;
    }

    private static TextTable Details(RocCurve curve)
    {
        var table = new TextTable(Left(14), Right(13), Right(13), Right(12), Right(11), Right(11))
            .Text()
            .Row("Cut point", "Sensitivity", "Specificity", "Correct", "LR+", "LR-")
            .Border();
        foreach (var (score, hits, alarms) in curve.Cuts)
        {
            var correct = ((hits * curve.Successes) + ((1 - alarms) * curve.Failures)) / (curve.Successes + curve.Failures);
            table.Row([
                double.IsFinite(score) ? $">= {Numbers.General(score)}" : $">  {Numbers.General(curve.Cuts[^2].Score)}",
                .. new[] { hits, 1 - alarms, correct }.Select(share => Numbers.Fixed(100 * share, 2) + "%"),
                Numbers.Fixed(hits / alarms, 4),
                Numbers.Fixed((1 - hits) / (1 - alarms), 4),
            ]);
        }
        return table.Border();
    }

    private List<(string Name, RocCurve Curve)> Curves(Invocation call, Workspace workspace)
    {
        var (variables, data) = (workspace.Variables(call.Varlist), new ModelData(workspace));
        if (variables.Count < 2 || (variables.Count > 2 && (!compares || call.Has(By))))
            throw variables.Count < 2 ? Errors.TooFewVariables() : Errors.TooManyVariables();
        var (columns, group) = (
            variables.ConvertAll(one => data.Values(new Series(one))),
            call.Get(By) is { } name ? workspace.Variable(name) : null
        );
        var chosen = Selection.Of(call, workspace);
        var complete = chosen.Complete(columns).Where(row => group?.IsMissing(row) != true);
        if (complete.Count == 0)
            throw Errors.NoObservations();
        if (complete.Count < chosen.Count)
            workspace.Output.Line(
                $"note: {Numbers.Counted(chosen.Count - complete.Count, "observation")} left out for missing values"
            );
        if (Array.Exists(complete.Rows, row => columns[0][row] is not (0 or 1)))
            throw Errors.Invalid($"{variables[0].Name} must be 0 or 1");
        RocCurve Curve(double[] score, int[] rows) =>
            new([.. rows.Select(row => (columns[0][row] == 1, score[row], complete.WeightOf(row)))]);
        if (group is null)
            return [.. variables.Zip(columns).Skip(1).Select(score => (score.First.Name, Curve(score.Second, complete.Rows)))];
        var groups = Groups.Of([group], complete.Rows);
        string Label(int row) =>
            group.IsString
                ? group.StringArray[row]
                : workspace.Data.LabelOf(group, group.NumberArray[row]) ?? Numbers.General(group.NumberArray[row]);
        return [.. Rows.All(groups.Count).Select(k => (Label(groups[k][0]), Curve(columns[1], groups[k].ToArray())))];
    }
}
