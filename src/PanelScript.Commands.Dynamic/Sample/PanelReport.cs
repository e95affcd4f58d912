using System.Globalization;

namespace PanelScript.Commands.Dynamic;

/// <summary>The parts of the output and of e() that the dynamic estimators share.</summary>
internal sealed class PanelReport(FittedUnits units, PanelFit fit, Integration integration)
{
    // More groups than this are summarised, unless all is asked for.
    private const int MostGroupsListed = 12;

    public bool IsMinimumDistance => fit.Distance is not null;

    public ModelHeader Header(string title, string initialConditions, Vce vce)
    {
        var groups = units.Rules.Grouping switch
        {
            _ when units.Groups.Any(group => group.Parts > 1) => "Pooled groups",
            Grouping.Subpanel => "Subpanels",
            Grouping.Entry => "Entry periods",
            _ => "Groups",
        };
        var header = new ModelHeader()
            .Line(title, "Number of obs", Numbers.Count(units.Observations))
            .Line(
                $"Initial conditions: {initialConditions}",
                $"Number of {(units.Rules.Gaps == GapRule.Split ? "spells" : "units")}",
                Numbers.Count(units.Units)
            )
            .Line(
                $"Method: {(IsMinimumDistance ? "minimum distance" : "maximum likelihood")}",
                groups,
                Numbers.Count(units.Groups.Count)
            );
        var (label, value) = (vce.IsSandwich ? "Log pseudolik." : "Log likelihood", Numbers.General(fit.LogLikelihood, 10));
        return IsMinimumDistance ? header.Line($"Integration: {Rule}") : header.Line($"Integration: {Rule}", label, value);
    }

    /// <summary>
    /// What stands above the coefficients: the integration error, every row that was left out, and the cautions.
    /// </summary>
    public IEnumerable<string> Accounts(IEnumerable<Caution> cautions)
    {
        if (!fit.Converged)
            yield return "Warning: THE FIT DID NOT CONVERGE. e(b) holds where it stopped, not estimates.";
        else if (fit.Integration is { } check)
        {
            var moves =
                $"ln L by {Numbers.Fixed(check.LogLikelihoodError, 4)} and coefficients "
                + $"by {Numbers.Fixed(100 * check.CoefficientError, 2)}% of their errors.";
            yield return Paragraph.Wrapped(
                check.Accurate
                    ? $"A finer rule moves {moves}"
                    : $"Warning: a finer rule would move {moves} "
                        + $"{(integration.Points is null ? "No finer one is left." : "The default rule checks itself.")}"
            );
            if (check.ReplacesFixedRule)
                yield return $"Where {integration.Points} points did not settle, the rule that checks itself was used.";
        }
        foreach (var line in new SampleAccount(units).Lines().Concat(cautions.Select(caution => caution.Text)))
            yield return line;
    }

    /// <summary>
    /// The groups' table: periods and size, then the caller's columns, then notes that wrap in what is left of the line.
    /// </summary>
    public TextTable Groups(string[] headings, Func<int, string[]> cells, Func<int, IEnumerable<string>> notes)
    {
        var labelWidth = units.Groups.Max(group => group.Label.Length) + 2;
        Column[] columns =
        [
            Column.Right(5),
            Column.Left(labelWidth, 2),
            Column.Right(8),
            .. headings.Select(h => Column.Right(Math.Max(8, h.Length + 2))),
        ];
        var used = columns.Sum(column => column.Width) + 2;
        var table = new TextTable([.. columns, Column.Left(Math.Max(20, Paragraph.Width - used) + 2, 2)]).Row([
            "Group",
            "Periods",
            "Units",
            .. headings,
        ]);
        for (var j = 0; j < units.Groups.Count; j++)
        {
            var note = Paragraph
                .Wrapped(string.Join("; ", Troubles(j).Concat(notes(j))), Math.Max(30, Paragraph.Width - used), indent: 0)
                .Split('\n');
            table.Row([$"{j + 1}", units.Groups[j].Label, Numbers.Count(units.Groups[j].Units), .. cells(j), note[0]]);
            foreach (var line in note[1..])
                table.Text(new string(' ', used) + line);
        }
        table.Border();
        if (fit.Groups.Any(group => group.Refitted))
            table
                .Text("Refitted: the group's own terms were estimated again at the common ones, since")
                .Text("  minimum distance's linear update fails at the edge of their range.");
        return units.Groups.Any(group => group.Label.EndsWith('*'))
            ? table.Text("* Units of this group are seen in different parts of these periods.")
            : table;
    }

