namespace PanelScript.Commands.Data;

/// <summary>The tests and measures that tabulate prints under a two-way table.</summary>
internal static class IndependenceTests
{
    private static readonly Option<bool> Chi2 = Option.Flag("CHi2", "two way: Pearson's test");
    private static readonly Option<bool> LikelihoodRatio = Option.Flag("LRchi2", "two way: the likelihood-ratio test");
    private static readonly Option<bool> CramersV = Option.Flag("V", "two way: Cramér's V");
    private static readonly Option<bool> Gamma = Option.Flag("Gamma", "two way: Goodman and Kruskal's gamma");
    private static readonly Option<bool> TauB = Option.Flag("Taub", "two way: Kendall's tau-b");
    private static readonly Option<bool> All = Option.Flag("All", "two way: all of these but the exact test");
    private static readonly Option<bool> Exact = Option.Flag("Exact", "two way: Fisher's exact test");

    public static Option[] Options { get; } = [Chi2, LikelihoodRatio, CramersV, Gamma, TauB, All, Exact];

    /// <summary>Prints those that were asked for, and adds them to r().</summary>
    public static void Report(CrossTable counts, Invocation call, Workspace workspace)
    {
        if (Array.Find(Options, call.Has) is not { } asked)
            return;
        if (call.WeightKind is WeightKinds.Analytic or WeightKinds.Importance)
            throw Errors.Invalid($"option {asked.Name} allows only fweights");
        if (counts.Freedom == 0)
            return;

        var (output, results) = (workspace.Output, workspace.R);
        output.Line();
        if (Wants(Chi2))
            ChiSquared("Pearson", "", counts.Pearson);
        if (Wants(LikelihoodRatio))
            ChiSquared("likelihood-ratio", "_lr", counts.LikelihoodRatio);
        if (Wants(CramersV))
            Show("Cramér's V", "CramersV", counts.CramersV);
        if (Wants(Gamma))
            Measure("gamma", "gamma", "ase_gam", new Concordance(counts).Gamma());
        if (Wants(TauB))
            Measure("Kendall's tau-b", "taub", "ase_taub", new Concordance(counts).TauB());
        if (!call.Has(Exact))
            return;

        var test = new FisherTest(counts, workspace.Cancellation);
        Probability("Fisher's exact", "p_exact", test.TwoSided);
        if (counts.IsTwoByTwo)
            Probability("1-sided Fisher's exact", "p1_exact", test.OneSided);

        bool Wants(Option option) => call.Has(option) || call.Has(All);

        void Show(string title, string name, double value, string remark = "")
        {
            results[name] = value;
            output.Line($"{title,25} = {Numbers.Fixed(value, 4),8}{remark}");
        }

        void ChiSquared(string title, string suffix, double statistic)
        {
            var p = results["p" + suffix] = Tails.UpperChi2(counts.Freedom, statistic);
            Show($"{title} chi2({counts.Freedom})", "chi2" + suffix, statistic, $"   Pr = {p:F3}");
        }

        void Measure(string title, string name, string errorName, (double Value, double Error) measure)
        {
            results[errorName] = measure.Error;
            Show(title, name, measure.Value, $"  ASE = {measure.Error:F3}");
        }

        void Probability(string title, string name, double p)
        {
            results[name] = p;
            output.Line($"{title,25} = {p,21:F3}");
        }
    }
}
