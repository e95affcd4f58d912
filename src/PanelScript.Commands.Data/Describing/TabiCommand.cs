namespace PanelScript.Commands.Data;

internal sealed class TabiCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "put the table in memory, in place of the data");

    public CommandSyntax Syntax { get; } =
        new("tabi", "A two-way table from typed counts")
        {
            Needs = Parts.Anything,
            Usage = @"# # ... \ # # ...",
            Options = [.. TabulateCommand.TwoWayOnly, CellSummary.NoFrequency, Replace],
            Examples = [@"tabi 30 18 \ 38 14, chi2"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Counts(call.Main);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var counts = Counts(call.Main);
        var (width, cells) = (counts[0].Count, counts.SelectMany(row => row).ToArray());
        var data = new Dataset(cells.Length);
        var rows = data.Add(Variable.Compact("row", [.. cells.Select((_, k) => (double)((k / width) + 1))]));
        var columns = data.Add(Variable.Compact("col", [.. cells.Select((_, k) => (double)((k % width) + 1))]));
        data.Add(Variable.Compact("pop", [.. cells]));

        var options = string.Join(' ', OptionParser.Parse(call.Clauses!.Options).Where(item => !Replace.Matches(item.Name)));
        if (options == "")
            options = cells.Length == 4 ? "exact" : "chi2";
        var selection = new Selection(Rows.All(cells.Length), cells, WeightKinds.Frequency).Where(k => cells[k] > 0);
        TabulateCommand.Tabulate(
            rows,
            columns,
            selection,
            Invocation.Parse(Syntax, call.Line, $"{call.Main}, {options}"),
            workspace
        );
        if (call.Has(Replace))
            workspace.Data = data;
    }

    private static List<List<double>> Counts(string text)
    {
        static double Count(string word) =>
            Lexical.TryNumber(word, out var count) && count >= 0 && count == Math.Floor(count)
                ? count
                : throw Errors.Invalid($"{word} is not a count");
        var counts = text.Split('\\').Select(row => Lexical.Words(row).ConvertAll(Count)).ToList();
        return counts.Count > 1 && counts.TrueForAll(row => row.Count == counts[0].Count && row.Count > 1)
            ? counts
            : throw Errors.Invalid("tabi needs two or more rows of one length", @"for example: tabi 30 18 \ 38 14");
    }
}
