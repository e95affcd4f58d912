namespace PanelScript.Commands.Dynamic;

/// <summary>Prints and stores a fitted selection model.</summary>
internal sealed class XtselectReport(XtselectModel model)
{
    private readonly XtselectFit _result = model.Result;
    private readonly PanelReport _panel = new(model.Result.Units, model.Result.Fit, model.Result.Request.Integration);

    private List<CoefficientName> Weak =>
        _result.Model.ErrorAngle is { } angle && Weakness.Of(_result.Fit, [angle], largestError: 0.4).Count > 0
            ? [new("", "the errors' correlation")]
            : [];

    private string Title =>
        $"{(_result.States.Count > 0 ? "Dynamic" : "Static")} selection model, type {(_result.Request.Censored ? 3 : 2)}";

    /// <param name="scalars">The deviations and correlations, under the command's own names.</param>
    public static void Post(
        XtselectFit result,
        IEnumerable<(CoefficientName Name, Estimate? Value)> scalars,
        Invocation call,
        Workspace workspace,
        TableStyle style
    )
    {
        var known = scalars
            .Where(scalar => scalar.Value is not null)
            .Select(scalar => new Reported(scalar.Name, scalar.Value!.Quantity, scalar.Value.Status));
        List<Reported> coefficients = [.. result.Coefficients(), .. known];
        var model = new XtselectModel(result, coefficients)
        {
            Command = call.Syntax.Name,
            Outcome = result.Request.Outcome.Variable,
            Estimates = Estimates.Of(coefficients, result.Fit.Covariance),
            Regressors = [.. result.OutcomeRegressors, .. result.SelectionRegressors],
            Weight = result.Request.Sample.Weight,
            Vce = result.Vce,
        };
        new XtselectReport(model).Store(call, workspace, style);
    }

    public CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var (estimates, output) = (model.Estimates, workspace.Output);
        var table = new CoefficientTable(estimates, style with { Squish = true })
        {
            ErrorHeading = model.Vce.Heading,
            Note = model.Vce.Note,
            Shown = name =>
                name.Equation == model.Outcome
                || name.Equation == _result.Request.Selection.Variable
                || (name.Equation != CoefficientName.Scalars && style.Full),
        };
        if (!output.IsShown)
            return table;

        foreach (var k in Rows.All(estimates.B.Length).Where(k => estimates.Names[k].Equation == CoefficientName.Scalars))
        {
            table.Derived.Add((estimates.Names[k].Name, PanelReport.WithinRange(table[k], estimates.Names[k].Name)));
        }
        foreach (var note in _result.Notes)
            output.Line(Paragraph.Wrapped(note));
        var conditions =
            _result.States.Count == 0 ? "none, as there is no lag"
            : _result.Request.ExogenousStart || !_result.Request.Outcome.HasEffect ? "taken as exogenous"
            : "Wooldridge";
        output.Write(
            _panel.Header(Title, conditions, model.Vce).Line("", "Selected", Numbers.Count(_result.SelectedObservations)).Table
        );
        foreach (var line in _panel.Accounts(model.Cautions).Concat(Weakness.Warning(Weak)))
            output.Line(line);
        if (_result.Fit.Converged)
        {
            table.Write(workspace);
            foreach (var note in PanelReport.Remarks(estimates, table.Shown))
                output.Line(note);
        }
        if (_result.Units.Groups.Count > 1)
            output.Write(
                _panel.GroupsOrSummary(["sigma_u_sel", "sigma_u", "rho_u"], GroupCells, GroupNotes, style.Full, "xtselect, full")
            );
        else if (Edges(0).ToList() is [_, ..] edges)
            output.Line(Paragraph.Wrapped($"At the edge: {string.Join("; ", edges)}."));
        if (_result.ErrorCorrelation is { Status: Status.Boundary } errors)
            output.Line(
                $"At the edge: the errors' correlation runs to {Math.Sign(errors.Quantity.Value)}, and is held just short of it."
            );
        foreach (var (hypothesis, _, test) in _result.Fit.Converged && !model.Vce.IsResampled ? Tests() : [])
            output.Line(PanelReport.Test(hypothesis, test));
        foreach (var line in _result.Fit.Converged ? _panel.Tests("slopes, errors") : [])
            output.Line(line);
        return table;
    }

    private void Store(Invocation call, Workspace workspace, TableStyle style)
    {
        var results = model.Results(call, _result.Units.Observations);
        _panel.Store(results, model.Cautions);
        (results["N_selected"], results["N_nonselected"]) = (
            _result.SelectedObservations,
            _result.Units.Observations - _result.SelectedObservations
        );
        foreach (var (_, key, test) in Tests())
            (results[$"chi2_{key}"], results[$"df_{key}"], results[$"p_{key}"]) = (test.Statistic, test.DegreesOfFreedom, test.P);
        foreach (var (name, value) in model.Estimates.Names.Zip(model.Estimates.B))
        {
            if (name.Equation == CoefficientName.Scalars && Lexical.IsName(name.Name))
                results[name.Name] = value;
        }
        (results["type"], results.Macros["title"], results.Macros["select"]) = (
            _result.Request.Censored ? 3 : 2,
            Title,
            _result.Request.Selection.Variable
        );
        if (_result.Request.IsStatic)
        {
            results.Macros.Remove("tvar");
            if (results.Scalars.Remove("n_quad", out var points))
                results["n_requad"] = points;
            results.Macros["reintmethod"] = "mcaghermite";
        }
        else
        {
            results.Matrices["groups"] = _panel.GroupMatrix(["sigma_u_sel", "sigma_u", "rho_u"], j =>
                Array.ConvertAll(Effects(j), effect => effect?.Quantity.Value ?? double.NaN)
            );
        }
        workspace.Post(results, _result.SampleRows);
        workspace.R = new() { Matrices = { ["table"] = Show(workspace, style).Matrix() } };
        if (!_result.Fit.Converged)
            throw _panel.NotConverged();
    }

    private List<(string Hypothesis, string Key, ChiSquaredTest Test)> Tests() =>
        [
            .. new[]
            {
                ("No selection", "sel", _result.NoSelection()),
                ("No state dependence", "sd", _result.NoStateDependence()),
            }.Where(row => row.Item3.DegreesOfFreedom > 0),
        ];

    private Estimate?[] Effects(int group) =>
        _result.Model.Effects(_result.Fit, group) is var (selection, outcome, correlation)
            ? [selection, outcome, correlation]
            : [];

    private string[] GroupCells(int group) => Array.ConvertAll(Effects(group), PanelReport.Cell);

    private IEnumerable<string> GroupNotes(int group) =>
        Edges(group)
            .Concat(
                _panel.TermNotes(
                    _result.Model.Outcome.Means[group].Parameters.Concat(_result.Model.Selection.Means[group].Parameters),
                    parameter => parameter.Name.ToString()
                )
            );

    private IEnumerable<string> Edges(int group)
    {
        string[] names = ["the selection effect's deviation", "the outcome effect's deviation", "the effects' correlation"];
        foreach (var (effect, name) in Effects(group).Zip(names))
        {
            if (effect is { Status: Status.Boundary })
                yield return $"{name} runs to {Numbers.General(Math.Round(effect.Quantity.Value))}";
            if (effect is { Status: Status.NotIdentified })
                yield return $"{name} is not identified";
        }
    }
}
