using System.Text.RegularExpressions;

namespace PanelScript.Tests;

public sealed partial class PageTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(),
        ];

    /// <summary>
    /// A page's Stata blocks run in order, in one workspace, and an output block shows what the block above it prints.
    /// </summary>
    [Theory, MemberData(nameof(Pages))]
    public void Its_examples_run_and_print_what_it_shows(string page)
    {
        using var script = new Script();
        var printed = "";
        foreach (Match block in Blocks().Matches(File.ReadAllText(Repository.PathOf(page))))
        {
            var text = block.Groups["text"].Value;
            if (block.Groups["kind"].Value == "output")
            {
                Assert.Contains(text, printed);
                continue;
            }
            printed = script.Output(text);
            Assert.True(script.Code == 0, $"{text}\n{printed}");
        }
    }

    [Theory, MemberData(nameof(Pages))]
    public void Its_links_lead_to_files(string page)
    {
        var path = Repository.PathOf(page);
        var targets = Links().Matches(File.ReadAllText(path)).Select(link => link.Groups[1].Value);
        Assert.Empty(targets.Where(target => !Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, target))).ToList());
    }

    [Fact]
    public void The_README_leads_to_every_page()
    {
        var readme = File.ReadAllText(Repository.PathOf("README.md"));
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(Path.GetFileName);
        Assert.All(pages, page => Assert.Contains($"](docs/{page})", readme));
    }

    [Fact]
    public void The_commands_said_to_be_lacking_are()
    {
        var section = File.ReadAllText(Repository.PathOf("docs/stata.md")).Split("## Commands that we lack")[1].Split("\n## ")[0];
        var lacking = section
            .Split('\n')
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(row => row.Split('|')[1].Split(',').Select(name => name.Trim(' ', '`')))
            .ToList();
        Assert.NotEmpty(lacking);
        Assert.Empty(BuiltIns.Commands.Entries.Select(entry => entry.Name.Split(' ')[0]).Intersect(lacking));
    }

    [GeneratedRegex("```(?<kind>stata|output)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)")]
    private static partial Regex Links();
}
