namespace PanelScript.Commands.Data;

/// <summary>The groups of selected rows that agree in the listed variables, or in all.</summary>
internal sealed record Duplicates(List<Variable> Keys, Groups Groups)
{
    public static Duplicates Find(Invocation call, Workspace workspace)
    {
        var (keys, rows) = (workspace.VariablesOrAll(call.Varlist), Selection.Of(call, workspace).Rows);
        if (rows.Length == 0)
            throw Errors.NoObservations();
        workspace.Output.Line(
            "\nDuplicates in terms of "
                + $"{(call.Varlist.IsEmpty ? "all variables" : string.Join(' ', keys.Select(key => key.Name)))}"
        );
        return new(keys, Groups.Of(keys, rows));
    }
}

internal sealed class DuplicatesReportCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("duplicates Report", "Count repeated rows")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Examples = ["sysuse keane, clear", "duplicates report id"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var groups = Duplicates.Find(call, workspace).Groups;
        var table = new TextTable(Column.Right(9), Column.Bar, Column.Right(13), Column.Right(14));
        table.Text().Border().Row("copies", "observations", "surplus").Rule();
        foreach (
            var (copies, count) in Enumerable
                .Range(0, groups.Count)
                .CountBy(group => groups[group].Length)
                .OrderBy(size => size.Key)
        )
            table.Row($"{copies}", $"{copies * count}", $"{(copies - 1) * count}");
        workspace.Output.Write(table.Border());
        workspace.R = new() { ["unique_value"] = groups.Count, ["N"] = groups.Order.Length };
    }
}

/// <param name="everyCopy">duplicates list; duplicates examples shows one row of each group.</param>
internal sealed class DuplicatesListCommand(bool everyCopy) : ICommand
{
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "show numbers instead of value labels");
    private static readonly Option<Varlist> SeparateBy = Option.Varlist("SEPBY", "draw a line where these variables change");

    public CommandSyntax Syntax { get; } =
        new(
            everyCopy ? "duplicates List" : "duplicates Examples",
            everyCopy ? "List repeated rows" : "List one of each repeated row"
        )
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [NoLabel, SeparateBy],
            Examples = ["sysuse keane, clear", everyCopy ? "duplicates list id in 1/10" : "duplicates examples year"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (keys, groups) = Duplicates.Find(call, workspace);
        var repeated = Enumerable.Range(0, groups.Count).Where(group => groups[group].Length > 1).ToList();
        if (repeated.Count == 0)
        {
            workspace.Output.Line("\n(0 observations are duplicates)");
            return;
        }
        string[] heading =
        [
            .. everyCopy ? ["group:", "obs:"] : (string[])["group:", "#", "e.g. obs:"],
            .. keys.Select(key => key.Name),
        ];
        var table = new TextTable([.. heading.Select(_ => Column.Fitted(3))]).Text().Row(heading).Rule();
        var (separators, previous) = (workspace.Variables(call.Get(SeparateBy)).ToArray(), groups[repeated[0]][0]);
        foreach (var (index, group) in repeated.Index())
        {
            foreach (var row in everyCopy ? groups[group] : groups[group][..1])
            {
                if (RowOrder.Compare(separators, previous, row) != 0)
                    table.Rule();
                previous = row;
                string[] size = everyCopy ? [] : [$"{groups[group].Length}"];
                table.Row([
                    $"{index + 1}",
                    .. size,
                    $"{row + 1}",
                    .. keys.Select(key => Cells.Show(workspace.Data, key, row, !call.Get(NoLabel))),
                ]);
            }
        }
        workspace.Output.Write(table);
    }
}

internal sealed class DuplicatesTagCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the number of other copies of each row") with
    {
        IsRequired = true,
    };

    public CommandSyntax Syntax { get; } =
        new("duplicates Tag", "Mark repeated rows")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [Generate],
            Examples = ["sysuse keane, clear", "duplicates tag id, generate(others)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        workspace.Data.RequireNewName(call.Get(Generate)!);
        var groups = Duplicates.Find(call, workspace).Groups;
        workspace.Data.Add(
            Variable.Compact(call.Get(Generate)!, groups.Spread(workspace.Data.RowCount, group => groups[group].Length - 1))
        );
    }
}

internal sealed class DuplicatesDropCommand : ICommand
{
    private static readonly Option<bool> Force = Option.Flag("force", "drop rows that may differ in variables not listed");

    public CommandSyntax Syntax { get; } =
        new("duplicates drop", "Keep only the first of each repeated row")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [Force],
            Examples = ["sysuse keane, clear", "duplicates drop id, force"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (!call.Varlist.IsEmpty && !call.Get(Force))
            throw Errors.Invalid("force option required with duplicates drop varlist");
        var groups = Duplicates.Find(call, workspace).Groups;
        var keep = Enumerable.Repeat(true, workspace.Data.RowCount).ToArray();
        foreach (var row in groups.Order)
            keep[row] = false;
        foreach (var row in groups.FirstRows())
            keep[row] = true;
        var dropped = workspace.Data.KeepRows(keep);
        workspace.Output.Line(
            dropped == 0 ? "\n(0 observations are duplicates)" : $"\n({Numbers.Counted(dropped, "observation")} deleted)"
        );
        workspace.R = new() { ["N_drop"] = dropped };
    }
}
