namespace PanelScript.Commands.Data;

internal sealed class KtauCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ktau", "Kendall's rank correlation of two variables")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname varname",
            By = ByMode.Repeated,
            Examples = ["sysuse wagepan, clear", "ktau lwage educ if year == 1980"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Varlist.Items.Count > 2 ? throw Errors.Unsupported("ktau takes two variables", "spearman takes more") : [];

    public void Run(Invocation call, Workspace workspace)
    {
        if (workspace.Variables(call.Varlist) is not [{ NumberArray: var x }, { NumberArray: var y }])
            throw Errors.Unsupported("ktau takes two variables", "spearman takes more");
        var rows = Selection.Of(call, workspace).Complete(x, y).Rows;
        var (n, score) = ((double)rows.Length, 0.0);
        if (n < 3)
            throw new ScriptError(2001, "insufficient observations");
        for (var i = 0; i < rows.Length; i++)
        {
            Interruption.ThrowIfRequested();
            foreach (var other in rows.AsSpan(0, i))
                score += Math.Sign(x[rows[i]] - x[other]) * Math.Sign(y[rows[i]] - y[other]);
        }
        (double Pairs, double Triples, double Spread) Tied(double[] column)
        {
            var runs = rows.CountBy(row => column[row]).Select(run => (double)run.Value).ToList();
            return (runs.Sum(t => t * (t - 1)), runs.Sum(t => t * (t - 1) * (t - 2)), runs.Sum(t => t * (t - 1) * ((2 * t) + 5)));
        }
        var (a, b, pairs) = (Tied(x), Tied(y), n * (n - 1));
        var error = Math.Sqrt(
            (((pairs * ((2 * n) + 5)) - a.Spread - b.Spread) / 18)
                + (a.Triples * b.Triples / (9 * pairs * (n - 2)))
                + (a.Pairs * b.Pairs / (2 * pairs))
        );
        var r = workspace.R = new() { ["N"] = n, ["score"] = score, ["se_score"] = error, ["tau_a"] = 2 * score / pairs };
        r["tau_b"] = 2 * score / Math.Sqrt((pairs - a.Pairs) * (pairs - b.Pairs));
        r["p"] = 2 * Tails.Normal(-Math.Max(0, Math.Abs(score) - 1) / error);
        workspace.Output.Line($"\n  Number of obs = {Numbers.Count(n),8}");
        workspace.Output.Line(
            $"Kendall's tau-a = {Numbers.Fixed(r["tau_a"], 4),8}\nKendall's tau-b = {Numbers.Fixed(r["tau_b"], 4),8}"
        );
        workspace.Output.Line($"     Prob > |z| = {Numbers.Fixed(r["p"], 4),8}  (continuity corrected)");
    }
}
