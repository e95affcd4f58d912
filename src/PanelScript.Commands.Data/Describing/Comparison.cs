namespace PanelScript.Commands.Data;

/// <summary>
/// What ttest, prtest and ranksum compare: one sample with a number, two variables, or one variable in two groups.
/// </summary>
internal sealed record Comparison(Comparison.Side First, Comparison.Side? Second, double Hypothesis = 0)
{
    public static Option<Varlist> By { get; } =
        Option.Varlist("by", "compare the two groups that this variable defines", "groupvar");

    public static Option<double> Level { get; } = Option.Real("Level", 95, "the confidence level", 10, 99.99);

    public static Comparison Read(Invocation call, Workspace workspace)
    {
        var sides = call.Main.Split('=', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (sides.Length != (call.Has(By) ? 1 : 2))
            throw Errors.InvalidSyntax(call.Syntax);
        var (variable, selection) = (workspace.Variable(sides[0]), Selection.Of(call, workspace));
        var first = new Side(variable.Name, variable.NumberArray, selection.Complete(variable.NumberArray));
        if (first.Rows.Count == 0)
            throw Errors.NoObservations();
        if (!call.Has(By))
        {
            if (Lexical.TryNumber(sides[1], out var number))
                return new(first, null, number);
            var other = workspace.Variable(sides[1]);
            return new(first, new(other.Name, other.NumberArray, selection.Complete(other.NumberArray)));
        }

        var key = workspace.Variable(call.Get(By));
        var groups = new Levels(key, first.Rows.Where(row => !key.IsMissing(row)).Rows);
        return groups.Count == 2
            ? new(Group(0), Group(1))
            : throw new ScriptError(
                420,
                groups.Count > 2
                    ? "more than 2 groups found, only 2 allowed"
                    : $"{Numbers.Counted(groups.Count, "group")} found, 2 required"
            );

        Side Group(int level) => new(groups.Show(level, workspace.Data), first.Values, new(groups.RowsOf(level)));
    }

    public static double LevelOf(Invocation call, Workspace workspace) =>
        call.Has(Level) ? call.Get(Level) : workspace.Settings.Level;

    /// <summary>The three alternatives, with the probability of a smaller and of a larger statistic.</summary>
    public static string Alternatives(string subject, string value, char statistic, double lower, double upper)
    {
        var (big, small) = (char.ToUpperInvariant(statistic), statistic);
        string Heading(string relation, int width) => TextTable.Centre($"Ha: {subject} {relation} {value}", width);
        return $"\n{Heading("<", 20)}{Heading("!=", 39)}{Heading(">", 20).TrimEnd()}\n"
            + $" Pr({big} < {small}) = {Numbers.Fixed(lower, 4)}         "
            + $"Pr(|{big}| > |{small}|) = {Numbers.Fixed(2 * Math.Min(lower, upper), 4)}          "
            + $"Pr({big} > {small}) = {Numbers.Fixed(upper, 4)}";
    }

    internal sealed record Side(string Name, double[] Values, Selection Rows)
    {
        public WeightedSample Sample { get; } = new(Values, Rows);
    }
}
