namespace PanelScript.Commands.Data;

/// <summary>
/// Numbers the spells of each unit: runs of one value, runs in which a condition holds, or runs that one begins.
/// </summary>
internal sealed class TsspellCommand : ICommand
{
    private static readonly Option<Expr?> Holds = Option.Expression("Cond", "a spell lasts while this is true"),
        Begins = Option.Expression("Fcond", "a spell begins where this is true"),
        Positive = Option.Expression("Pcond", "a spell lasts while this is positive");
    private static readonly Option<string?>[] Names =
    [
        Option.NewName("SPell", "the spell's number; _spell by default"),
        Option.NewName("SEQ", "the row's place in its spell; _seq by default"),
        Option.NewName("End", "marks a spell's last row; _end by default"),
    ];
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite those variables");

    public CommandSyntax Syntax { get; } =
        new("tsspell", "Number the spells in a panel or time series")
        {
            Takes = Parts.Varlist,
            Usage = "[varname]",
            Options = [Holds, Begins, Positive, .. Names, Replace],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "tsspell, cond(union == 1)", "tabulate _seq if _end"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        (call.OneOf(Holds, Begins, Positive), call.Main) switch
        {
            (Option<Expr?> rule, _) => [call.Get(rule)!],
            (_, "") => throw Errors.Invalid("name a variable, or give cond(), fcond() or pcond()"),
            _ => [],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (rule, data) = (Check(call).FirstOrDefault(), workspace.Data);
        var panel = data.Panel is { Time: not null } declared
            ? declared
            : throw new ScriptError(111, "time variable not set", "use tsset");
        var names = Array.ConvertAll(Names, option => call.Get(option) ?? $"_{option.Name}");
        foreach (var name in names.Where(_ => !call.Has(Replace)))
            data.RequireNewName(name);
        List<Variable> units = panel.Unit is null ? [] : [data[panel.Unit]];
        data.Sort([.. units, data[panel.Time!]]);
        var (count, by) = (data.RowCount, new ByGroups(units, data.RowCount));
        var values = rule is null ? null : new Binder(workspace, by).Number(rule).Evaluate(Rows.All(count));
        var variable = rule is null ? workspace.Variable(call.Varlist) : null;
        bool Inside(int row) =>
            call.Has(Holds) ? values![row] != 0 : !call.Has(Positive) || (values![row] > 0 && !Missing.Is(values[row]));
        bool Changes(int row) =>
            variable!.IsString
                ? variable.StringArray[row] != variable.StringArray[row - 1]
                : variable.NumberArray[row] != variable.NumberArray[row - 1];

        var (spells, places, number) = (new double[count], new double[count], 0);
        for (var row = 0; row < count; row++)
        {
            var isFirst = row == 0 || units.Exists(unit => unit.NumberArray[row] != unit.NumberArray[row - 1]);
            var starts = call.Has(Begins)
                ? values![row] != 0
                : Inside(row) && (isFirst || (variable is null ? !Inside(row - 1) : Changes(row)));
            number = (isFirst ? 0 : number) + (starts ? 1 : 0);
            if (number > 0 && Inside(row))
                (spells[row], places[row]) = (number, starts ? 1 : places[row - 1] + 1);
        }
        double[] ends = [.. places.Select((place, row) => place > 0 && (row == count - 1 || places[row + 1] <= 1) ? 1.0 : 0)];
        foreach (var (name, column) in names.Zip([spells, places, ends]))
            data.Put(Variable.Compact(name, column));
        var earlier = data.PanelIndex().Lag(1);
        if (Rows.All(count).Count(row => places[row] > 1 && earlier[row] == Rows.None) is > 0 and var gaps)
            workspace.Output.Line($"note: spells go on across {Numbers.Counted(gaps, "gap")} in {panel.Time}");
    }
}
