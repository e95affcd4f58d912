namespace PanelScript.Commands.Models;

/// <summary>The rows at risk, in the groups of some variables, for the commands that describe durations.</summary>
internal sealed class SurvivalGroups
{
    public static readonly Option<Varlist> By = Option.Varlist("by", "describe each group of these variables");
    public static readonly Option<bool> Failure = Option.Flag("Failure", "the share that has failed, in place of the share left");

    public SurvivalGroups(Invocation call, Varlist by, Workspace workspace)
    {
        Declared = new(workspace.Data);
        var weighted = Declared.Weighted(call);
        if (weighted.Weight is not null && weighted.WeightKind != WeightKinds.Frequency)
            throw Errors.NotAllowed($"{WeightClause.NameOf(weighted.WeightKind)}s", "stcox and streg take them");
        var (keys, used) = (workspace.Variables(by), Declared.Used);
        Rows = Selection.Of(weighted, workspace).Where(row => used[row] == 1 && !keys.Exists(key => key.IsMissing(row)));
        if (Rows.Count == 0)
            throw Errors.NoObservations();
        var groups = PanelScript.Data.Groups.Of(keys, Rows.Rows);
        string Name(int row) =>
            string.Join(", ", keys.Select(key => $"{key.Name} = {Cells.Show(workspace.Data, key, row, true)}"));
        Groups =
        [
            .. PanelScript
                .Data.Rows.All(groups.Count)
                .Select(group => groups[group].ToArray())
                .Select(rows => (Name(rows[0]), rows)),
        ];
    }

    public SurvivalData Declared { get; }

    public Selection Rows { get; }

    public List<(string Name, int[] Rows)> Groups { get; }

    public KaplanMeier Curve(int[] rows) => new(Declared.Spans, rows, Rows.Weights);

    public static string[] Examples(string line) =>
        ["sysuse keane, clear", "stset year, id(id) failure(employ) origin(time 1980)", line];
}
