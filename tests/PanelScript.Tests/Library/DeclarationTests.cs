using PanelScript.Interpreter;

namespace PanelScript.Tests;

public class DeclarationTests
{
    private static IEnumerable<CommandSyntax> Declarations =>
        BuiltIns.Commands
            .Entries.Where(entry => !entry.IsAlias)
            .Select(entry => entry.Command.Syntax)
            .OrderBy(syntax => syntax.Name, StringComparer.Ordinal);

    [Fact]
    public void Each_command_is_listed_once_and_found_by_its_shortest_spelling()
    {
        Assert.Empty(BuiltIns.Commands.Entries.CountBy(entry => entry.Name).Where(name => name.Value > 1).ToList());
        Assert.All(Declarations, syntax =>
        {
            var words = syntax.Words.Select(word => word.Name[..word.Shortest]).ToList();
            var rest = string.Join(' ', words.Skip(1));
            Assert.Equal(syntax.Name, CommandRegistry.Choose(BuiltIns.Commands.StartingWith(words[0]), ref rest).Syntax.Name);
        });
    }

    [Fact]
    public void No_command_is_said_to_be_missing_that_is_there()
    {
        var (lacking, nearest) = (
            MissingCommands.Known.SelectMany(entry => entry.Commands.Split(' ')),
            MissingCommands.Known.Select(entry => entry.Nearest)
        );
        Assert.DoesNotContain(lacking, word => BuiltIns.Commands.StartingWith(word).Length > 0);
        Assert.DoesNotContain(nearest, word => word != "" && BuiltIns.Commands.StartingWith(word).Length == 0);
    }

    public static TheoryData<string> Names => [.. Declarations.Select(syntax => syntax.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_command_has_help_and_its_examples_run_and_store_what_help_names(string name)
    {
        var syntax = Declarations.First(syntax => syntax.Name == name);
        using var script = new Script();
        Assert.Contains(syntax.Summary, script.Output($"help {name}"));
        var stored = StoredNames.OfExamples(syntax, script);
        if (Repository.Rewrites)
            StoredNames.Record(name, stored);
        else
            Assert.All(BuiltIns.Commands.Service<StoredResultGuide>().Recorded(name), named =>
                Assert.True(stored.Contains(named), $"help names {named}; if it has gone, run this with PANELSCRIPT_REWRITE=1")
            );
    }
}
