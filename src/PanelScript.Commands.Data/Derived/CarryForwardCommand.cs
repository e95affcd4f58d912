namespace PanelScript.Commands.Data;

internal sealed class CarryForwardCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.Raw("Generate", "newvarlist", "the filled variables");
    private static readonly Option<bool> Replace = Option.Flag("replace", "fill the variables themselves");
    private static readonly Option<string?> Marks = Option.Raw("CFindic", "newvarlist", "mark the cells that were filled");
    private static readonly Option<bool> Strict = Option.Flag("strict", "take no value from a row outside if and in");
    private static readonly Option<bool> CodesAreValues = Option.Flag("EXTmiss", "keep and carry .a to .z like other values");

    public CommandSyntax Syntax { get; } =
        new("carryforward", "Fill each missing value from the row above")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Options =
            [
                Generate,
                Replace,
                Marks,
                Strict,
                CodesAreValues,
                Option.Flag("back", "accepted; to fill backwards, sort the rows in reverse first"),
                Option.Flag("NONotes", "accepted; no notes are attached"),
            ],
            Examples = ["sysuse keane, clear", "bysort id (year): carryforward lwage, generate(last_wage)"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.OneOf(Generate, Replace) is null ? throw Errors.Invalid("carryforward needs generate() or replace") : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (data, sources) = (workspace.Data, workspace.Variables(call.Varlist));
        List<string>? NamesIn(Option<string?> option) =>
            call.Get(option) is { } list ? NewVariables.NamesFor(sources, list, data) : null;
        var (names, markNames, selected) = (
            NamesIn(Generate),
            NamesIn(Marks),
            Selection.Of(call, workspace).Marks(data.RowCount)
        );
        var starts = (call.By?.Starts ?? []).ToHashSet();
        var (created, changes) = (new List<Variable>(), new List<(Variable Target, int[] Rows, Variable Values)>());
        foreach (var (k, source) in sources.Index())
        {
            bool IsGap(int row) =>
                call.Has(CodesAreValues) && !source.IsString ? source.NumberArray[row] == Missing.Value : source.IsMissing(row);
            var donors = Rows.All(data.RowCount);
            for (var row = 1; row < donors.Length; row++)
            {
                if (
                    selected[row]
                    && IsGap(row)
                    && !starts.Contains(row)
                    && !IsGap(donors[row - 1])
                    && (selected[row - 1] || !call.Has(Strict))
                )
                    donors[row] = donors[row - 1];
            }
            var filled = Array.FindAll(Rows.All(data.RowCount), row => donors[row] != row);
            var target = names is null ? source : source.Copy(names[k]);
            changes.Add((target, filled, source.Take(Rows.Take(donors, filled, Rows.None))));
            if (names is not null)
                created.Add(target);
            if (markNames is not null)
                created.Add(
                    Variable.Stored(markNames[k], StorageType.Byte, [.. donors.Select((donor, row) => donor == row ? 0.0 : 1)])
                );
        }
        data.AddAll(created);
        foreach (var (target, rows, values) in changes)
        {
            var count = target.IsString ? target.Set(rows, values.Strings) : target.Set(rows, values.Numbers);
            workspace.Output.Line($"{target.Name}: ({Numbers.Counted(count, "real change")} made)");
        }
    }
}
