using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

/// <summary>ci means, ci proportions and ci variances; and plain ci, where options chose among them before Stata 14.1.</summary>
internal sealed class CiCommand(string subject) : ICommand
{
    private static readonly Option<bool> Binomial = Option.Flag("Binomial", "the variables are 0 or 1");
    private static readonly Option<bool> Poisson = Option.Flag("Poisson", "the variables are counts");
    private static readonly Option<Varlist> Exposure =
        Option.Varlist("Exposure", "each count's exposure; implies poisson", "varname");
    private static readonly Option<bool> Deviation = Option.Flag("sd", "give standard deviations in place of variances");
    private static readonly Option[] Methods =
    [
        Option.Flag("EXAct", "Clopper and Pearson's interval, the default"),
        Option.Flag("WAld", "the normal approximation"),
        Option.Flag("WIlson", "Wilson's score interval"),
        Option.Flag("Agresti", "Agresti and Coull's interval"),
        Option.Flag("Jeffreys", "the interval from Jeffreys's prior"),
    ];

    public CommandSyntax Syntax { get; } =
        new(
            $"ci {subject}".Trim(),
            $"Confidence intervals for {(subject == "" ? "means, in the older syntax" : subject.ToLowerInvariant())}"
        )
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = subject is "" or "MEANs" ? WeightKinds.Analytic | WeightKinds.Frequency : WeightKinds.Frequency,
            DefaultWeight = subject is "" or "MEANs" ? WeightKinds.Analytic : WeightKinds.Frequency,
            By = ByMode.Repeated,
            Options = subject switch
            {
                "" => [Comparison.Level, Poisson, Exposure, Binomial, .. Methods],
                "MEANs" => [Comparison.Level, Poisson, Exposure],
                "PROPortions" => [Comparison.Level, .. Methods],
                _ => [Comparison.Level, Deviation],
            },
            Examples = ["sysuse wagepan, clear", $"ci {subject.ToLowerInvariant()} union".Replace("  ", " ")],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (level, method) = (Comparison.LevelOf(call, workspace), call.OneOf(Methods));
        var (isShare, isRate) = (
            subject == "PROPortions" || call.Has(Binomial) || method is not null,
            call.Has(Poisson) || call.Has(Exposure)
        );
        if (isShare && isRate)
            throw Errors.OptionsConflict(Binomial, Poisson);
        if ((isShare || isRate) && call.WeightKind == WeightKinds.Analytic)
            throw Errors.NotAllowed("aweights", "counts and proportions take fweights");
        var (tail, isSpread) = (0.5 - (level / 200), subject == "VARiances");
        var exposure = call.Has(Exposure) ? workspace.Variable(call.Get(Exposure)).NumberArray : null;
        var selection = Selection.Of(call, workspace).Complete(exposure is null ? [] : [exposure]);
        var (name, heading) =
            isSpread ? (call.Has(Deviation) ? ("sd", "Std. Dev.") : ("Var", "Variance"))
            : subject == "PROPortions" ? ("proportion", "Proportion")
            : ("mean", "Mean");
        var table = new TextTable(Right(12), Bar, Right(11), Right(12), Right(12), Right(15), Right(12))
            .Text()
            .Row(
                "Variable",
                isRate ? "Exposure" : "Obs",
                heading,
                isSpread ? "" : "Std. Err.",
                $"[{Numbers.General(level)}% Conf.",
                "Interval]"
            )
            .Rule();
        var (results, notes) = (new StoredResults(), new List<string>());
        foreach (var series in CorrelateCommand.Numeric(call.Varlist, workspace))
        {
            var values = series.Values(workspace.Data);
            var sample = new WeightedSample(values, selection);
            if (isShare && sample.Sorted.ContainsAnyExcept(0.0, 1.0))
            {
                notes.Add($"({series.Name} is left out, since it has values other than 0 and 1)");
                continue;
            }
            var size = exposure is null ? sample.N : new WeightedSample(exposure, selection.Complete(values)).Sum;
            if (isRate && (size < 0 || sample.Sorted.ToArray().Any(count => count < 0 || count != Math.Floor(count))))
                throw new ScriptError(459, $"{series.Name} is not a count, or its exposure is negative");
            var interval =
                size == 0 ? new(double.NaN, double.NaN, double.NaN, double.NaN)
                : isShare ? ConfidenceInterval.OfProportion(sample.Sum, size, tail, method?.Name ?? "exact")
                : isRate ? ConfidenceInterval.OfRate(sample.Sum, size, tail)
                : isSpread ? ConfidenceInterval.OfVariance(sample, tail)
                : ConfidenceInterval.OfMean(sample, tail);
            if (call.Has(Deviation))
                interval = new(Math.Sqrt(interval.Estimate), double.NaN, Math.Sqrt(interval.Lower), Math.Sqrt(interval.Upper));
            (results["N"], results[name], results["level"]) = (size, interval.Estimate, level);
            (results["lb"], results["ub"]) = (interval.Lower, interval.Upper);
            if (!isSpread)
                results["se"] = interval.Error;
            if (isShare)
                results["mean"] = interval.Estimate;
            table.Row(
                TextTable.Abbreviate(series.Name, 12),
                Numbers.Count(size),
                Numbers.General(interval.Estimate),
                isSpread ? "" : Numbers.General(interval.Error),
                Numbers.General(interval.Lower),
                Numbers.General(interval.Upper)
            );
        }
        if (isShare || isRate)
            table.Text($"({(isShare ? "binomial" : "Poisson")} intervals, {method?.Name ?? "exact"})");
        notes.ForEach(note => table.Text(note));
        workspace.R = results;
        workspace.Output.Write(table);
    }
}
