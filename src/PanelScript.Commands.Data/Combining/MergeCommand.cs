namespace PanelScript.Commands.Data;

internal sealed class MergeCommand : ICommand
{
    public static readonly Option<string?> Keep = Option.Raw(
        "keep",
        "results",
        "keep only master, using, match, match_update or match_conflict rows"
    );

    private static readonly Option<string?> Assert = Option.Raw("assert", "results", "fail unless every row is of these kinds");
    private static readonly Option<Varlist> KeepUsing = Option.Varlist("KEEPUSing", "the variables to take from the file");
    private static readonly Option<string?> Generate = Option.NewName("GENerate", "the name for _merge");
    private static readonly Option<bool> NoGenerate = Option.Flag("NOGENerate", "do not create _merge");
    private static readonly Option<bool> NoReport = Option.Flag("NOREPort", "do not show the table of results");
    private static readonly Option<bool> Sorted = Option.Flag("sorted", "the data are sorted already; this changes nothing");

    private static readonly Option[] NewSyntaxOnly = [Assert, KeepUsing, Generate, NoGenerate, NoReport, Sorted];
    private static readonly Keyword[] ResultWords =
    [
        new("MASters"),
        new("USings"),
        new("MATches"),
        new("MATCH_UPdates"),
        new("MATCH_CONflicts"),
    ];

