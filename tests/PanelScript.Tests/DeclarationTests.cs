using PanelScript.Interpreter;

namespace PanelScript.Tests;

public class DeclarationTests
{
    private static IEnumerable<CommandSyntax> Declarations =>
        CommandRegistry.Entries.Where(entry => !entry.IsAlias).Select(entry => entry.Command.Syntax)
            .OrderBy(syntax => syntax.Name, StringComparer.Ordinal);

    [Fact]
    public void Each_command_is_listed_once_and_found_by_its_shortest_spelling()
    {
        Assert.Empty(CommandRegistry.Entries.CountBy(entry => entry.Name).Where(name => name.Value > 1).ToList());
        Assert.All(Declarations, syntax =>
        {
            var words = syntax.Words.Select(word => word.Name[..word.Shortest]).ToList();
            var rest = string.Join(' ', words.Skip(1));
            Assert.Equal(syntax.Name, CommandRegistry.Choose(CommandRegistry.StartingWith(words[0]), ref rest).Syntax.Name);
        });
    }

    [Fact]
    public void The_examples_of_the_language_and_of_descriptive_commands_run()
    {
        CommandEntry[] entries =
            [.. LanguageCommands.All, .. ProgrammingCommands.All, .. MatrixCommands.All, .. SessionCommands.All,
                .. StatisticsCommands.All];
        Assert.All(entries.Select(entry => string.Join('\n', entry.Command.Syntax.Examples)), examples =>
        {
            using var script = new Script();
            script.Run(examples);
        });
    }
}
