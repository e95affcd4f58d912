namespace PanelScript.Commands.Models;

/// <summary>Prints the last bootstrap or jackknife, from e() alone.</summary>
internal static class BootstrapReport
{
    public static EstimationResults Last(Workspace workspace, string kind = BootstrapResults.Name) =>
        workspace.E.Macros.GetValueOrDefault("prefix") == kind
            ? workspace.E
            : throw new ScriptError(
                301,
                $"last estimates are not from {kind}",
                $"use the {kind} prefix or vce({kind}) first"
            );

    public static void Show(Workspace workspace, TableStyle style, OptionValues options, string kind = BootstrapResults.Name)
    {
        var (e, output) = (Last(workspace, kind), workspace.Output);
        CoefficientTable table;
        if (e.Model is FittedModel model)
        {
            table = model.Show(workspace, style);
            var strata = e.Scalars.TryGetValue("N_strata", out var count)
                ? $", drawn within {Numbers.Count(count)} {(e.Macros.ContainsKey("strata") ? "strata" : "groups")}"
                : "";
            output.Line($"Standard errors from {Numbers.Counted(e["N_reps"], $"{kind} replication")}{strata}.");
        }
        else
        {
            if (!style.HideHeader)
                WriteHeader(e, output, !options.Has(ReplicationOptions.NoLegend));
            var estimates = e.Estimates();
            table = new(estimates with { Statuses = Statuses(e, estimates) }, style, WaldTest.ResidualDegrees(workspace))
            {
                ErrorHeading = new Vce(kind).Heading,
                Note = Note(e),
            };
            table.Write(workspace);
        }
        workspace.R = new() { Matrices = { ["table"] = table.Matrix() } };

        if (kind == Jackknife.Name)
            return;
        var (names, counts) = (e.B!.ColumnNames, e.Matrices["reps"]);
        var lacking = Rows.All(names.Count)
            .Where(k => counts[0, k] < e["N_reps"] && e.B[0, k] != 0)
            .Select(k => names[k].ToString())
            .ToList();
        if (lacking.Count == 0)
            return;
        var listed = string.Join(' ', lacking.Take(4)) + (lacking.Count > 4 ? $" and {lacking.Count - 4} more" : "");
        output.Line(
            Paragraph.Wrapped(
                $"No standard error for {listed}: in some resamples it was at its edge or not identified. Tests take it as fixed."
            )
        );
    }

    public static string? Note(StoredResults e) =>
        new Vce(BootstrapResults.Name, e.Macros.GetValueOrDefault("cluster")) { Clusters = e["N_clust"] }.Note;

    public static void WriteHeader(EstimationResults e, OutputSink output, bool withLegend)
    {
        var strata = e.Scalars.TryGetValue("N_strata", out var count) ? $"Number of strata = {Numbers.Count(count)}" : "";
        var header = new ModelHeader()
            .Line(e.Macros.GetValueOrDefault("title", "Bootstrap results"), "Number of obs", Numbers.Count(e["N"]))
            .Line(strata, "Replications", Numbers.Count(e["N_reps"]))
            .Line();
        output.Write(header.Table);
        if (!withLegend)
            return;
        output.Line($"{"command",13}:  {e.Macros["command"]}");
        foreach (var (k, name) in e.B!.ColumnNames.Index())
        {
            if (e.Macros.TryGetValue($"exp{k + 1}", out var expression))
                output.Line($"{name,13}:  {expression}");
        }
        output.Line();
    }

    /// <summary>An expression that is always 0 was not omitted from anything.</summary>
    private static Status[] Statuses(StoredResults e, Estimates estimates) =>
        [.. estimates.Statuses.Select((status, k) => e.Macros.ContainsKey($"exp{k + 1}") ? Status.Estimated : status)];
}
