namespace PanelScript.Commands.Data;

internal sealed class CenterCommand : ICommand
{
    private static readonly Option<string?> Prefix = Option.NewName("PREfix", "how the new names start; c_ by default", "text");
    private static readonly Option<string?> Generate = Option.Raw("Generate", "newvarlist", "the centred variables");
    private static readonly Option<bool> InPlace = Option.Flag("Inplace", "put the results in the variables' place");
    private static readonly Option<bool> Replace = Option.Flag("Replace", "overwrite variables that have the new names");
    private static readonly Option<bool> Standardise = Option.Flag("Standardize", "also divide by the standard deviation");
    private static readonly Option<bool> Casewise = Option.Flag("Casewise", "use only rows that have every variable");
    private static readonly Option<bool> AsDouble = Option.Flag("Double", "store the results as doubles");
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "do not label the results");
    private static readonly Option<string> Means = Saving("MEANsave", "m_", "means");
    private static readonly Option<string> Deviations = Saving("SDsave", "sd_", "standard deviations");

    public CommandSyntax Syntax { get; } =
        new("center", "Subtract each variable's mean")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Grouped,
            Options = [Prefix, Generate, InPlace, Replace, Standardise, Casewise, AsDouble, NoLabel, Means, Deviations],
            Examples = ["sysuse wagepan, clear", "bysort nr: center lwage exper"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, sources) = (workspace.Data, workspace.Variables(call.Varlist).Distinct().ToList());
        var names =
            call.OneOf(Prefix, Generate, InPlace) == Generate
                ? NewVariables.NamesFor(sources, call.Get(Generate)!, new Dataset())
                : sources.ConvertAll(source => (call.Has(InPlace) ? "" : call.Get(Prefix) ?? "c_") + source.Name);
        var selection =
            Selection.Of(call, workspace).Complete(call.Has(Casewise) ? sources.Select(source => source.NumberArray) : []);
        var (groups, results) = (Groups.Of(ByOption.Keys(call, workspace), selection.Rows), new List<Variable>());
        foreach (var (source, name) in sources.Zip(names))
        {
            var values = source.NumberArray;
            double[] OfGroup(Func<WeightedSample, double> statistic)
            {
                var each = GroupStatistic.Of(groups, values, statistic, workspace.Machine, selection);
                return [
                    .. groups.Spread(data.RowCount, group => each[group])
                        .Select((x, row) => Missing.Is(values[row]) ? Missing.Value : x),
                ];
            }
            void Keep(string newName, string what, double[] cells)
            {
                var isDouble = call.Has(AsDouble) || (call.Has(InPlace) && source.Type == StorageType.Double);
                results.Add(Variable.Numeric(newName, isDouble ? StorageType.Double : workspace.Settings.DefaultType, cells));
                results[^1].Label = call.Has(NoLabel) ? "" : $"{Cells.Title(source)} ({what})";
            }

            var (mean, sd) = (OfGroup(sample => sample.Mean), OfGroup(sample => sample.StandardDeviation));
            double Centred(int row) =>
                Missing.Is(mean[row]) || (call.Has(Standardise) && Missing.Is(sd[row]))
                    ? Missing.Value
                    : Missing.IfNotFinite((values[row] - mean[row]) / (call.Has(Standardise) ? sd[row] : 1));
            Keep(name, call.Has(Standardise) ? "standardized" : "centered", Array.ConvertAll(Rows.All(data.RowCount), Centred));
            if (call.Has(Means))
                Keep(call.Get(Means) + source.Name, "mean", mean);
            if (call.Has(Deviations))
                Keep(call.Get(Deviations) + source.Name, "sd", sd);
        }

        // Names are settled first, so that a clash changes nothing.
        var overwrites = results.ToLookup(result =>
            data.Find(result.Name) is not null && (call.Has(Replace) || (call.Has(InPlace) && names.Contains(result.Name)))
        );
        data.AddAll(overwrites[false]);
        foreach (var result in overwrites[true])
            data.Replace(result);
        workspace.Output.Line($"(generated variables: {string.Join(' ', results.Select(result => result.Name))})");
    }

    private static Option<string> Saving(string spelling, string prefix, string what) =>
        Option.Of(spelling, "prefix", prefix, $"also keep the {what}, under {prefix} by default", text => text) with
        {
            ArgumentIsOptional = true,
        };
}
