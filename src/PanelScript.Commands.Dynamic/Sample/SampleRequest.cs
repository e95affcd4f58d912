namespace PanelScript.Commands.Dynamic;

/// <summary>The columns that every row, a modelled row and an initial row must have.</summary>
/// <param name="Lags">Columns made from past outcomes. A bridged row can do without them.</param>
/// <param name="Obstacle">Says why the model cannot bridge gaps; null if it can.</param>
internal sealed record RowNeeds(
    int InitialPeriods,
    IReadOnlyList<double[]> Always,
    IReadOnlyList<double[]> Modelled,
    IReadOnlyList<double[]> Initial,
    IReadOnlyList<double[]> Lags,
    Func<string?> Obstacle
);

/// <summary>How a dynamic model's sample is to be drawn, weighted and clustered.</summary>
internal sealed record SampleRequest(SampleRules Rules, string? GroupVariable, ModelWeight? Weight, Vce Vce)
{
    /// <summary>keep(all): gaps are split if the model cannot bridge them.</summary>
    public bool SplitsIfNeeded { get; init; }

    /// <summary>vce(oim) was typed, and is not just the default.</summary>
    public bool InsistsOnVce { get; init; }

    /// <summary>The command as it would be typed with keep(all); null if it has no such option.</summary>
    public string? LineKeepingAll { get; init; }

    public static Panel PanelOf(Dataset data)
    {
        if (data.Panel is not { Unit: { } unit, Time: { } time } settings)
        {
            throw new ScriptError(
                459,
                data.Panel?.Unit is null ? "no panel is declared" : "the panel has no time variable",
                "run xtset unitvar timevar first"
            );
        }
        var index = data.PanelIndex();
        return new(new(index.Order, index.UnitStarts), data[unit].NumberArray, data[time].NumberArray, settings.Delta);
    }

    public DrawnSample Draw(Selection selection, ModelData data, RowNeeds needs)
    {
        var panel = PanelOf(data.Data);
        var grouper = GroupVariable is null ? null : new UnitVariable($"by({GroupVariable})", data.Values(GroupVariable));
        var clusters = Vce.Keys(data.Data);
        var chosen = selection.Marks(data.Data.RowCount);
        var usable = RowMarks.Where(
            chosen,
            [.. needs.Always, panel.Time, .. new[] { grouper?.Values, clusters }.OfType<double[]>()]
        );
        SpellSample Find(SampleRules rules)
        {
            var complete = RowMarks.Where(
                usable,
                rules.Gaps == GapRule.Bridge ? needs.Modelled : [.. needs.Modelled, .. needs.Lags]
            );
            var marks = new RowMarks(chosen, usable, complete, RowMarks.Where(usable, needs.Initial));
            var copies = Weight?.Kind == WeightKinds.Frequency ? selection.Weights : null;
            return new(panel, marks, needs.InitialPeriods, rules, grouper, copies);
        }
        Remedy RemedyFor() => Remedy.Of(this, data.Data, usable, () => Find(KeepingAll(needs)).Spells.Rows.Length);

        var request = Settled(needs);
        SpellSample spells;
        try
        {
            spells = Find(request.Rules);
        }
        catch (EstimationException none) when (none.Message.StartsWith("no unit", StringComparison.Ordinal))
        {
            throw new ScriptError(none.Code, none.Message, RemedyFor().Advice(rowsKept: 0) ?? none.Hint);
        }

        // Rows with no unit are in none of the panel's ranges.
        var missing = spells.LeftOut[(int)Exclusion.MissingValues];
        missing.Rows +=
            selection.Unweighted + selection.Count - spells.Spells.Rows.Length - spells.LeftOut.Sum(reason => reason.Rows);
        var weights = selection.Weights is null
            ? null
            : new UnitVariable("the weight", selection.Weights).ByUnit(spells.Spells, panel.Ids);
        return new(request, spells, weights, request.ClustersOf(spells, clusters))
        {
            Offered = PanelRows.Of(panel, panel.Units, chosen),
            Remedy =
                SampleAccount.LostShare(spells.LeftOut, spells.Spells.Rows.Length) > SampleAccount.WorryingShare
                    ? RemedyFor()
                    : null,
        };
    }

    private SampleRules KeepingAll(RowNeeds needs) =>
        Rules with
        {
            Gaps = needs.Obstacle() is null ? GapRule.Bridge : GapRule.Split,
            Pools = true,
            MinPeriods = Math.Min(2, Rules.MinPeriods),
            Balance = Balance.None,
        };

    private SampleRequest Settled(RowNeeds needs) =>
        Rules.Gaps != GapRule.Bridge || needs.Obstacle() is not { } obstacle ? this
        : SplitsIfNeeded ? this with { Rules = Rules with { Gaps = GapRule.Split } }
        : throw Errors.Invalid($"gaps(bridge) {obstacle}", "gaps(split) keeps every unbroken spell, for any model");

    /// <summary>
    /// The spells of one unit are not independent, so a split sample is clustered even if that was not asked for.
    /// </summary>
    private Clusters? ClustersOf(SpellSample spells, double[]? keys)
    {
        var ids = spells.Panel.Ids;
        if (keys is not null)
        {
            var whole = Rules.Gaps == GapRule.Split ? UnitRows.By(ids, spells.Spells.Rows) : null;
            var variable = new UnitVariable($"the cluster variable {Vce.ClusterVariable}", keys);
            if (whole is not null)
                variable.ByUnit(whole, ids);
            return new(variable.ByUnit(spells.Spells, ids));
        }
        if (Rules.Gaps != GapRule.Split || !spells.FoundGaps)
            return Vce.IsSandwich ? new() : null;
        return InsistsOnVce
            ? throw Errors.Invalid(
                "vce(oim) would take the spells of one unit as independent",
                "leave it out, to cluster on the unit"
            )
            : new(spells.InPeriod(ids, 0)) { AreUnits = true };
    }
}

/// <summary>The spells that were found, with each unit's weight and cluster.</summary>
internal sealed record DrawnSample(SampleRequest Request, SpellSample Spells, double[]? Weights, Clusters? Clusters)
{
    /// <summary>The rows that if and in chose.</summary>
    public required PanelRows Offered { get; init; }

    /// <summary>Null unless much was left out.</summary>
    public Remedy? Remedy { get; init; }

    public bool FrequencyWeights => Request.Weight?.Kind == WeightKinds.Frequency;

    /// <summary>A frequency weight makes copies of a unit; other weights leave counts as they are.</summary>
    public double Copies(int unit) => FrequencyWeights ? Weights![unit] : 1;

    public Vce VceOf(PanelFit fit, Dataset data) =>
        Clusters is null
            ? Request.Vce
            : (Request.Vce.IsSandwich ? Request.Vce : new("cluster")) with
            {
                ClusterVariable = Request.Vce.ClusterVariable ?? data.Panel?.Unit,
                Clusters = fit.Clusters,
            };

    /// <summary>Merges small groups, once it is known how many terms each must carry.</summary>
    public void Pool(int ownTerms, EffectRequest effect)
    {
        Spells.Pool(ownTerms);
        if (effect.History.Count > 0 && (Spells.IsBridged || Spells.Groups.Any(group => !group.SameSpells)))
            throw Errors.Invalid(
                "history() needs the same periods for all units of a group, which "
                    + $"{(Spells.IsBridged ? "bridged" : "pooled")} ones lack",
                "use means() in its place"
            );
    }
}
