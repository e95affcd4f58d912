using System.Text;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>docs/reference.md is written from the commands' declarations, by this test under PANELSCRIPT_REWRITE=1.</summary>
public sealed class CommandReferenceTests
{
    [Fact]
    public void The_reference_says_what_the_commands_declare()
    {
        var page = new StringBuilder("# Command reference\n\nGenerated from the commands' own declarations, as `help` is. ");
        page.Append("In an option's name, capitals mark its shortest spelling.\n");
        page.Append("[Coming from Stata](stata.md#commands-that-we-lack) lists commands that we lack, with substitutes.\n");
        page.Append("\n| Subject | Commands |\n|---|---|\n");
        foreach (var family in BuiltIns.Commands.Families)
        {
            var firsts = family.Declarations.GroupBy(syntax => syntax.Name.Split(' ') is [not "estat" and var word, ..]
                ? word
                : syntax.Name
            );
            var links = firsts.Select(named => $"[`{named.Key}`](#{named.First().Name.Replace(' ', '-')})");
            page.Append("| ").Append(family.Title).Append(" | ").AppendJoin(", ", links).Append(" |\n");
        }
        foreach (var family in BuiltIns.Commands.Families)
        {
            page.Append("\n## ").Append(family.Title).Append('\n');
            foreach (var syntax in family.Declarations)
                page.AppendJoin('\n', Entry(syntax)).Append('\n');
        }
        var path = Repository.PathOf("docs/reference.md");
        if (Repository.Rewrites)
            File.WriteAllText(path, page.ToString());
        Assert.True(
            File.ReadAllText(path) == page.ToString(),
            "docs/reference.md is out of date: run this test with PANELSCRIPT_REWRITE=1"
        );
    }

    private static IEnumerable<string> Entry(CommandSyntax syntax) =>
        [
            "",
            $"### {syntax.Name}",
            "",
            $"{Prose(syntax.Summary)}. {CommandFacts.Of(syntax, BuiltIns.Commands)}".TrimEnd(),
            "",
            $"    {syntax.Diagram}",
            "",
            .. syntax.Options.Count == 0
                ? Array.Empty<string>()
                :
                [
                    "| Option | Meaning |",
                    "|---|---|",
                    .. syntax
                        .Options.Where(option => option.IsListed)
                        .Select(option =>
                            $"| `{CommandFacts.Spelling(option).Replace("|", "\\|")}` | {Prose(CommandFacts.Meaning(option))} |"
                        ),
                    "",
                ],
            "```",
            .. syntax.Examples,
            "```",
        ];

    private static string Prose(string text) => string.Concat(text.Select(c => "\\`*_|<[".Contains(c) ? $"\\{c}" : $"{c}"));
}
