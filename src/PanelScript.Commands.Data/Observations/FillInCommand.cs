namespace PanelScript.Commands.Data;

internal sealed class FillInCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("fillin", "Add a row for each absent combination of some variables")
        {
            Needs = Parts.Varlist,
            Examples = ["sysuse keane, clear", "fillin id year"],
        };

    /// <summary>Adds the absent combinations at the end, with every other variable missing.</summary>
    public static void Complete(Dataset data, List<Variable> keys)
    {
        var levels = keys.ConvertAll(key => Groups.Of([key], data.RowCount));
        var present = new bool[Dataset.RequireRoomFor(levels.Aggregate(1.0, (cells, level) => cells * level.Count))];
        var cellOfRow = new int[data.RowCount];
        foreach (var level in levels)
        {
            var membership = level.Membership();
            for (var row = 0; row < cellOfRow.Length; row++)
                cellOfRow[row] = cellOfRow[row] * level.Count + membership[row];
        }
        foreach (var cell in cellOfRow)
            present[cell] = true;

        var absent = Rows.Where(Array.ConvertAll(present, found => !found));
        var (oldRows, filled, stride) = (Rows.All(data.RowCount), new List<Variable>(), present.Length);
        foreach (var (key, level) in keys.Zip(levels).Where(_ => absent.Length > 0))
        {
            var (examples, step) = (level.FirstRows(), stride /= level.Count);
            filled.Add(key.Take([.. oldRows, .. absent.Select(cell => examples[cell / step % level.Count])]));
        }
        data.Extend(Dataset.RequireRoomFor((double)data.RowCount + absent.Length));
        filled.ForEach(key => data.Replace(key));
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, before) = (workspace.Data.Copy(), workspace.Data.RowCount);
        var names = workspace.Variables(call.Varlist).Select(key => key.Name).Distinct().ToList();
        if (names.Count < 2)
            throw Errors.TooFewVariables();
        Complete(data, names.ConvertAll(name => data[name]));

        // As in Stata, a second fillin marks only the rows that it added.
        if (data.Find("_fillin") is { } earlier)
            data.Drop([earlier]);
        data.Add(Variable.Compact("_fillin", [.. Enumerable.Range(0, data.RowCount).Select(row => row < before ? 0.0 : 1)]));
        data.Sort(names.ConvertAll(name => data[name]));
        workspace.Data = data;
    }
}
