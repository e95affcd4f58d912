namespace PanelScript.Commands.Dynamic;

/// <summary>
/// A dynamic model under another command's names and conventions. Its predictions are those of the model within.
/// </summary>
internal sealed class TranslatedModel(XtunbalModel inner) : FittedModel
{
    public XtunbalModel Inner { get; } = inner;

    public required string Title { get; init; }

    /// <summary>Rows under the table: a name, the place in e(b) of the coefficient that it comes from, and how.</summary>
    public IReadOnlyList<(string Name, int Position, Func<Quantity, Quantity> Function)> Derived { get; init; } = [];

    public override FittedUnits PanelUnits => Inner.Units;

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        Inner.Predictors(request, data);

    public override int[] MarginRows(int[] sample, ModelData data) => Inner.MarginRows(sample, data);

    public override IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) => Inner.Caveats(moved);

    public override bool IsBinaryState(string series) => Inner.IsBinaryState(series);

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var report = new XtunbalReport(Inner);
        var table = new CoefficientTable(Estimates, style)
        {
            Title = Outcome,
            ErrorHeading = Vce.Heading,
            Note = Vce.Note,
        };
        table.Derived.AddRange(Derived.Select(row => (row.Name, table[row.Position].Transformed(row.Function).Untested())));
        workspace.Output.Write(report.Panel.Header(Title, Inner.Request.InitialCondition.ToString(), Vce).Table);
        foreach (var line in report.Panel.Accounts(Inner.Cautions))
            workspace.Output.Line(line);
        if (Inner.Fit.Converged)
            table.Write(workspace);
        if (Inner.Effects.Count > 1)
            workspace.Output.Write(report.GroupTable(full: true));
        return table;
    }

    /// <summary>Posts and prints the results, and fails if the fit did not converge.</summary>
    public void Post(EstimationResults results, Invocation call, Workspace workspace)
    {
        results["converged"] = Inner.Fit.Converged ? 1 : 0;
        workspace.Post(results, Inner.SampleRows);
        workspace.R = new() { Matrices = { ["table"] = Show(workspace, TableStyle.Of(call, workspace)).Matrix() } };
        if (!Inner.Fit.Converged)
            throw new XtunbalReport(Inner).Panel.NotConverged();
    }
}
