namespace PanelScript.Commands.Data;

/// <summary>egen's cut().</summary>
internal static class Categories
{
    private static readonly Option<IReadOnlyList<double>> At = Option.Numlist(
        "at",
        "cut: the ends of the intervals, each closed on the left"
    );
    private static readonly Option<int> GroupCount = Option.Integer(
        "Group",
        0,
        "cut: this many intervals of equal frequency",
        min: 1,
        max: 100_000
    );
    private static readonly Option<bool> Codes = Option.Flag(
        "ICodes",
        "cut: number the intervals from 0, instead of giving their left ends"
    );

    public static Dictionary<string, EgenFunction> All => new() { ["cut"] = new(Cut, At, GroupCount, Codes, Identifiers.Label) };

    private static Variable Cut(EgenCall call)
    {
        var (values, options) = (VarlistBinding.Single(call.Variables()).NumberArray, call.Options);
        var ends =
            options.OneOf(At, GroupCount) is null ? throw Errors.Invalid("option at() or group() required")
            : options.Has(At) ? [.. options.Get(At)]
            : EqualFrequencyEnds(new WeightedSample(values, call.Rows), options.Get(GroupCount));
        if (options.Has(At) && (ends.Length < 2 || ends.Zip(ends.Skip(1)).Any(pair => pair.First >= pair.Second)))
            throw new ScriptError(124, "at() needs two or more numbers in ascending order");

        var numbered = options.Has(Codes) || options.Has(GroupCount) || options.Has(Identifiers.Label);
        var result = call.Result(
            call.ForEachRow(row =>
                Quantiles.CountBelow(ends, Math.BitIncrement(values[row])) - 1 is var interval
                && interval >= 0
                && interval < ends.Length - 1
                && !Missing.Is(values[row])
                    ? (numbered ? interval : ends[interval])
                    : Missing.Value
            )
        );
        if (!options.Has(Identifiers.Label))
            return result;

        result.ValueLabel = options.Get(Identifiers.Label) ?? call.Name;
        call.Workspace.Data.SetValueLabel(
            result.ValueLabel,
            new(ends[..^1].Select((end, i) => KeyValuePair.Create((double)i, $"{Numbers.General(end)}-")))
        );
        return result;
    }

    private static double[] EqualFrequencyEnds(WeightedSample sample, int count) =>
        [sample.Min, .. Quantiles.EvenPercents(count).Select(sample.Percentile), Missing.Value];
}
