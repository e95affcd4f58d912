namespace PanelScript.Commands.Models;

/// <summary>The options that simulate, bootstrap and vce(bootstrap) share.</summary>
internal static class ReplicationOptions
{
    public static readonly Option<Saving?> SavingOption = Option.Of<Saving?>(
        "SAving",
        "filename[, replace double every(#)]",
        null,
        "save the replications as they finish",
        Saving.Read
    );

    public static readonly Option<RandomStream?> Seed = Option.Of<RandomStream?>(
        "seed",
        "#",
        null,
        "the same as set seed first",
        Stream
    );
    public static readonly Option<bool> Resume = Option.Flag("resume", "go on from the file of saving(), if there is one");
    public static readonly Option<bool> Sequential = Option.Flag(
        "SEQuential",
        "one replication after another, on one random stream"
    );
    public static readonly Option<bool> Double = Option.Flag("DOUBle", "keep the statistics as doubles, not floats");
    public static readonly Option<bool> Noisily = Option.Flag("NOIsily", "show the command's output") with
    {
        Aliases = ["TRace"],
    };
    public static readonly Option<bool> NoDots = Option.Flag("NODOTS", "print no dots");
    public static readonly Option<bool> NoLegend = Option.Flag("noLegend", "do not list the command and the statistics");
    public static readonly Option<bool> Verbose = Option.Flag("Verbose", "list each coefficient of _b or _se too");

    public static readonly Option<int> Dots = Option.Integer("dots", 1, "print a dot for every # replications", min: 0) with
    {
        ArgumentIsOptional = true,
    };

    public static Option[] All =>
        [Seed, SavingOption, Resume, Sequential, SlurmRequest.Option, Double, Noisily, NoDots, Dots, NoLegend, Verbose];

    public static void Check(OptionValues options)
    {
        options.OneOf(Sequential, SlurmRequest.Option);
        options.OneOf(Noisily, SlurmRequest.Option);
        if (options.Has(Resume) && !options.Has(SavingOption))
            throw Errors.Invalid("resume needs saving(), which names the file");
    }

    /// <summary>The replications that a dot stands for; 0 for no dots.</summary>
    public static int DotStep(OptionValues options) => options.Has(NoDots) || options.Has(Noisily) ? 0 : options.Get(Dots);

    public static void WriteLegend(Experiment experiment, OptionValues options, OutputSink output)
    {
        if (options.Has(NoLegend))
            return;
        output.Line($"{"command",13}:  {experiment.Command}");
        foreach (var statistic in experiment.Statistics.Where(statistic => !statistic.IsExpanded || options.Has(Verbose)))
            output.Line($"{statistic.Variable,13}:  {statistic.Expression}");
        output.Line();
    }

    private static RandomStream Stream(string text) =>
        RandomStream.FromState(text.Trim())
        ?? (
            Lexical.TryNumber(text, out var seed) && double.IsInteger(seed) && seed is >= 0 and <= int.MaxValue
                ? new((ulong)seed)
                : throw Errors.Invalid($"it must be a whole number from 0 to {int.MaxValue:N0}")
        );
}

internal sealed record Saving(string Name, bool Replace, bool KeepsDoubles, int Every)
{
    private static readonly Option<int> EveryOption = Option.Integer(
        "EVery",
        int.MaxValue,
        "also save at every #th replication",
        min: 1
    );

    public static Saving Read(string text)
    {
        var comma = Lexical.IndexOutside(text, ',');
        var options = new OptionValues(
            [DataFiles.Replace, ReplicationOptions.Double, EveryOption],
            comma < 0 ? "" : text[(comma + 1)..]
        );
        var name = Lexical.Unquote((comma < 0 ? text : text[..comma]).Trim());
        return new(name, options.Has(DataFiles.Replace), options.Has(ReplicationOptions.Double), options.Get(EveryOption));
    }
}
