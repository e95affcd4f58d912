namespace PanelScript.Commands.Data;

internal sealed class JoinByCommand : ICommand
{
    private static readonly Option<string> Unmatched = Option.Choice(
        "UNMatched",
        "whose unmatched rows to keep",
        "None",
        "Both",
        "Master",
        "Using"
    );
    private static readonly Option<string?> ResultName = Option.NewName(
        "_merge",
        "the name for _merge, which unmatched() creates"
    );

    public CommandSyntax Syntax { get; } =
        new("joinby", "Pair each row with every row of a file that has the same key")
        {
            Takes = Parts.Varlist,
            Needs = Parts.Using,
            Options = [Unmatched, ResultName, Combination.Update, Combination.Replace, Combination.NoLabel],
            Examples =
            [
                "sysuse keane, clear",
                "keep id year",
                "preserve",
                "rename year other",
                "save years, replace",
                "restore",
                "joinby id using years",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var master = workspace.Data;
        var keys = workspace.Variables(call.Varlist).Select(key => key.Name).Distinct().ToList();
        var other = MergeCommand.ReadUsing(workspace, call.Using!, keys, Varlist.Empty);
        if (keys.Count == 0)
        {
            keys = [.. master.Variables.Select(variable => variable.Name).Where(name => other.Find(name) is not null)];
            if (keys.Count == 0)
                throw Errors.Invalid("no variables in common", "cross pairs every row with every row");
            workspace.Output.Line($"(joining on {string.Join(' ', keys)})");
        }

        var unmatched = call.Get(Unmatched);
        var pairs = new KeyMatch(master, other, keys).Crossed(unmatched is "both" or "master", unmatched is "both" or "using");
        var (data, results) = new Combination(call, workspace).Of(master, other, pairs);
        if (unmatched != "none" || call.Has(ResultName))
        {
            Combination.AddResults(
                data,
                call.Get(ResultName) ?? "_merge",
                results,
                "only in master data",
                "only in using data",
                "both in master and using data",
                "in both, missing updated",
                "in both, in conflict"
            );
        }
        data.DeclareSorted(keys.Select(key => data[key]));
        workspace.Data = data;
    }
}
