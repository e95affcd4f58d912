namespace PanelScript.Commands.Data;

internal sealed class UniqueCommand : ICommand
{
    private static readonly Option<Varlist> By = Option.Varlist("by", "also count within the groups of these variables");
    private static readonly Option<string?> Generate = Option.NewName("GENerate", "holds each group's count; _Unique by default");

    public CommandSyntax Syntax { get; } =
        new("unique", "Count the distinct combinations of values, in rows with none missing")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [By, Generate],
            Examples = ["sysuse wagepan, clear", "unique nr if union"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Has(Generate) && !call.Has(By) ? throw Errors.Invalid("option generate() needs by()") : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var keys = workspace.Variables(call.Varlist);
        var rows = Selection.Of(call, workspace).Where(row => !keys.Exists(key => key.IsMissing(row))).Rows;
        var distinct = Groups.Of(keys, rows).Count;
        if (call.Has(By))
            AddCounts(keys, rows, call, workspace);

        // Older releases of the community's command called the count r(sum).
        workspace.R = new()
        {
            ["unique"] = distinct,
            ["sum"] = distinct,
            ["N"] = rows.Length,
        };
        workspace.Output.Line(
            $"{string.Join(' ', keys.Select(key => key.Name))}: "
                + $"{Numbers.Counted(distinct, "distinct value")} in {Numbers.Counted(rows.Length, "observation")}"
        );
    }

    /// <summary>The count stands in each group's first row only, so that its total is meaningful.</summary>
    private static void AddCounts(List<Variable> keys, int[] rows, Invocation call, Workspace workspace)
    {
        var (groups, counts) = (Groups.Of(workspace.Variables(call.Get(By)), rows), Missing.Column(workspace.Data.RowCount));
        for (var group = 0; group < groups.Count; group++)
            counts[groups[group][0]] = Groups.Of(keys, groups[group].ToArray()).Count;
        var variable = Variable.Compact(call.Get(Generate) ?? "_Unique", counts);
        _ = call.Has(Generate) ? workspace.Data.Add(variable) : workspace.Data.Put(variable);
        workspace.Output.Line($"({variable.Name} holds each group's count, in its first row)");
    }
}
