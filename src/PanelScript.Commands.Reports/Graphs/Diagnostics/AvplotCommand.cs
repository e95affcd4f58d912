namespace PanelScript.Commands.Reports;

/// <summary>avplot, and avplots. By Frisch and Waugh, the points' slope is the regression's coefficient.</summary>
internal sealed class AvplotCommand(bool all) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(all ? "avplots" : "avplot", $"Plot the outcome against {(all ? "each" : "one")} regressor, with the others taken out")
        {
            Needs = all ? Parts.None : Parts.Anything,
            Usage = all ? null : "regressor",
            Options = ScatterWithLine.Options,
            Examples = ["sysuse wagepan, clear", "regress lwage educ exper i.union", all ? "avplots" : "avplot educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (rows, results) = (ResidualPlotCommand.SampleOfRegress(call, workspace), workspace.E);
        var fit = results.Estimates();
        var slopes = Enumerable
            .Range(0, fit.B.Length)
            .Where(k => fit.Statuses[k] == Status.Estimated && fit.Names[k].Name != CoefficientName.Constant)
            .ToList();
        List<int> wanted = all ? slopes : [results.IndexOf(workspace.FindVariable(call.Main)?.Name ?? call.Main)];
        if (wanted.Count == 0 || !slopes.Contains(wanted[0]) || !fit.Names.Any(name => name.Name == CoefficientName.Constant))
            throw new ScriptError(398, $"{Syntax.Name} needs an estimated slope, in a model with a constant");

        using var scratch = workspace.Clone(TextWriter.Null);
        var everyRow = Rows.All(scratch.Data.RowCount);
        double[] Column(string expression) => scratch.Evaluate(ExpressionParser.Parse(expression), everyRow);
        var regressors = slopes.ToDictionary(
            k => k,
            k =>
                scratch.Data.Add(Variable.Stored(scratch.TemporaryName(), StorageType.Double, Column(Product(fit.Names[k].Name))))
        );
        var selection = results.Macros.GetValueOrDefault("wexp") is ['=', .. var weight]
            ? new Selection(rows, Column(weight), WeightKinds.Analytic)
            : new(rows);
        var (request, outcome) = (new GraphRequest(workspace), results.Macros["depvar"]);
        var panels = wanted.ConvertAll(k =>
        {
            var others = string.Join(' ', slopes.Except([k]).Select(other => regressors[other].Name));
            double[] Rest(double[] column) => AuxiliaryRegression.Residuals(column, others, null, selection, scratch);
            var points = PointCloud.Of(Rest(Column(outcome)), Rest(regressors[k].NumberArray), selection);
            var (b, se) = (fit.B[k], fit.StandardError(k));
            if (
                !(
                    Math.Abs((WeightedPolynomial.Global(points, 1)?.At(0, derivative: 1) ?? double.NaN) - b)
                    <= 1e-6 * (Math.Abs(b) + se)
                )
            )
                throw new ScriptError(459, "the data have changed since the fit", "run regress again");
            var plot = new ScatterWithLine(
                points,
                $"{CoefficientRows.Unmarked(fit.Names[k].Name)}, given the others",
                $"{outcome}, given the others"
            )
            {
                Note = $"coef = {Numbers.General(b)}, se = {Numbers.General(se)}, t = {Numbers.Fixed(b / se, 2)}",
            };
            return plot.ThroughOrigin(b).Panel(call, request);
        });
        GraphOptions.Finish(new(panels), call, request);
    }

    /// <summary>2.g#c.x as the expression (2.g)*(x).</summary>
    private static string Product(string term) =>
        string.Join(
            '*',
            CoefficientRows
                .Unmarked(term)
                .Split('#')
                .Select(part =>
                    $"({part switch
                    {
                        ['c', '.', .. var name] => name,
                        ['c', 'L' or 'F' or 'D' or 'S', ..] when part.Contains('.') => part[1..],
                        _ => part,
                    }})"
                )
        );
}