    /// <summary>The table of the groups, or with many of them a summary that says where the list is.</summary>
    public TextTable GroupsOrSummary(
        string[] headings,
        Func<int, string[]> cells,
        Func<int, IEnumerable<string>> notes,
        bool full,
        string lister
    )
    {
        if (full || units.GroupCount <= MostGroupsListed)
            return Groups(headings, cells, notes);
        var all = Rows.All(units.GroupCount);
        string Range(int column) =>
            all.Select(j => cells(j)[column])
                .Where(cell => cell != ".")
                .OrderBy(cell => double.Parse(cell, CultureInfo.InvariantCulture))
                .ToList()
                is [var least, .., var most] sorted
                ? least == most
                    ? $" {headings[column]} is {least} in all."
                    : $" {headings[column]} runs from {least} to {most}, with median {sorted[sorted.Count / 2]}."
                : "";
        var troubles = all.SelectMany(j => Troubles(j).Concat(notes(j)).Select(note => note.Split(':')[0]))
            .CountBy(note => note)
            .Select(note => $"{(note.Key is "omitted" or "not identified" ? "some term " : "")}{note.Key} in {note.Value}")
            .ToList();
        return new TextTable(Column.Left(Paragraph.Width)).Text(
            Paragraph.Wrapped(
                $"{Numbers.Count(units.GroupCount)} groups, of {Numbers.Count(units.Groups.Min(group => group.Units))} to "
                    + $"{Numbers.Count(units.Groups.Max(group => group.Units))} units.{Range(0)}"
                    + $"{(troubles.Count == 0 ? "" : $" Notes: {string.Join("; ", troubles)}.")} {lister} lists them."
            )
        );
    }

    /// <summary>What became of some of a group's own terms.</summary>
    public IEnumerable<string> TermNotes(IEnumerable<Parameter> parameters, Func<Parameter, string> name)
    {
        foreach (var (status, label) in new[] { (Status.Omitted, "omitted"), (Status.NotIdentified, "not identified") })
        {
            var names = parameters.Where(parameter => fit.StatusOf(parameter) == status).Select(name).ToList();
            if (names.Count > 0)
                yield return $"{label}: {(names.Count > 3 ? $"{names.Count} terms (see full)" : string.Join(' ', names))}";
        }
    }

    /// <summary>What the remarks in a table of coefficients mean.</summary>
    public static IEnumerable<string> Remarks(Estimates estimates, Predicate<CoefficientName> shown)
    {
        bool Shows(Status status) => estimates.Names.Where((name, k) => estimates.Statuses[k] == status && shown(name)).Any();
        if (Shows(Status.Unbounded))
            yield return Paragraph.Wrapped(
                "Infinity: the likelihood rises without end in that coefficient. e(b) holds the value at which the "
                    + "search left it, "
                    + "with no standard error, and margins uses the limit."
            );
        if (Shows(Status.NotIdentified))
            yield return Paragraph.Wrapped(
                "Not identified: the likelihood is flat in it, as when its rows are decided by a term that predicts outcomes "
                    + "perfectly. It is stored as 0, and margins uses the limit."
            );
    }

