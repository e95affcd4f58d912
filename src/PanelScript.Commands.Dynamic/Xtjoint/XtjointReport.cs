namespace PanelScript.Commands.Dynamic;

/// <summary>Prints and stores a fitted model of two binary outcomes.</summary>
internal sealed class XtjointReport(XtjointModel model)
{
    private readonly PanelFit _fit = model.Fit;

    public PanelReport Panel { get; } = new(model.Units, model.Fit, model.Integration);

    private IEnumerable<Caution> Cautions => FitCautions.Of(model.Units, _fit, model.Vce);

    private string Title => $"{(model.States.InitialPeriods > 0 ? "Dynamic" : "Static")} bivariate probit";

    private string[] Headings => [.. Spreads(0).Select(spread => spread.Name)];

    public void Post(Invocation call, Workspace workspace)
    {
        var results = model.Results(call, model.Units.Observations);
        Panel.Store(results, Cautions);
        foreach (var (_, key, test) in Tests())
            (results[$"chi2_{key}"], results[$"df_{key}"], results[$"p_{key}"]) = (test.Statistic, test.DegreesOfFreedom, test.P);
        foreach (var (name, value) in model.Units.GroupCount == 1 ? Spreads(0) : [])
            results[name] = value.Status == Status.NotIdentified ? double.NaN : value.Quantity.Value;
        if (model.Joint.ErrorAngle is { } angle)
            results["rho_e"] = Math.Tanh(_fit[angle].Value);
        (results.Macros["title"], results.Macros["depvar"]) = (Title, string.Join(' ', model.Outcomes));
        results.Macros["initcond"] = model.InitialCondition.ToString().ToLowerInvariant();
        results.Matrices["groups"] = Panel.GroupMatrix(Headings, j =>
            [.. Spreads(j).Select(spread => spread.Value.Quantity.Value)]
        );
        workspace.Post(results, model.SampleRows);
        workspace.R = new() { Matrices = { ["table"] = Show(workspace, PanelOptions.StyleOf(call, workspace)).Matrix() } };
        if (!_fit.Converged)
            throw Panel.NotConverged();
    }

    public CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var (estimates, output) = (model.Estimates, workspace.Output);
        var table = new CoefficientTable(estimates, style with { Squish = true })
        {
            ErrorHeading = model.Vce.Heading,
            Note = model.Vce.Note,
            Shown = name => name.Equation == CoefficientName.Scalars ? name.Name == "athrho" : style.Full || model.IsCommon(name),
        };
        if (!output.IsShown)
            return table;

        foreach (var (k, name) in estimates.Names.Index().Where(name => name.Item.Equation == CoefficientName.Scalars))
        {
            table.Derived.Add(
                name.Name == "athrho"
                    ? ("rho_e", table[k].Transformed(angle => angle.Tanh()).Untested())
                    : (name.Name, PanelReport.WithinRange(table[k], name.Name))
            );
        }
        foreach (var note in model.States.Notes)
            output.Line(Paragraph.Wrapped(note));
        output.Write(Panel.Header(Title, PanelReport.Conditions(model.InitialCondition, model.States.Series), model.Vce).Table);
        foreach (var line in Panel.Accounts(Cautions))
            output.Line(line);
        if (_fit.Converged)
            table.Write(workspace);
        foreach (var note in _fit.Converged ? PanelReport.Remarks(estimates, table.Shown) : [])
            output.Line(note);
        if (Headings.Length > 0)
            output.Line($"sigma_u1 is the deviation of {model.Outcomes[0]}'s effect, and sigma_u2 of {model.Outcomes[1]}'s.");
        if (model.Units.GroupCount > 1)
            output.Write(
                Panel.GroupsOrSummary(
                    Headings,
                    j => [.. Spreads(j).Select(spread => PanelReport.Cell(spread.Value))],
                    GroupNotes,
                    style.Full,
                    "xtjoint, full"
                )
            );
        if (Edges().ToList() is [_, ..] edges)
            output.Line(Paragraph.Wrapped($"At the edge: {string.Join("; ", edges)}."));
        foreach (var (hypothesis, _, test) in _fit.Converged ? Tests() : [])
            output.Line(PanelReport.Test(hypothesis, test));
        foreach (var line in _fit.Converged ? Panel.Tests("slopes, rho_e") : [])
            output.Line(line);
        return table;
    }

    private List<(string Name, Estimate Value)> Spreads(int group) => XtjointModel.Spreads(model.Joint, _fit, group);

    private IEnumerable<string> Edges() =>
        [
            .. model.Units.GroupCount == 1 ? PanelReport.Edges(Spreads(0)) : [],
            .. model.Joint.ErrorAngle is { } angle && _fit.StatusOf(angle) == Status.Boundary
                ? [$"the errors' correlation runs to {Math.Sign(_fit[angle].Value)}, and is held just short of it"]
                : Array.Empty<string>(),
        ];

    private IEnumerable<string> GroupNotes(int group) =>
        PanelReport
            .Edges(Spreads(group))
            .Concat(Panel.TermNotes(model.Joint.Parts.SelectMany(part => part.Means[group].Parameters), p => p.Name.ToString()));

    private IEnumerable<(string Hypothesis, string Key, ChiSquaredTest Test)> Tests() =>
        new[]
        {
            ("No state dependence", "sd", PanelReport.AllZero(_fit, model.Lags(ofTheOther: false))),
            ("No feedback between outcomes", "cross", PanelReport.AllZero(_fit, model.Lags(ofTheOther: true))),
            (
                "Independent effects and errors",
                "corr",
                PanelReport.AllZero(
                    _fit,
                    model.Joint.Factors.SelectMany(factor => factor.Links).Append(model.Joint.ErrorAngle).OfType<Parameter>()
                )
            ),
        }.Where(row => row.Item3.DegreesOfFreedom > 0);
}
