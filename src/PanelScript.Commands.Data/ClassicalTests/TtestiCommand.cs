namespace PanelScript.Commands.Data;

/// <summary>
/// A t test depends only on each sample's size, mean and spread, so ttest is run on samples that have just those.
/// </summary>
internal sealed class TtestiCommand : ICommand
{
    private const int Largest = 10_000_000;

    public CommandSyntax Syntax { get; } =
        new("ttesti", "t tests from typed summaries")
        {
            Needs = Parts.Anything,
            Usage = "n mean sd {# | n mean sd}",
            Options = [TtestCommand.Unequal, TtestCommand.Welch, Comparison.Level],
            Examples = ["ttesti 20 1.5 .6 32 1.9 .8, unequal"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var numbers = Lexical.Words(call.Main).ConvertAll(word => workspace.Evaluate(word).Number);
        if (numbers.Count is not (4 or 6) || numbers.Exists(Missing.Is))
            throw Errors.InvalidSyntax(Syntax);
        var samples = numbers.Chunk(3).Where(summary => summary.Length == 3).Select(Sample).ToList();
        var original = workspace.Data;
        workspace.Data = new(samples.Max(sample => sample.Length));
        try
        {
            foreach (var (name, sample) in "xy".Zip(samples))
                workspace
                    .Data.Add(Variable.AllMissing($"{name}", StorageType.Double, workspace.Data.RowCount))
                    .Set(Rows.All(sample.Length), sample);
            var against = samples.Count == 2 ? "y, unpaired" : FormattableString.Invariant($"{numbers[3]:R},");
            workspace.Runner.Run(call.Line with { Text = $"ttest x == {against} {call.Clauses!.Options}" });
        }
        finally
        {
            workspace.Data = original;
        }
    }

    private static double[] Sample(double[] summary) =>
        summary is [var n and >= 2 and <= Largest, var mean, var deviation and >= 0] && n == Math.Floor(n)
            ? Array.ConvertAll(Rows.All((int)n), k => mean + (deviation * (k - ((n - 1) / 2)) / Math.Sqrt(n * (n + 1) / 12)))
            : throw Errors.Invalid(
                $"a sample needs a whole size from 2 to {Numbers.Count(Largest)}, and a spread that is not negative"
            );
}