    /// <param name="shared">What the groups have in common.</param>
    public IEnumerable<string> Tests(string shared)
    {
        if (fit.Distance is not { DegreesOfFreedom: > 0 } distance)
            yield break;
        yield return fit.ClustersThatDistanceNeeds is not { } needed
            ? Test($"Groups share {shared}", distance)
            : Paragraph.Wrapped(
                $"Groups share {shared}: not tested. With robust errors the test rejects true models unless every group has "
                    + $"{Numbers.Count(needed)} clusters. Fit without vce() for the usual test."
            );
    }

    public static string Test(string hypothesis, ChiSquaredTest test) =>
        double.IsNaN(test.Statistic)
            ? $"{hypothesis + ":",-35}  no test, with so few clusters"
            : $"{hypothesis + ":",-35}{$"chi2({test.DegreesOfFreedom})",9} = "
                + $"{Numbers.Fixed(test.Statistic, 2),8}   Prob > chi2 = {Numbers.Fixed(test.P, 4)}";

    /// <summary>An interval made on the scale of logs, or of inverse hyperbolic tangents, stays inside the range.</summary>
    public static Inference WithinRange(Inference natural, string name)
    {
        if (double.IsNaN(natural.StandardError))
            return Inference.Bare(natural.Estimate);
        var (value, reach) = (natural.Estimate, natural.Upper - natural.Estimate);
        var isCorrelation = name.StartsWith("rho", StringComparison.Ordinal) || name.StartsWith("corr", StringComparison.Ordinal);
        double End(int side) =>
            isCorrelation
                ? Math.Tanh(Math.Atanh(value) + (side * reach / (1 - (value * value))))
                : value * Math.Exp(side * reach / value);
        return natural.Untested() with { Lower = End(-1), Upper = End(1) };
    }

    /// <summary>Wald's test that those of some parameters that were estimated are all 0.</summary>
    public static ChiSquaredTest AllZero(PanelFit fit, IEnumerable<Parameter> parameters) =>
        ChiSquaredTest.Wald(
            [.. parameters.Distinct().Where(p => fit.StatusOf(p) == Status.Estimated).Select(p => fit[p])],
            fit.Covariance,
            fit.Clusters
        );

    /// <summary>A deviation or correlation in the groups' table.</summary>
    public static string Cell(Estimate? estimate) =>
        estimate is null or { Status: Status.NotIdentified } ? "." : Numbers.Fixed(estimate.Quantity.Value, 3);

    /// <summary>What became of those of some deviations and correlations that were not estimated.</summary>
    public static IEnumerable<string> Edges(IEnumerable<(string Name, Estimate Value)> spreads) =>
        from spread in spreads
        where spread.Value.Status is Status.Boundary or Status.NotIdentified
        let value = spread.Value.Quantity.Value
        select spread.Value.Status == Status.NotIdentified ? $"{spread.Name} not identified"
        : Math.Abs(value - Math.Round(value)) < 1e-6 && Math.Abs(value) < 2
            ? $"{spread.Name} = {Numbers.General(Math.Round(value))}"
        : $"{spread.Name} held at its limit";

    /// <summary>The header's words for the initial conditions.</summary>
    public static string Conditions(InitialCondition method, IReadOnlyList<string> states) =>
        states.Count == 0 ? "none, as there is no lag"
        : method == InitialCondition.Exogenous ? "taken as exogenous"
        : method.ToString();

    public void WriteLog(OutputSink output)
    {
        for (var k = 0; k < fit.Path.Count; k++)
            output.Line($"Iteration {k + 1}:   log likelihood = {Numbers.General(fit.Path[k], 10)}");
        for (var j = 0; IsMinimumDistance && j < fit.Groups.Count; j++)
            output.Line($"Group {j + 1}:   log likelihood = {Numbers.General(fit.Groups[j].LogLikelihood, 10)}");
    }

