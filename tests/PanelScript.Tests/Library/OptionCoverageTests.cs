using System.Text.RegularExpressions;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>
/// Holds the declarations against the tests, transcripts and examples. An option that commands share, with one name and one line
/// of help, counts once.
/// </summary>
public sealed partial class OptionCoverageTests
{
    private static readonly string Backlog = Repository.PathOf("tests/PanelScript.Tests/Library/untested-options.list");

    [Fact]
    public void Every_option_is_used_by_a_test_or_an_example()
    {
        var untested = Untested();
        var excused = File.ReadAllLines(Backlog);
        if (Repository.Rewrites)
            File.WriteAllLines(Backlog, excused = [.. excused.Intersect(untested)]);

        var (missing, mended) = (untested.Except(excused).ToList(), excused.Except(untested).ToList());
        Assert.True(missing.Count == 0, $"no test uses these options:\n{string.Join('\n', missing)}");
        Assert.True(mended.Count == 0, $"these are tested now, so take them off {Backlog}:\n{string.Join('\n', mended)}");
    }

    [Fact]
    public void An_option_counts_only_after_its_own_command_and_a_comma()
    {
        var uses = Uses.InLines("su x, det\nlist meanonly\nregress y x, format").ToList();
        var summarize = BuiltIns.Commands.Entries.First(entry => entry.Name == "summarize").Command.Syntax;

        Assert.Equal(
            ["detail"],
            summarize.Options.Where(option => uses.Exists(use => use.Names(summarize) && use.Gives(option))).Select(o => o.Name)
        );
    }

    private static List<string> Untested()
    {
        var declarations = BuiltIns.Commands.Families.SelectMany(family => family.Declarations).ToList();
        List<Uses> all =
        [
            .. declarations.SelectMany(syntax => syntax.Examples).SelectMany(Uses.InLines),
            .. Texts("tests", "*.txt").SelectMany(text => Uses.InLines(TypedLines(text))),
            .. Texts("tests", "*.do").Concat(Texts("scripts", "*.do")).SelectMany(Uses.InLines),
            .. Texts("docs", "*.md")
                .SelectMany(text => StataBlocks().Matches(text))
                .SelectMany(block => Uses.InLines(block.Value)),
            .. Texts("tests", "*.cs").Where(text => !text.Contains(nameof(OptionCoverageTests))).SelectMany(Uses.InTests),
        ];
        var byCommand = declarations.ToDictionary(syntax => syntax, syntax => all.FindAll(use => use.Names(syntax)));
        return
        [
            .. declarations
                .SelectMany(syntax => syntax.Options, (syntax, option) => (Syntax: syntax, Option: option))
                .GroupBy(declared => (declared.Option.Name, declared.Option.Help))
                .Where(shared => !shared.Any(declared => byCommand[declared.Syntax].Exists(use => use.Gives(declared.Option))))
                .Select(shared =>
                    $"{shared.Select(declared => declared.Syntax.Name).Min(StringComparer.Ordinal)}, {shared.Key.Name}"
                )
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<string> Texts(string folder, string pattern) =>
        Repository
            .Files(Repository.PathOf(folder), pattern)
            .Select(file => File.ReadAllText(Repository.PathOf($"{folder}/{file}")));

    private static string TypedLines(string transcript) =>
        string.Join('\n', transcript.Split('\n').Where(line => line is ['.' or '>', ' ', ..]).Select(line => line[2..]));

    [GeneratedRegex("```stata\n.*?```", RegexOptions.Singleline)]
    private static partial Regex StataBlocks();

    /// <summary>The words that may name a command, and those that may name its options.</summary>
    private sealed partial record Uses(HashSet<string> Commands, HashSet<string> Options)
    {
        public static IEnumerable<Uses> InLines(string text) =>
            from line in Continuation().Replace(text, " ").Split('\n')
            let comma = line.IndexOf(',')
            where comma > 0
            select new Uses(CommandWords(line), Words(line[comma..]));

        /// <summary>
        /// A test in C# often puts a line together from pieces. So a command counts anywhere in the file's strings, and with it
        /// the options that follow a comma or a placeholder, or stand in a string of one line that is passed to the test.
        /// </summary>
        public static IEnumerable<Uses> InTests(string source)
        {
            var strings = Strings().Matches(source).Select(match => match.Groups["text"].Value).ToList();
            var lines = strings.SelectMany(text => text.Replace("\\n", "\n").Split('\n')).ToList();
            var pieces = lines.Where(line =>
                !BuiltIns.Commands.Entries.Any(entry => line.TrimStart().StartsWith(entry.Name + " ", StringComparison.Ordinal))
            );
            yield return new([.. lines.SelectMany(CommandWords)], [.. pieces.SelectMany(Words).Where(word => word.Length > 1)]);
            foreach (var use in InLines(string.Join('\n', lines)))
                yield return use;
        }

        public bool Names(CommandSyntax syntax) =>
            Commands.Any(pair =>
                pair.Split(' ') is var words
                && words.Length >= syntax.Words.Count
                && syntax.Words.Index().All(word => word.Item.Matches(words[word.Index]))
            );

        public bool Gives(Option option) => Options.Any(option.Matches);

        /// <summary>The first two words of the line, and of whatever follows a prefix or opens a plot.</summary>
        private static HashSet<string> CommandWords(string line) =>
            [.. Starts().Matches(line).Select(match => $"{match.Groups[1].Value} {match.Groups[2].Value}".TrimEnd())];

        private static HashSet<string> Words(string text) => [.. Word().Matches(text).Select(match => match.Value)];

        [GeneratedRegex(@"(?<=(?:^|[:(|]|\b(?:qui\w*|cap\w*|noi\w*|twoway) )\s*)(?=([a-z_]\w*)(?: +([a-z]\w*))?)")]
        private static partial Regex Starts();

        [GeneratedRegex(@"\d*[A-Za-z_]\w*")]
        private static partial Regex Word();

        [GeneratedRegex(@"///.*\n")]
        private static partial Regex Continuation();

        [GeneratedRegex("\"\"\"(?<text>(?s:.*?))\"\"\"|\"(?<text>(?:[^\"\\\\\n]|\\\\.)*)\"")]
        private static partial Regex Strings();
    }
}
