using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The option slurm().</summary>
/// <param name="Flags">The user's arguments for sbatch.</param>
/// <param name="Folder">Where the run's files go; every node must see it.</param>
internal sealed record SlurmRequest(int Jobs, IReadOnlyList<string> Flags, string Folder)
{
    public static readonly Option<SlurmRequest?> Option = Interpreter.Option.Of<SlurmRequest?>(
        "slurm",
        "jobs(#) [options(\"sbatch flags\") folder(path)]",
        null,
        "run the replications as a Slurm job array",
        Read
    );

    // With any of these, the tasks would not be the ones that are waited for.
    private static readonly string[] Reserved = ["--array", "--wrap", "--wait", "--test-only", "--clusters"];

    private static SlurmRequest Read(string text)
    {
        var jobs = Interpreter.Option.Integer("Jobs", 0, "the number of tasks", min: 1) with { IsRequired = true };
        var flags = Interpreter.Option.Text("OPTions", "further arguments for sbatch");
        var folder = Interpreter.Option.Text("FOLDer", "a folder that every node sees");
        var options = new OptionValues([jobs, flags, folder], text);
        var words = Words(options.Get(flags) ?? "").Select(Loud).OfType<string>().ToList();
        return words.Find(IsReserved) is { } reserved
            ? throw Errors.Invalid(
                $"{reserved} cannot be passed to sbatch",
                "PanelScript lays out the array, and waits for it itself"
            )
            : new(options.Get(jobs), words, options.Get(folder) ?? ".");
    }

    private static bool IsReserved(string word) =>
        Array.Exists(Reserved, flag => Spells(word, flag)) || Regex.IsMatch(word, "^-[HOsv]*[aWM]");

    /// <summary>The word without any request for quiet, under which sbatch does not print the job's number.</summary>
    private static string? Loud(string word) =>
        Spells(word, "--quiet") ? null
        : Regex.Replace(word, "(?<=^-[HOQsv]*)Q", "") is not "-" and var rest ? rest
        : null;

    /// <summary>sbatch takes any start of a long flag for the whole.</summary>
    private static bool Spells(string word, string flag) =>
        word.Split('=')[0] is { Length: > 3 } start && flag.StartsWith(start, StringComparison.Ordinal);

    /// <summary>
    /// Splits at spaces outside quotes, and removes the quotes. Nothing else is special, since no shell reads these.
    /// </summary>
    private static List<string> Words(string text)
    {
        var (words, word, quote) = (new List<string>(), "", '\0');
        foreach (var c in text + " ")
        {
            if (c == quote)
                quote = '\0';
            else if (quote == '\0' && c is ('"' or '\''))
                quote = c;
            else if (quote != '\0' || !char.IsWhiteSpace(c))
                word += c;
            else if (word != "")
                (words, word) = ([.. words, word], "");
        }
        return quote == '\0' ? words : throw Errors.Invalid("a quote in options() is not closed");
    }
}
