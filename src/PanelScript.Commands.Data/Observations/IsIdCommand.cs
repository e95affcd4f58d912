namespace PanelScript.Commands.Data;

internal sealed class IsIdCommand : ICommand
{
    private static readonly Option<bool> Sort = Option.Flag("Sort", "also sort by the variables");
    private static readonly Option<bool> MissingOk = Option.Flag("Missok", "allow missing values");

    public CommandSyntax Syntax { get; } =
        new("isid", "Check that variables identify the rows")
        {
            Needs = Parts.Varlist,
            Takes = Parts.Using,
            Options = [Sort, MissingOk],
            Examples = ["sysuse keane, clear", "isid id year"],
        };

    public static ScriptError NotUnique(Dataset data, List<Variable> keys, int repeatedRow, string what, int code = 459) =>
        new(
            code,
            $"{Subject(keys)} {(keys.Count == 1 ? "does" : "do")} not uniquely identify {what}",
            $"{Describe(data, keys, repeatedRow)} occurs more than once"
        );

    /// <summary>"id = 3, year = 1984".</summary>
    public static string Describe(Dataset data, IEnumerable<Variable> keys, int row) =>
        string.Join(
            ", ",
            keys.Select(key =>
                $"{key.Name} = "
                + (
                    key.IsString || DisplayFormat.Of(key).Time is not null
                        ? Cells.Show(data, key, row)
                        : NumberText.Exact(key.Numbers[row], key.Type)
                )
            )
        );

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Using is not null && call.Get(Sort))
            throw Errors.Invalid("option sort may not be combined with using");
        var data = call.Using is null
            ? workspace.Data
            : DataFiles.ReadDta(workspace, call.Using, file => file.Match(call.Varlist, workspace.Settings));
        var keys = call.Using is null ? workspace.Variables(call.Varlist) : [.. data.Variables];
        for (var row = 0; row < data.RowCount && !call.Get(MissingOk); row++)
        {
            foreach (var key in keys)
            {
                if (key.IsMissing(row))
                {
                    throw new ScriptError(
                        459,
                        $"{Subject(keys)} should never be missing",
                        $"{key.Name} is missing in observation {row + 1}"
                    );
                }
            }
        }
        if (Groups.Of(keys, data.RowCount).RepeatedRow() is >= 0 and var repeated)
            throw NotUnique(data, keys, repeated, "the observations");
        if (!call.Get(Sort) || data.IsSortedBy(keys))
            return;
        data.Sort(keys);
        workspace.Output.Line($"(data now sorted by {string.Join(' ', keys.Select(key => key.Name))})");
    }

    private static string Subject(List<Variable> keys) =>
        $"variable{(keys.Count == 1 ? "" : "s")} {string.Join(' ', keys.Select(key => key.Name))}";
}
