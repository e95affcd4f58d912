using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>mean, proportion and total. They post e(b) and e(V), so that test, lincom and tables follow them.</summary>
internal sealed class MeanCommand(string name) : ISurveyEstimator
{
    private const int MostEstimates = 2000;

    private static readonly Option<Varlist> Over = Option.Varlist("over", "estimate within each group of these variables");
    private static readonly Option<string> IntervalKind =
        Option.Choice("CITYPE", "the kind of interval", "logit", "wald", "normal");
    private static readonly Option<bool> NoHeader = Option.Flag("noHeader", "leave out the lines above the table");

    public CommandSyntax Syntax { get; } =
        new(name, $"Estimate {name}s, with standard errors")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Frequency | WeightKinds.Probability | (name == "mean" ? WeightKinds.Analytic : 0),
            Options =
            [
                Over,
                .. Vce.Options,
                TableStyle.LevelOption,
                NoHeader,
                .. Option.Cosmetic("NOLegend"),
                .. name == "proportion" ? [IntervalKind] : Array.Empty<Option>(),
            ],
            Examples = ["sysuse wagepan, clear", $"{name} union, over(married) vce(cluster nr)"],
        };

    private bool IsProportion => name == "proportion";

    private string Heading => char.ToUpperInvariant(name[0]) + name[1..];

    public void Run(Invocation call, Workspace workspace) => Run(call, workspace, survey: null);

    public void Run(Invocation call, Workspace workspace, Survey? survey)
    {
        if (call.Main != "")
            Estimate(survey?.Weighted(call) ?? call, workspace, survey);
        else if (
            call.If is not null || call.In is not null || call.Weight is not null || call.Has(Over) || Vce.Options.Any(call.Has)
        )
            throw Errors.Required("varlist");
        else if (workspace.E.Macros.GetValueOrDefault("cmd") != name)
            throw Errors.NoEstimates();
        Show(call, workspace);
    }

    private static string LevelOf(Variable variable, int row) =>
        variable.NumberArray[row] is >= 0 and var level && level == Math.Floor(level)
            ? $"{Numbers.ForMacro(level)}.{variable.Name}"
            : throw new ScriptError(452, $"{variable.Name} must hold whole numbers from 0 up", "egen's group() makes such codes");

    private void Estimate(Invocation call, Workspace workspace, Survey? survey)
    {
        var run = new EstimationRun(call, workspace, survey);
        var (variables, keys) = (workspace.Variables(call.Varlist).Distinct().ToList(), workspace.Variables(call.Get(Over)));
        run.Require(variables.Concat(keys).Select(variable => variable.NumberArray));
        run.ReportIncomplete();
        var grouping = Groups.Of(keys, run.Rows);
        var groups = Enumerable.Range(0, grouping.Count).Select(group => grouping[group].ToArray()).ToList();
        string Within(int group) =>
            keys.Count == 0 ? "" : "@" + string.Join('#', keys.Select(key => LevelOf(key, groups[group][0])));
        var columns = variables
            .SelectMany(variable => Measured(variable, run.Rows, isGrouped: keys.Count > 0))
            .SelectMany(column => groups.Select((_, group) => column with { Name = column.Name + Within(group), Group = group }))
            .Take(MostEstimates + 1)
            .ToList();
        if (columns.Count > MostEstimates)
            throw new ScriptError(134, $"too many values: {name} makes at most {MostEstimates:N0} estimates", "use collapse");

        var means = new SampleMeans(run, columns, groups, totals: name == "total");
        var clusters = run.Vce.Keys(workspace.Data);
        var (covariance, units) =
            survey is not null ? means.InSurvey()
            : run.Vce.IsSandwich ? means.Linearised(clusters)
            : (means.Analytic(IsProportion ? 0 : 1), run.Observations);
        List<Reported> estimates =
            [.. columns.Select((column, k) => new Reported(new("", column.Name), Quantity.Parameter(k, means.Values[k])))];
        run.Store(Heading, $"{Heading} estimation", estimates, covariance, clusters is null ? null : units);

        var results = run.Results;
        (results["df_r"], results["N_over"]) = (units - 1, groups.Count);
        results.Macros.Remove("predict");
        results.Macros["varlist"] = string.Join(' ', variables.Select(variable => variable.Name));
        if (keys.Count > 0)
            results.Macros["over"] = string.Join(' ', keys.Select(key => key.Name));
        if (!run.Vce.IsSandwich)
            results.Macros["vce"] = "analytic";
        results.Matrices["_N"] =
            LabeledMatrix.RowVector(columns.ConvertAll(column => means.Observations(column.Group)), results.B!.ColumnNames);
        workspace.Post(results, survey?.Store(run) ?? run.Rows);
    }

    /// <summary>The variable itself, or an indicator for each of its values.</summary>
    private IEnumerable<GroupColumn> Measured(Variable variable, int[] rows, bool isGrouped)
    {
        var values = variable.NumberArray;
        return IsProportion
            ? new Levels(variable, rows).FirstRows.Select(first =>
                new GroupColumn(LevelOf(variable, first), row => values[row] == values[first] ? 1 : 0, 0) { Indicates = variable }
            )
            : [new((isGrouped ? "c." : "") + variable.Name, row => values[row], 0)];
    }

    private void Show(Invocation call, Workspace workspace)
    {
        var (results, style) = (workspace.E, TableStyle.Of(call, workspace));
        double? degrees = Missing.Is(results["df_r"]) ? null : results["df_r"];
        var (estimates, isLogit) = (results.Estimates(), IsProportion && call.Get(IntervalKind) == "logit");
        var (coefficients, critical) = (
            new CoefficientTable(estimates, style, degrees),
            Inference.Critical(style.Level, degrees)
        );
        var lines = Enumerable.Range(0, estimates.B.Length)
            .Select(k => isLogit ? OnLogitScale(coefficients[k], critical) : coefficients[k])
            .ToList();
        var ends = LabeledMatrix.Build(2, lines.Count, (end, k) => end == 0 ? lines[k].Lower : lines[k].Upper);
        workspace.R = new() { Matrices = { ["table"] = coefficients.Matrix().WithBlock(4, 0, ends) } };

        if (!call.Has(NoHeader))
            workspace.Output.Write(
                Survey.IsBehind(results)
                    ? Survey.Header(results)
                    : new ModelHeader().Line($"{Heading} estimation", "Number of obs", Numbers.Count(results["N"])).Table
            );
        var table = new TextTable(Fitted(2), Bar, Right(11), Right(12), Right(14), Right(12)).Text();
        if (results.Macros.GetValueOrDefault("clustvar") is { } cluster)
            table.Text($"(Std. Err. adjusted for {Numbers.Count(results["N_clust"])} clusters in {cluster})");
        table.Border();
        if (results.Macros.GetValueOrDefault("vcetype", "") is var kind && (kind != "" || isLogit))
            table.Row("", "", kind, isLogit ? "Logit" : "");
        table.Row("", Heading, "Std. Err.", $"[{Numbers.General(style.Level)}% Conf.", "Interval]").Rule();
        foreach (var (k, line) in lines.Index())
        {
            double[] numbers = [line.Estimate, line.StandardError, line.Lower, line.Upper];
            table.Row([Label(estimates.Names[k].Name, workspace.Data), .. numbers.Select(number => Numbers.General(number))]);
        }
        workspace.Output.Write(table.Border());
    }

    /// <summary>An interval that stays between 0 and 1.</summary>
    private static Inference OnLogitScale(Inference share, double critical)
    {
        var (p, odds) = (share.Estimate, share.Estimate / (1 - share.Estimate));
        var factor = Math.Exp(critical * share.StandardError / (p * (1 - p)));
        return share with { Lower = odds / (odds + factor), Upper = odds / (odds + (1 / factor)) };
    }

    /// <summary>The coefficient's name, followed by the labels of its levels.</summary>
    private static string Label(string coefficient, Dataset data)
    {
        var label = CoefficientLabel.Of(coefficient.Replace('@', '#'));
        return label.LevelText(data) is var text && text != label.LevelText(new()) ? $"{coefficient} ({text})" : coefficient;
    }
}
