namespace PanelScript.Commands.Models;

/// <summary>The heading of a panel model that has no effects: its assumptions beside its sample and its test.</summary>
internal static class PanelHeader
{
    public static ModelHeader Of(StandardModel model, IEnumerable<string> assumptions)
    {
        var (e, (statistic, p)) = (model.Stored, LikelihoodReport.ModelTest(model));
        List<string> left = [model.Macro("title") ?? ""];
        List<(string Label, string? Value)> right = [("Number of obs", Numbers.Count(e["N"]))];
        if (model.Scalar("N_g") is { } groups)
        {
            left.Add($"Group variable:  {model.Macro("ivar")}");
            right.AddRange([
                ("Number of groups", Numbers.Count(groups)),
                ("Obs per group:", null),
                ("              min", Numbers.Count(e["g_min"])),
                ("              avg", Numbers.Fixed(e["g_avg"], 1)),
                ("              max", Numbers.Count(e["g_max"])),
            ]);
        }
        if (model.Scalar("r2") is { } share)
            right.Add(("R-squared", Numbers.Fixed(share, 4)));
        left.AddRange(assumptions);
        right.AddRange([statistic, p]);
        var header = new ModelHeader();
        for (var line = 0; line < Math.Max(left.Count, right.Count); line++)
        {
            var (label, value) = right.ElementAtOrDefault(line);
            header.Line(left.ElementAtOrDefault(line) ?? "", label ?? "", value);
        }
        return header.Line();
    }
}
