namespace PanelScript.Commands.Data;

internal sealed class ContractCommand : ICommand
{
    private static readonly Option<string?> Frequency = Option.NewName("Freq", "the name for _freq");
    private static readonly Option<string?> CumulativeFrequency = Option.NewName(
        "CFreq",
        "a variable for cumulative frequencies"
    );
    private static readonly Option<string?> Percent = Option.NewName("Percent", "a variable for percentages");
    private static readonly Option<string?> CumulativePercent = Option.NewName(
        "CPercent",
        "a variable for cumulative percentages"
    );
    private static readonly Option<bool> AsFloat = Option.Flag("float", "store percentages as float instead of double");
    private static readonly Option<string?> Format = Option.Text(
        "FORMat",
        "the percentages' display format; %8.2f by default",
        "%fmt"
    );
    private static readonly Option<bool> Zero = Option.Flag("Zero", "include the combinations that do not occur");
    private static readonly Option<bool> NoMissing = Option.Flag("nomiss", "leave out rows with missing values");

    public CommandSyntax Syntax { get; } =
        new("contract", "Replace the data by the frequency of each combination of values")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Weights = WeightKinds.Frequency,
            Options = [Frequency, CumulativeFrequency, Percent, CumulativePercent, AsFloat, Format, Zero, NoMissing],
            Examples = ["sysuse keane, clear", "contract year employ, percent(share)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var sources = workspace.Variables(call.Varlist).Distinct().ToList();
        var selection = Selection
            .Of(call, workspace)
            .Where(row => !call.Has(NoMissing) || !sources.Exists(key => key.IsMissing(row)));
        var groups = selection.Count > 0 ? Groups.Of(sources, selection.Rows) : throw Errors.NoObservations();

        var data = workspace.Data.CopyWithoutVariables(groups.Count);
        var keys = sources.ConvertAll(key => data.Add(key.Take(groups.FirstRows())));
        var frequency = data.Add(
            Variable.Compact(
                call.Get(Frequency) ?? "_freq",
                GroupStatistic.Of(groups, new double[workspace.Data.RowCount], sample => sample.N, workspace.Machine, selection)
            )
        );
        frequency.Label = "Frequency";
        if (call.Get(Zero))
            FillInCommand.Complete(data, keys);
        frequency.Set(Rows.All(data.RowCount), Array.ConvertAll(frequency.NumberArray, count => Missing.Is(count) ? 0 : count));
        data.Sort(sources.ConvertAll(key => data[key.Name]));

        var total = 0.0;
        var cumulated = Array.ConvertAll(frequency.NumberArray, count => total += count);
        if (call.Get(CumulativeFrequency) is { } name)
            data.Add(Variable.Compact(name, [.. cumulated])).Label = "Cumulative frequency";
        AddPercent(call.Get(Percent), frequency.NumberArray, "Percent");
        AddPercent(call.Get(CumulativePercent), cumulated, "Cumulative percent");
        workspace.Data = data;

        void AddPercent(string? name, double[] counts, string label)
        {
            if (name is null)
                return;
            var percent = data.Add(
                Variable.Numeric(
                    name,
                    call.Get(AsFloat) ? StorageType.Float : StorageType.Double,
                    [.. counts.Select(count => 100 * count / total)]
                )
            );
            (percent.Label, percent.Format) = (label, FormatOptions.Fitting(call.Get(Format) ?? "%8.2f", percent));
        }
    }
}