    public void Store(EstimationResults results, IEnumerable<Caution> cautions)
    {
        if (Caution.Keywords(cautions) is not "" and var keywords)
            results.Macros["cautions"] = keywords;
        if (units.GroupCount > 1 && units.Groups.Any(group => group.Parts > 1))
            results.Macros[LrTestCommand.Pooling] = string.Join(' ', units.Groups.Select(group => Numbers.ForMacro(group.Units)));
        results.Macros["gaps"] = units.Rules.Gaps.ToString().ToLowerInvariant();
        (results["N_g"], results["J"], results["converged"], results["ic"]) = (
            units.Units,
            units.Groups.Count,
            fit.Converged ? 1 : 0,
            fit.Iterations
        );
        (results["N_out"], results["N_g_out"]) = (
            units.LeftOut.Sum(reason => reason.Rows),
            units.LeftOut.Sum(reason => reason.Units)
        );
        if (fit.Distance is { } test)
            (results["chi2_md"], results["df_md"], results["p_md"]) = (test.Statistic, test.DegreesOfFreedom, test.P);
        else
            results["ll"] = fit.LogLikelihood;
        if (fit.Integration is { } check)
            (results["n_quad"], results["quad_ll"], results["quad_b"]) = (
                check.MostPoints,
                check.LogLikelihoodError,
                check.CoefficientError
            );
        (results.Macros["ivar"], results.Macros["tvar"], results.Macros["method"]) = (
            units.UnitVariable,
            units.TimeVariable,
            IsMinimumDistance ? "md" : "ml"
        );
    }

    /// <summary>e(groups): periods, size and likelihood, then the caller's columns.</summary>
    public LabeledMatrix GroupMatrix(string[] names, Func<int, double[]> cells)
    {
        var rows = units
            .Groups.Select(
                (group, j) =>
                    (double[])
                        [
                            group.First,
                            group.Last,
                            group.Units,
                            group.Observations,
                            .. cells(j),
                            fit.Groups[j].LogLikelihood,
                            fit.Groups[j].Stop == Stop.Converged ? 1 : 0,
                        ]
            )
            .ToList();
        string[] columns = ["first", "last", "units", "N", .. names, "ll", "converged"];
        return LabeledMatrix.Build(
            rows.Count,
            columns.Length,
            (j, k) => rows[j][k],
            rows.Select((_, j) => new MatrixName($"{j + 1}")),
            columns.Select(name => new MatrixName(name))
        );
    }

    public ScriptError NotConverged()
    {
        var failed = Enumerable.Range(0, fit.Groups.Count).Where(j => fit.Groups[j].Stop != Stop.Converged).ToList();
        var where =
            fit.Groups.Count == 1
                ? ""
                : $" in group {string.Join(", ", failed.Select(j => $"{j + 1} ({units.Groups[j].Label})"))}";
        return fit.Groups[failed[0]].Stop == Stop.IterationLimit
            ? new(
                430,
                $"convergence not achieved{where}: the limit on iterations was reached",
                "raise iterate(), add small(pool), or simplify the effect with means()"
            )
            : new(
                430,
                $"convergence not achieved{where}: no step raises the likelihood",
                "add small(pool), or simplify the effect with means() or common(variance)"
            );
    }

    private string Rule =>
        integration.Placement == Placement.TwoStep ? $"two-step Gauss-Hermite, {integration.Points} points"
        : fit.Integration is not { } check ? "none needed"
        : check.MostPoints == 0 ? "over the errors only"
        : $"{(integration.Placement == Placement.Prior ? "plain Gauss-Hermite" : "adaptive")}, "
            + $"{(check.FewestPoints < check.MostPoints ? $"{check.FewestPoints} to " : "")}{check.MostPoints} points";

    private IEnumerable<string> Troubles(int group)
    {
        if (fit.Groups[group].Stop != Stop.Converged)
            yield return "DID NOT CONVERGE";
        if (fit.Groups[group].Obstacle is { } obstacle)
            yield return $"not fitted alone: {obstacle}";
        else if (fit.Groups[group].Refitted)
            yield return "refitted";
        if (fit.Groups[group].Levelled)
            yield return "held on a ridge";
    }
}
