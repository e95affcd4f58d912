namespace PanelScript.Commands.Models;

/// <summary>
/// Prints reghdfe and its kin: the effects and clusters beside the statistics, and what the effects cost below.
/// </summary>
internal static class AbsorbedReport
{
    public static CoefficientTable Show(
        StandardModel model,
        Workspace workspace,
        TableStyle style,
        List<(string Label, string Value)> statistics,
        params string[] remarks
    )
    {
        var (e, table, output) = (model.Stored, model.Table(style), workspace.Output);
        if (!output.IsShown)
            return table;
        List<string> left = [e.Macros["title"]];
        if (model.Macro("absvars") != CoefficientName.Constant)
            left.Add($"Absorbing {Numbers.Counted(e["N_hdfe"], "set")} of fixed effects");
        for (var k = 1; !model.Vce.IsResampled && model.Macro($"clustvar{k}") is { } name; k++)
            left.Add($"Number of clusters ({name}) = {Numbers.Count(e[$"N_clust{k}"])}");
        left.AddRange(remarks);
        statistics.Insert(0, ("Number of obs", Numbers.Count(e["N"])));
        var header = new ModelHeader();
        for (var k = 0; k < Math.Max(left.Count, statistics.Count); k++)
        {
            var (label, value) = statistics.ElementAtOrDefault(k);
            header.Line(left.ElementAtOrDefault(k) ?? "", label ?? "", value);
        }
        if (!style.HideHeader)
            output.Write(header.Line().Table);
        table.Write(workspace);
        if (!style.HideFootnote)
            DegreesTable.Write(e, output);
        return table;
    }
}
