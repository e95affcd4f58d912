namespace PanelScript.Commands.Models;

/// <summary>Pesaran's (2004) CD: the correlations of each two units' residuals, over the periods that both have.</summary>
internal sealed class XtCsdCommand : ICommand
{
    private static readonly Option<bool> Pesaran = Option.Flag("PESaran", "Pesaran's test") with { IsRequired = true },
        Absolute = Option.Flag("abs", "also give the mean absolute correlation");

    public CommandSyntax Syntax { get; } =
        new("xtcsd", "Test for correlation across units, after xtreg")
        {
            Options = [Pesaran, Absolute],
            Examples = ["sysuse empluk, clear", "xtset firm year", "xtreg emp wage, fe", "xtcsd, pesaran abs"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (model, data) = (FittedModel.Last<PanelRegressionModel>(workspace, "xtreg"), new ModelData(workspace));
        var periods = data.Values(
            workspace.Data.Panel?.Time ?? throw new ScriptError(459, "must specify timevar", "declare it with xtset")
        );
        var residuals = model.Diagnostic(new("e"), data) ?? throw new ScriptError(301, "xtcsd needs xtreg with fe or re");
        var units = UnitRows.By(data.Keys(new(workspace.Data[model.Macro("ivar")!])), model.Sample(data));
        var series = Array.ConvertAll(Rows.All(units.Units), unit =>
            units[unit].ToArray().ToDictionary(row => periods[row], row => residuals[row])
        );
        var (sum, absolute, pairs) = (0.0, 0.0, 0.0);
        foreach (var (k, first) in series.Index())
        {
            Interruption.ThrowIfRequested();
            foreach (var second in series.AsSpan(0, k))
            {
                var shared = first.Keys.Where(second.ContainsKey).ToList();
                var rho = MathNet.Numerics.Statistics.Correlation.Pearson(
                    shared.Select(t => first[t]),
                    shared.Select(t => second[t])
                );
                if (shared.Count > 1 && double.IsFinite(rho))
                    (sum, absolute, pairs) = (sum + (Math.Sqrt(shared.Count) * rho), absolute + Math.Abs(rho), pairs + 1);
            }
        }
        var statistic = pairs > 0 ? sum / Math.Sqrt(pairs) : throw new ScriptError(2001, "no two units share two periods");
        var r = workspace.R = new()
        {
            ["pesaran"] = statistic,
            ["p"] = 2 * Tails.Normal(-Math.Abs(statistic)),
            ["abs"] = absolute / pairs,
        };
        workspace.Output.Line($"\nPesaran's test of independence across units = {Numbers.Fixed(statistic, 3)}, Pr = {r["p"]:F4}");
        if (call.Has(Absolute))
            workspace.Output.Line($"Mean absolute correlation = {r["abs"]:F3}");
    }
}
