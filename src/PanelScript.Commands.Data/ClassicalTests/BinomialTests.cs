namespace PanelScript.Commands.Data;

internal sealed class BitestCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("bitest", "Exact test of a probability")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname == #",
            By = ByMode.Repeated,
            Examples = ["sysuse wagepan, clear", "bitest union == .25 if year == 1980"],
        };

    public static double AtLeast(double k, double n, double p) => k <= 0 ? 1 : k > n ? 0 : Tails.LowerBeta(k, n - k + 1, p);

    public void Run(Invocation call, Workspace workspace)
    {
        var (side, other, p) = Comparison.Read(call, workspace);
        if (other is not null || p is not (> 0 and < 1))
            throw Errors.Invalid("the probability must be a number between 0 and 1");
        if (side.Rows.Rows.Any(row => side.Values[row] is not (0 or 1)))
            throw new ScriptError(450, $"{side.Name} must be 0 or 1");
        var (n, k) = ((int)side.Sample.N, (int)side.Sample.Sum);
        double LogChance(int count) => MathNet.Numerics.Distributions.Binomial.PMFLn(p, n, count);

        // The two-sided p-value adds the counts that are no likelier than the one seen, to within rounding.
        var both = Math.Min(1, Rows.All(n + 1).Select(LogChance).Where(log => log <= LogChance(k) + 1e-7).Sum(Math.Exp));
        var r = workspace.R = new() { ["N"] = n, ["k"] = k, ["P_p"] = p, ["p"] = both };
        (r["p_u"], r["p_l"]) = (AtLeast(k, n, p), AtLeast(n - k, n, 1 - p));
        workspace.Output.Line(
            $"\n{side.Name}: {k} successes in {n}, where p = {Numbers.General(p)} expects {Numbers.General(n * p)}"
        );
        workspace.Output.Line($"  Pr(k >= {k}) = {r["p_u"]:F6}\n  Pr(k <= {k}) = {r["p_l"]:F6}\n  Two-sided p = {both:F6}");
    }
}

internal sealed class SigntestCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("signtest", "Test that the median of paired differences is 0")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "varname = {# | varname}",
            By = ByMode.Repeated,
            Examples = ["sysuse wagepan, clear", "signtest lwage = 1.4 if year == 1980"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (first, second, number) = Comparison.Read(call, workspace);
        var rows = (second is null ? first.Rows : first.Rows.Complete(second.Values)).Rows;
        var signs = Array.ConvertAll(rows, row => Math.Sign(first.Values[row] - (second?.Values[row] ?? number)));
        var (above, below) = (signs.Count(sign => sign > 0), signs.Count(sign => sign < 0));
        var r = workspace.R = new()
        {
            ["N_pos"] = above,
            ["N_neg"] = below,
            ["N_tie"] = rows.Length - above - below,
        };
        (r["p_pos"], r["p_neg"]) = (
            BitestCommand.AtLeast(above, above + below, 0.5),
            BitestCommand.AtLeast(below, above + below, 0.5)
        );
        r["p_2"] = Math.Min(1, 2 * Math.Min(r["p_pos"], r["p_neg"]));
        workspace.Output.Line($"\nSign test: {above} positive differences, {below} negative and {r["N_tie"]} zero");
        workspace.Output.Line(
            $"  Ha: median > 0   p = {r["p_pos"]:F4}\n  Ha: median < 0   p = {r["p_neg"]:F4}\n  Two-sided        p = {r["p_2"]:F4}"
        );
    }
}
