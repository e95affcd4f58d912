namespace PanelScript.Commands.Data;

/// <summary>merge as it was before Stata 11: no 1:1 or m:1, sorted data, and perhaps several files.</summary>
internal static class OldMerge
{
    private static readonly Option<string?> ResultName = Option.NewName("_merge", "old syntax: the name for _merge");
    private static readonly Option<bool> NoKeep = Option.Flag("NOKeep", "old syntax: drop the rows that only the file has");
    private static readonly Option<bool> NoSummary = Option.Flag(
        "NOSummary",
        "old syntax: with several files, do not create _merge1, _merge2, ..."
    );
    private static readonly Option<bool> Unique = Option.Flag("UNIQue", "old syntax: the keys are unique on both sides");
    private static readonly Option<bool> UniqueMaster = Option.Flag(
        "UNIQMaster",
        "old syntax: the keys are unique in the master"
    );
    private static readonly Option<bool> UniqueUsing = Option.Flag("UNIQUSing", "old syntax: the keys are unique in the file");
    private static readonly Option<bool> Sort = Option.Flag("sort", "old syntax: the data need not be sorted");

    public static Option[] Options => [ResultName, NoKeep, NoSummary, Unique, UniqueMaster, UniqueUsing, Sort];

    public static void Run(Invocation call, Workspace workspace)
    {
        var (data, name) = (workspace.Data, call.Get(ResultName) ?? "_merge");
        var keys = workspace.Variables(call.Main).Select(key => key.Name).Distinct().ToList();
        var files = Lexical.Words(call.Clauses!.Using!);
        data.RequireNewName(name);
        workspace.Output.Line("(note: you are using old merge syntax; the new one is merge 1:1, m:1 or 1:m)");
        RequireSorted(call, data, keys, "master");

        // For each row so far: whether the master had it, and which files did.
        double[] inMaster = [.. Enumerable.Repeat(1.0, data.RowCount)];
        var inFiles = new List<double[]>();
        MatchResult[] results = [];
        foreach (var file in files)
        {
            var other = MergeCommand.ReadUsing(workspace, file, keys, VarlistParser.Parse(call.Get(MergeCommand.Keep) ?? ""));
            RequireSorted(call, other, keys, "using");
            var pairs =
                keys.Count == 0 ? RowPairs.SideBySide(data.RowCount, other.RowCount) : Pair(call, workspace, data, other, keys);
            (data, results) = new Combination(call, workspace).Of(data, other, pairs);
            inMaster = Rows.Take(inMaster, pairs.Master, 0);
            inFiles =
            [
                .. inFiles.Select(marks => Rows.Take(marks, pairs.Master, 0)),
                Array.ConvertAll(pairs.Using, row => row < 0 ? 0.0 : 1),
            ];
        }
        if (files.Count > 1)
        {
            results =
            [
                .. inMaster.Select(
                    (own, row) =>
                        own + inFiles.Sum(marks => marks[row]) > 1 ? MatchResult.Matched
                        : own == 1 ? MatchResult.MasterOnly
                        : MatchResult.UsingOnly
                ),
            ];
            for (var i = 0; i < files.Count && !call.Get(NoSummary); i++)
                data.Add(Variable.Compact($"{name}{i + 1}", inFiles[i])).Label = $"{name} representing {files[i]}";
        }
        Combination.AddResults(data, name, results);
        if (call.Get(NoKeep))
            data.KeepRows(Array.ConvertAll(inMaster, own => own == 1));
        data.DeclareSorted([]);
        workspace.Data = data;
    }

    private static RowPairs Pair(Invocation call, Workspace workspace, Dataset master, Dataset other, List<string> keys)
    {
        var match = new KeyMatch(master, other, keys);
        var unique = call.Get(Unique) || (call.Get(Sort) && !call.Get(UniqueMaster) && !call.Get(UniqueUsing));
        Check(match.RepeatedInMaster, master, "master", unique || call.Get(UniqueMaster));
        Check(match.RepeatedInUsing, other, "using", unique || call.Get(UniqueUsing));
        return match.InTurn();

        void Check(int repeated, Dataset data, string side, bool required)
        {
            if (required)
                MergeCommand.RequireUnique(repeated, data, keys, side);
            if (repeated >= 0)
            {
                workspace.Output.Line(
                    IsIdCommand
                        .NotUnique(data, keys.ConvertAll(key => data[key]), repeated, $"observations in the {side} data")
                        .Message
                );
            }
        }
    }

    private static void RequireSorted(Invocation call, Dataset data, List<string> keys, string side)
    {
        if (!call.Get(Sort) && !RowOrder.IsAscending(keys.ConvertAll(key => data[key]), data.RowCount))
            throw new ScriptError(5, $"{side} data not sorted", "merge 1:1, m:1 and 1:m need no sorting");
    }
}
