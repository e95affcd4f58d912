namespace PanelScript.Commands.Dynamic;

/// <summary>The options that choose a dynamic model's spells and groups.</summary>
internal static class SampleOptions
{
    public static readonly Option<string?> By = Option.Text(
        "by",
        "the groups, each with its own unit effect",
        "subpanel|entry|length|none|varname"
    ) with
    {
        Default = "subpanel",
    };
    public static readonly Option<int> MinPeriods = Option.Integer(
        "MINPeriods",
        3,
        "leave out units with shorter spells",
        min: 1
    ) with
    {
        Default = "3, or 2 with keep(all)",
    };
    private static readonly Option<int> MinUnits = Option.Integer(
        "MINUnits",
        30,
        "leave out smaller groups, or pool them",
        min: 1
    );
    private static readonly Option<string> Gaps = Option.Choice(
        "gaps",
        "for a unit with gaps: keep its longest spell, leave it out, keep every spell, or sum out the unseen outcomes",
        "longest",
        "drop",
        "split",
        "bridge"
    ) with
    {
        Default = "longest, without keep(all)",
    };
    private static readonly Option<string> Small = Option.Choice(
        "small",
        "leave out small groups, or merge them with their neighbours",
        "drop",
        "pool"
    ) with
    {
        Default = "drop, or pool with keep(all)",
    };
    private static readonly Option<string> Keep = Option.Choice(
        "keep",
        "keep every unit that is seen twice: pool small groups, and bridge or split gaps",
        "all"
    );

    // What a line that keeps everything must do without; generate() would find its variable already there.
    private static readonly string[] Superseded =
    [
        "minperiods",
        "minunits",
        "gaps",
        "small",
        "keep",
        "balance",
        "history",
        "generate",
        "from",
    ];

    public static Option[] All => [By, MinPeriods, MinUnits, Gaps, Small, Keep];

    public static SampleRequest RequestOf(
        Invocation call,
        Workspace workspace,
        string defaultGroups,
        Balance balance = Balance.None
    )
    {
        var by = call.Get(By) ?? defaultGroups;
        var grouping = by switch
        {
            "subpanel" => Grouping.Subpanel,
            "entry" => Grouping.Entry,
            "none" => Grouping.None,
            "length" when workspace.FindVariable(by) is null => Grouping.Length,
            _ => Grouping.Variable,
        };
        if (grouping == Grouping.Variable && workspace.FindVariable(by) is null)
            throw new ScriptError(111, $"by({by}): variable {by} not found", $"write {By.Diagram}");
        var all = call.Has(Keep);
        var rules = new SampleRules
        {
            Grouping = grouping,
            MinPeriods = all && !call.Has(MinPeriods) ? 2 : call.Get(MinPeriods),
            MinUnits = call.Get(MinUnits),
            Gaps = all && !call.Has(Gaps) ? GapRule.Bridge : Enum.Parse<GapRule>(call.Get(Gaps), ignoreCase: true),
            Pools = call.Has(Small) ? call.Get(Small) == "pool" : all,
            Balance = balance,
        };
        RefuseConflicts(rules, all);
        var vce = Vce.Of(call, workspace, call.WeightKind);
        return new(rules, grouping == Grouping.Variable ? workspace.Variable(by).Name : null, ModelWeight.Of(call), vce)
        {
            SplitsIfNeeded = all && !call.Has(Gaps),
            InsistsOnVce = call.Has(Vce.Modern) && !vce.IsSandwich,
            LineKeepingAll = Retyped(call, Superseded, "keep(all)"),
        };
    }

    /// <summary>The command without some options, and with others.</summary>
    /// <param name="condition">Takes the place of if and in.</param>
    public static string Retyped(Invocation call, string[] without, string added, string? condition = null)
    {
        var clauses = call.Clauses!;
        var kept = (clauses.Options == "" ? [] : OptionParser.Parse(clauses.Options)).Where(item =>
            !without.Contains(OptionValues.Match(item, call.Syntax.Options).Name)
        );
        string?[] parts =
        [
            call.Syntax.Name,
            clauses.Main,
            (condition ?? clauses.If) is { } chosen ? $"if {chosen}" : null,
            clauses.In is null || condition is not null ? null : $"in {clauses.In}",
            clauses.Weight is null ? null : $"[{WeightClause.NameOf(call.WeightKind)}={clauses.Weight.Expression}]",
        ];
        return $"{string.Join(' ', parts.OfType<string>())}, {string.Join(' ', kept.Select(item => $"{item}").Append(added))}";
    }

    private static void RefuseConflicts(SampleRules rules, bool keepsAll)
    {
        var gaps = $"gaps({rules.Gaps.ToString().ToLowerInvariant()})";
        var loser =
            rules.Balance != Balance.None ? "balance()"
            : rules.Gaps is GapRule.Longest or GapRule.Drop ? gaps
            : !rules.Pools ? "small(drop)"
            : null;
        if (keepsAll && loser is not null)
            throw Errors.Invalid(
                $"keep(all) cannot be combined with {loser}, which leaves rows out",
                "its parts can be given alone: small(pool), minperiods(2), and gaps(bridge) or gaps(split)"
            );
        if (rules is { Balance: not Balance.None, Gaps: GapRule.Split or GapRule.Bridge })
            throw Errors.Invalid(
                $"balance() keeps one unbroken block of periods, so {gaps} has nothing to add",
                "leave out one of them"
            );
    }
}
