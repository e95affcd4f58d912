namespace PanelScript.Commands.Models;

internal sealed class LrTestCommand : ICommand
{
    /// <summary>
    /// Macros of e(): the sizes of groups that a fit pooled for itself, and what its likelihood covers besides the outcome.
    /// </summary>
    public const string Pooling = "pooling",
        AlsoModelled = "also";

    /// <summary>In e(): a macro of the regressors that have random slopes, and the number of mass points.</summary>
    public const string Slopes = "slopes",
        MassPoints = "masspoints";

    private static readonly Option<bool> Force = Option.Flag("force", "test even where the statistic is not valid");
    private static readonly Option<int> Degrees = Option.Integer("df", 0, "the degrees of freedom", min: 1);
    private static readonly Option<bool> Statistics = Option.Flag("STats", "add the models' information criteria");

    public CommandSyntax Syntax { get; } =
        new("lrtest", "Likelihood-ratio test between stored models")
        {
            Needs = Parts.Anything,
            Usage = "{name | (names)} [name | (names) | .]",
            Options = [Force, Degrees, Statistics],
            Examples =
            [
                "sysuse wagepan, clear",
                "probit union educ",
                "estimates store small",
                "probit union educ black hisp",
                "lrtest small",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var words = Lexical.Words(call.Main, bindBrackets: true);
        if (words.Count > 2)
            throw Errors.InvalidSyntax(Syntax);
        var models = words
            .Append(".")
            .Take(2)
            .Select(word => EstimateStore.Named(word.Trim('(', ')'), workspace))
            .OrderBy(Parameters)
            .ToList();
        var (restricted, full) = (models[0], models[1]);
        if (!call.Has(Force))
            Check(restricted, full);
        var degrees = call.Has(Degrees) ? call.Get(Degrees) : Parameters(full) - Parameters(restricted);
        if (degrees == 0)
            throw new ScriptError(498, "both models have the same number of coefficients, so neither is nested in the other");

        var statistic = 2 * (Total(full, "ll") - Total(restricted, "ll"));
        workspace.R = new()
        {
            ["p"] = Tails.UpperChi2(degrees, statistic),
            ["chi2"] = statistic,
            ["df"] = degrees,
        };
        workspace.Output.Write(
            new ModelHeader()
                .Line("Likelihood-ratio test", $"LR chi2({degrees})", Numbers.Fixed(statistic, 2))
                .Line(
                    $"(Assumption: {Names(restricted)} nested in {Names(full)})",
                    "Prob > chi2",
                    Numbers.Fixed(workspace.R["p"], 4)
                )
                .Table
        );
        if (statistic < -0.01)
            workspace.Output.Warn(
                "Warning: the larger model fits worse, so the smaller is not nested in it, and the test means nothing."
            );
        if (restricted.Concat(full).Select(part => part.Results.Macros.GetValueOrDefault(Slopes)).Distinct().Count() > 1)
            workspace.Output.Line(
                "note: a variance of 0 is at the edge of its range, so this p is too large; the fit prints the exact test."
            );
        if (call.Has(Statistics))
            InformationCriteria.Show([.. restricted, .. full], null, workspace);
    }

    /// <summary>Absorbed effects and xtgls's variances are parameters too, though e(b) has none of them.</summary>
    private static double Parameters(List<NamedEstimates> parts) =>
        Total(parts, "rank")
        + parts.Sum(part => part.Results.Scalars.GetValueOrDefault("n_cv"))
        + parts
            .Select(part => part.Results)
            .Where(e => e.Macros.ContainsKey("absvars") || e.Macros.ContainsKey("absvar"))
            .Sum(e => e.Scalars.GetValueOrDefault("df_a") + e.Scalars.GetValueOrDefault("df_a_nested"));

    private static string Names(List<NamedEstimates> parts) =>
        parts is [var only] ? only.Name : $"({string.Join(' ', parts.Select(part => part.Name))})";

    private static double Total(List<NamedEstimates> parts, string scalar) =>
        parts.Sum(part =>
            part.Results[scalar] is var value && !Missing.Is(value)
                ? value
                : throw new ScriptError(
                    498,
                    $"{part.Name} has no e({scalar})",
                    "lrtest needs models fitted by maximum likelihood"
                )
        );

    private static void Check(List<NamedEstimates> restricted, List<NamedEstimates> full)
    {
        List<NamedEstimates> all = [.. restricted, .. full];
        List<string?> Each(string macro) => [.. all.Select(part => part.Results.Macros.GetValueOrDefault(macro)).Distinct()];
        if (all.Count == 2 && Each(Pooling).OfType<string>().Count() > 1)
            throw new ScriptError(
                498,
                "the two fits pooled their groups differently, so neither is nested in the other",
                "fit the larger model with generate(g), then the smaller with by(g); or use test"
            );
        static string Slopes(NamedEstimates part) =>
            string.Join(
                ' ',
                part.Results.Estimates().Names.Where(name => !StandardModel.IsScalar(name)).Select(n => n.Name).Order()
            );
        if (Each("method").Contains("REML") && (Each("method").Count > 1 || all.DistinctBy(Slopes).Count() > 1))
            throw new ScriptError(
                498,
                "restricted likelihoods can be compared only with each other, and only with the same regressors",
                "fit both models with mle"
            );
        if (all.Select(part => part.Results.Scalars.GetValueOrDefault(MassPoints)).Distinct().Count() > 1)
            throw new ScriptError(
                498,
                "the fits differ in their mass points, so the ratio has no chi-squared distribution",
                "compare the BIC that the larger fit prints"
            );
        if (Each(AlsoModelled) is { Count: > 1 } extras)
            throw new ScriptError(498, $"only one of the likelihoods covers {extras.OfType<string>().First()}", "use test");
        if (
            all.Find(part =>
                part.Results.Macros.GetValueOrDefault("vcetype", "").StartsWith("Robust", StringComparison.Ordinal)
            ) is
            { } robust
        )
            throw new ScriptError(
                498,
                $"the test is likely invalid, since {robust.Name} has robust standard errors",
                "use test, or add force"
            );
        if (Total(restricted, "N") != Total(full, "N"))
            throw new ScriptError(
                498,
                $"observations differ: {Total(restricted, "N")} vs. {Total(full, "N")}",
                "fit the smaller model if e(sample)"
            );
        if (all.Select(part => part.Results.Macros.GetValueOrDefault("cmd")).Distinct().ToList() is { Count: > 1 } commands)
            throw new ScriptError(
                498,
                $"the test involves different estimators: {string.Join(" vs. ", commands)}",
                "add force if one is nested in the other"
            );
    }
}