    public CommandSyntax Syntax { get; } =
        new("MERge", "Join the data with a file, row to row by key")
        {
            Takes = Parts.Anything,
            Needs = Parts.Using,
            Usage = "1:1|m:1|1:m|m:m varlist | 1:1 _n | [varlist]",
            Options =
            [
                Keep,
                .. NewSyntaxOnly,
                Combination.Update,
                Combination.Replace,
                Combination.NoLabel,
                Combination.NoNotes,
                Combination.Force,
                .. OldMerge.Options,
            ],
            Examples =
            [
                "sysuse keane, clear",
                "preserve",
                "collapse (mean) rate=employ, by(year)",
                "save rates, replace",
                "restore",
                "merge m:1 year using rates, assert(match)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var isNewSyntax = call.Main is ['1' or 'm' or 'n', ':', '1' or 'm' or 'n', ..];
        if (Array.Find(isNewSyntax ? OldMerge.Options : NewSyntaxOnly, call.Has) is { } misplaced)
        {
            throw Errors.Invalid(
                $"option {misplaced.Name} not allowed",
                $"it belongs to merge {(isNewSyntax ? "without" : "with")} 1:1, m:1 or 1:m"
            );
        }
        if (isNewSyntax)
            Merge(call, workspace, call.Main[..3], call.Main[3..].Trim());
        else
            OldMerge.Run(call, workspace);
    }

    /// <summary>Reads the keys and the listed variables, or all if none are listed.</summary>
    public static Dataset ReadUsing(Workspace workspace, string file, List<string> keys, Varlist wanted) =>
        DataFiles.ReadDta(workspace, file, outline =>
            [
                .. keys.Select(key =>
                    outline.Find(key) ?? throw Errors.NotFound($"variable {key}", $"the key must be in {file} too")
                ),
                .. wanted.IsEmpty ? outline.Variables : outline.Match(wanted, workspace.Settings),
            ]
        );

    public static void RequireUnique(int repeatedRow, Dataset data, List<string> keys, string side)
    {
        if (repeatedRow >= 0)
            throw IsIdCommand.NotUnique(data, keys.ConvertAll(key => data[key]), repeatedRow, $"observations in the {side} data");
    }

    private static void Merge(Invocation call, Workspace workspace, string kind, string keyList)
    {
        if (keyList == "" || (keyList == "_n" && kind != "1:1"))
            throw Errors.Required("varlist");
        var master = workspace.Data;
        var keys = keyList == "_n" ? [] : workspace.Variables(keyList).Select(key => key.Name).Distinct().ToList();
        var (kept, asserted) = (Results(call.Get(Keep)), Results(call.Get(Assert)));
        var name = call.OneOf(Generate, NoGenerate) is Option<bool> ? null : call.Get(Generate) ?? "_merge";
        if (name is not null)
            master.RequireNewName(name);
        var other = ReadUsing(workspace, call.Using!, keys, call.Get(KeepUsing));

        var match = keys.Count == 0 ? null : new KeyMatch(master, other, keys);
        if (match is not null && kind[0] == '1')
            RequireUnique(match.RepeatedInMaster, master, keys, "master");
        if (match is not null && kind[2] == '1')
            RequireUnique(match.RepeatedInUsing, other, keys, "using");
        var (data, results) = new Combination(call, workspace).Of(
            master,
            other,
            match?.InTurn() ?? RowPairs.SideBySide(master.RowCount, other.RowCount)
        );

        var counts = new int[ResultWords.Length + 1];
        foreach (var result in results)
            counts[(int)result]++;
        if (
            Enumerable.Range(1, ResultWords.Length).FirstOrDefault(code => counts[code] > 0 && !asserted[code])
            is > 0
                and var unexpected
        )
        {
            throw new ScriptError(
                9,
                $"merge: after merge, not all observations are {call.Get(Assert)}",
                $"{Numbers.Counted(counts[unexpected], "observation")} would have _merge=={unexpected}; "
                    + "merge without assert() to see which"
            );
        }
        if (name is not null)
        {
            Combination.AddResults(
                data,
                name,
                results,
                "master only (1)",
                "using only (2)",
                "matched (3)",
                "missing updated (4)",
                "nonmissing conflict (5)"
            );
        }
        if (call.Has(Keep))
            data.KeepRows(Array.ConvertAll(results, result => kept[(int)result]));
        if (keys.ConvertAll(key => data[key]) is [_, ..] order && RowOrder.IsAscending(order, data.RowCount))
            data.DeclareSorted(order);

        workspace.Data = data;
        if (!call.Get(NoReport))
        {
            workspace.Output.Write(
                Report([.. counts.Select((count, code) => kept[code] ? count : 0)], name, call.Has(Combination.Update))
            );
        }
    }

    /// <summary>Which values of _merge a list names, indexed by value; all of them if there is no list.</summary>
    private static bool[] Results(string? list)
    {
        var named = Enumerable.Repeat(list is null, ResultWords.Length + 1).ToArray();
        foreach (var word in Lexical.Words(list?.Replace(',', ' ') ?? ""))
        {
            var code = word is [>= '1' and <= '5']
                ? word[0] - '0'
                : Array.FindIndex(ResultWords, result => result.Matches(word == "matched" ? "match" : word)) + 1;
            named[
                code > 0 ? code : throw Errors.Invalid($"{word} is not a result of merge", "to choose variables, use keepusing()")
            ] = true;
        }
        return named;
    }

    private static TextTable Report(int[] counts, string? name, bool updates)
    {
        var table = new TextTable(Column.Left(28), Column.Right(13), Column.Fitted(2, alignLeft: true)) { Indent = 4 };
        var rule = new string('-', 41);
        table.Text().Row("Result", "# of obs.").Text(rule).Row("not matched", Numbers.Count(counts[1] + counts[2]));
        if (counts[1] + counts[2] > 0)
            Row("    from master", 1).Row(Cells("    from using", 2)).Text();
        if (!updates)
            return Row("matched", 3).Text(rule);
        table.Row("matched", Numbers.Count(counts[3..].Sum()));
        return Row("    not updated", 3).Row(Cells("    missing updated", 4)).Row(Cells("    nonmissing conflict", 5)).Text(rule);

        TextTable Row(string title, int code) => table.Row(Cells(title, code));
        string[] Cells(string title, int code) => [title, Numbers.Count(counts[code]), name is null ? "" : $"({name}=={code})"];
    }
}
