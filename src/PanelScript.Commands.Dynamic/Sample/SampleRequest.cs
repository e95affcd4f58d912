namespace PanelScript.Commands.Dynamic;

/// <summary>How a dynamic model's sample is to be drawn, weighted and clustered.</summary>
internal sealed record SampleRequest(SampleRules Rules, string? GroupVariable, ModelWeight? Weight, Vce Vce)
{
    public static SampleRequest Of(Invocation call, Workspace workspace, string defaultGroups)
    {
        var by = call.Get(PanelOptions.By) ?? defaultGroups;
        var grouping = by switch
        {
            "subpanel" => Grouping.Subpanel,
            "entry" => Grouping.Entry,
            "none" => Grouping.None,
            _ => Grouping.Variable,
        };
        if (grouping == Grouping.Variable && workspace.FindVariable(by) is null)
            throw new ScriptError(111, $"by({by}): variable {by} not found", "by() takes subpanel, entry, none, or one variable");
        var rules = new SampleRules
        {
            Grouping = grouping,
            MinPeriods = call.Get(PanelOptions.MinPeriods),
            MinUnits = call.Get(PanelOptions.MinUnits),
            DropsGaps = call.Get(PanelOptions.Gaps) == "drop",
        };
        return new(
            rules,
            grouping == Grouping.Variable ? workspace.Variable(by).Name : null,
            ModelWeight.Of(call),
            Vce.Of(call, workspace, call.WeightKind)
        );
    }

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

    /// <summary>Finds the spells, given the columns that every row, a modelled row and an initial row must have.</summary>
    public DrawnSample Draw(
        Selection selection,
        ModelData data,
        int initialPeriods,
        IEnumerable<double[]> always,
        IEnumerable<double[]> modelled,
        IEnumerable<double[]> initial
    )
    {
        var panel = PanelOf(data.Data);
        var grouper = GroupVariable is null ? null : new UnitVariable($"by({GroupVariable})", data.Values(GroupVariable));
        var clusters = Vce.Keys(data.Data);
        var chosen = selection.Marks(data.Data.RowCount);
        var usable = RowMarks.Where(chosen, [.. always, panel.Time, .. new[] { grouper?.Values, clusters }.OfType<double[]>()]);
        var marks = new RowMarks(chosen, usable, RowMarks.Where(usable, modelled), RowMarks.Where(usable, initial));
        var spells = new SpellSample(
            panel,
            marks,
            initialPeriods,
            Rules,
            grouper,
            Weight?.Kind == WeightKinds.Frequency ? selection.Weights : null
        );

        // Rows with no unit are in none of the panel's ranges.
        var missing = spells.LeftOut[(int)Exclusion.MissingValues];
        missing.Rows +=
            selection.Unweighted + selection.Count - spells.Spells.Rows.Length - spells.LeftOut.Sum(reason => reason.Rows);
        var weights = selection.Weights is null
            ? null
            : new UnitVariable("the weight", selection.Weights).ByUnit(spells.Spells, panel.Ids);
        var keys = clusters is null
            ? null
            : new UnitVariable($"the cluster variable {Vce.ClusterVariable}", clusters).ByUnit(spells.Spells, panel.Ids);
        return new(this, spells, weights, Vce.IsSandwich ? new Clusters(keys) : null);
    }
}

/// <summary>The spells that were found, with each unit's weight and cluster.</summary>
internal sealed record DrawnSample(SampleRequest Request, SpellSample Spells, double[]? Weights, Clusters? Clusters)
{
    public bool FrequencyWeights => Request.Weight?.Kind == WeightKinds.Frequency;

    /// <summary>A frequency weight makes copies of a unit; other weights leave counts as they are.</summary>
    public double Copies(int unit) => FrequencyWeights ? Weights![unit] : 1;

    public Vce VceOf(PanelFit fit, Dataset data) =>
        Request.Vce.IsSandwich
            ? Request.Vce with
            {
                ClusterVariable = Request.Vce.ClusterVariable ?? data.Panel?.Unit,
                Clusters = fit.Clusters,
            }
            : Request.Vce;
}
