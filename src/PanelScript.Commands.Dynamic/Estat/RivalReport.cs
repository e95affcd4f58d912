using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Dynamic;

/// <summary>estat compare, all: the table, r() and the plot.</summary>
internal static class RivalReport
{
    public static readonly Option<bool> All = Option.Flag(
        "all",
        "for a binary outcome, compare with the pooled model, corrected fixed effects and linear GMM instead"
    );

    public static void Run(XtunbalModel model, Invocation call, Workspace workspace)
    {
        if (
            call.Syntax.Options.FirstOrDefault(option => call.Has(option) && option != All && option != IDynamicPlots.Plot) is
            { } other
        )
            throw Errors.OptionsConflict(All, other);
        var estimates = new RivalEstimates(model, call.Line, workspace);
        workspace.Output.Write(Table(estimates, workspace.Settings.Level));
        foreach (var caveat in model.Caveats(model.States))
            workspace.Output.Warn(Paragraph.Wrapped(caveat));
        workspace.R = Results(estimates);
        if (call.Has(IDynamicPlots.Plot))
            workspace.Commands.Service<IDynamicPlots>().Rivals(estimates, call.Get(IDynamicPlots.Plot), workspace);
    }

    private static TextTable Table(RivalEstimates estimates, double level)
    {
        var table = new TextTable([Left(16), Right(9), Right(11), Right(22), Right(10), Right(10)])
            .Text()
            .Text(Paragraph.Wrapped($"Average {estimates.Description}", indent: 0))
            .Text()
            .Row("", "Effect", "Std. Err.", $"[{Numbers.General(level)}% Conf. Interval]", "Units", "Obs")
            .Border();
        foreach (var rival in estimates.Rivals)
        {
            table.Row(
                rival.Effect is { } effect
                    ?
                    [
                        rival.Name + (rival.IsRejected ? " (!)" : ""),
                        Numbers.Fixed(effect.Estimate, 4),
                        Numbers.Fixed(effect.StandardError, 4),
                        $"{Numbers.Fixed(effect.Lower, 4)}{Numbers.Fixed(effect.Upper, 4), 11}",
                        Numbers.Count(rival.Units),
                        Numbers.Count(rival.Observations),
                    ]
                    : [rival.Name, "n/a"]
            );
        }
        table.Border();
        if (estimates.Rivals.Any(rival => rival.IsRejected))
            table.Text("(!) A test rejects its assumptions at 5%, so do not rely on it.").Text();
        table.Text("All assume that the other regressors are strictly exogenous. Beyond that:");
        foreach (var rival in estimates.Rivals)
        {
            table.Text().Text(Paragraph.Wrapped($"{rival.Name}. {rival.Assumes} {rival.Remark}".TrimEnd(), indent: 2));
            if (rival.Command is not null)
                table.Text($"  . {rival.Command}");
        }
        return table.Text().Text("Each line needs the e(sample) of xtunbal, so restore that fit before the next.");
    }

    private static StoredResults Results(RivalEstimates estimates)
    {
        LabeledMatrix Row(Func<Rival, double?> read, string name) =>
            LabeledMatrix.RowVector(
                [.. estimates.Rivals.Select(rival => read(rival) ?? double.NaN)],
                estimates.Rivals.Select(rival => new MatrixName(rival.Key)),
                name
            );
        var results = new StoredResults
        {
            Matrices =
            {
                ["ame"] = Row(rival => rival.Effect?.Estimate, "All"),
                ["se_ame"] = Row(rival => rival.Effect?.StandardError, "All"),
                ["N"] = Row(rival => rival.Observations, "N"),
                ["N_g"] = Row(rival => rival.Units, "N_g"),
            },
        };
        foreach (var rival in estimates.Rivals.Where(rival => rival.Command is not null))
            results.Macros[$"cmd_{rival.Key}"] = rival.Command!;
        return results;
    }
}
