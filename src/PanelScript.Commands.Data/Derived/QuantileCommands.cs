namespace PanelScript.Commands.Data;

/// <summary>What xtile, pctile and _pctile share.</summary>
internal static class Quantiles
{
    public const WeightKinds Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability;

    public static readonly Option<int> Count = Option.Integer("Nquantiles", 2, "the number of quantiles", min: 2, max: 1_000_000);
    public static readonly Option<bool> AltDef = Option.Flag("ALTdef", "interpolate between values");

    /// <summary>The percents that cut a distribution into this many equal parts.</summary>
    public static double[] EvenPercents(int parts) => [.. Enumerable.Range(1, parts - 1).Select(i => 100.0 * i / parts)];

    public static double[] Of(double[] values, Selection selection, IEnumerable<double> percents, Invocation call)
    {
        if (call.Has(AltDef) && call.Weight is not null)
            throw Errors.Invalid("weights are not allowed with altdef");
        var sample = new WeightedSample(values, selection);
        return
        [
            .. percents.Select(percent =>
                call.Has(AltDef) ? GroupStatistic.InterpolatedPercentile(sample, percent) : sample.Percentile(percent)
            ),
        ];
    }

    /// <summary>How many of the ascending cuts are less than the value.</summary>
    public static int CountBelow(double[] cuts, double value)
    {
        var (low, high) = (0, cuts.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = cuts[middle] < value ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    public static StoredResults Stored(double[] percentiles)
    {
        var results = new StoredResults();
        for (var i = 0; i < percentiles.Length; i++)
            results[$"r{i + 1}"] = percentiles[i];
        return results;
    }
}

internal sealed class XTileCommand : ICommand
{
    private static readonly Option<Varlist> CutPoints = Option.Varlist(
        "Cutpoints",
        "cut at the values of this variable",
        "varname"
    );

    public CommandSyntax Syntax { get; } =
        new("xtile", "Number the quantile that each value falls in")
        {
            Needs = Parts.Anything | Parts.Assignment,
            Takes = Parts.IfIn,
            Weights = Quantiles.Weights,
            DefaultWeight = WeightKinds.Analytic,
            Usage = "newvar",
            Options = [Quantiles.Count, CutPoints, Quantiles.AltDef],
            Examples = ["sysuse keane, clear", "xtile quartile = lwage, nquantiles(4)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        var target = NewVariable.Parse(call.Main, data);
        var values = workspace.Evaluate(call.Assignment!, Rows.All(data.RowCount));
        var selection = Selection.Of(call, workspace).Complete(values);
        if (selection.Count == 0)
            throw Errors.NoObservations();

        var given = call.OneOf(Quantiles.Count, CutPoints) == CutPoints ? workspace.Variable(call.Get(CutPoints)) : null;
        if (given is not null && (call.Weight is not null || call.Has(Quantiles.AltDef)))
            throw Errors.Invalid("cutpoints() takes no weights and no altdef");
        if (given is null && call.Get(Quantiles.Count) > data.RowCount + 1)
            throw Errors.Invalid("nquantiles() must be less than or equal to the number of observations plus one");
        var cuts = given is null
            ? Quantiles.Of(values, selection, Quantiles.EvenPercents(call.Get(Quantiles.Count)), call)
            : [.. given.NumberArray.Where(cut => !Missing.Is(cut)).Order()];
        if (cuts.Length == 0)
            throw new ScriptError(2000, "all cutpoints are missing");

        var categories = Missing.Column(data.RowCount);
        foreach (var row in selection.Rows)
            categories[row] = 1 + Quantiles.CountBelow(cuts, values[row]);
        data.Add(Variable.Numeric(target.Name, (target.Type ?? StorageType.Byte).PromotedFor(categories), categories)).Label =
            given is null
                ? $"{cuts.Length + 1} quantiles of {call.Clauses!.Assignment}"
                : $"{call.Clauses!.Assignment} categorized by {given.Name}";
    }
}

internal sealed class PcTileCommand : ICommand
{
    private static readonly Option<string?> Percents = Option.NewName("Genp", "a variable for the percents");

    public CommandSyntax Syntax { get; } =
        new("pctile", "Put percentiles in the first rows of a new variable")
        {
            Needs = Parts.Anything | Parts.Assignment,
            Takes = Parts.IfIn,
            Weights = Quantiles.Weights,
            DefaultWeight = WeightKinds.Analytic,
            Usage = "[type] newvar",
            Options = [Quantiles.Count, Percents, Quantiles.AltDef],
            Examples = ["sysuse keane, clear", "pctile decile = lwage, nquantiles(10) genp(percent)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var data = workspace.Data;
        var target = NewVariable.Parse(call.Main, data);
        var percents = Quantiles.EvenPercents(call.Get(Quantiles.Count));
        if (percents.Length > data.RowCount)
            throw Errors.Invalid("nquantiles() must be less than or equal to the number of observations plus one");
        var values = workspace.Evaluate(call.Assignment!, Rows.All(data.RowCount));
        var selection = Selection.Of(call, workspace).Complete(values);
        var percentiles = selection.Count > 0 ? Quantiles.Of(values, selection, percents, call) : throw Errors.NoObservations();

        List<Variable> created = [Column(target.Name, target.Type, percentiles, $"percentiles of {call.Clauses!.Assignment}")];
        if (call.Get(Percents) is { } name)
            created.Add(Column(name, null, percents, $"percentages corresponding to {target.Name}"));
        data.AddAll(created);
        workspace.R = Quantiles.Stored(percentiles);

        Variable Column(string name, StorageType? type, double[] top, string label)
        {
            var variable = Variable.Numeric(
                name,
                type ?? workspace.Settings.DefaultType,
                [.. top, .. Missing.Column(data.RowCount - top.Length)]
            );
            variable.Label = label;
            return variable;
        }
    }
}

internal sealed class StoredPcTileCommand : ICommand
{
    private static readonly Option<IReadOnlyList<double>> Percents = Option.Numlist(
        "Percentiles",
        "the percents, in ascending order"
    );

    public CommandSyntax Syntax { get; } =
        new("_pctile", "Store percentiles in r(r1), r(r2), ...")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = Quantiles.Weights,
            DefaultWeight = WeightKinds.Analytic,
            Usage = "varname",
            Options = [Quantiles.Count, Percents, Quantiles.AltDef],
            Examples = ["sysuse keane, clear", "_pctile lwage, percentiles(2.5 97.5)", "display r(r1), r(r2)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var percents =
            call.OneOf(Quantiles.Count, Percents) == Percents
                ? call.Get(Percents)
                : Quantiles.EvenPercents(call.Get(Quantiles.Count));
        if (percents.Any(percent => percent is <= 0 or >= 100))
            throw Errors.Invalid("percentiles must be between 0 and 100");
        if (!percents.SequenceEqual(percents.Order()))
            throw new ScriptError(124, "percentiles() has elements out of order");
        workspace.R = Quantiles.Stored(
            Quantiles.Of(workspace.Variable(call.Varlist).NumberArray, Selection.Of(call, workspace), percents, call)
        );
    }
}
