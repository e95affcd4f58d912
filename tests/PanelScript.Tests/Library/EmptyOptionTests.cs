using PanelScript.Interpreter;
using PanelScript.Syntax;

namespace PanelScript.Tests;

/// <summary>Options as a macro that holds nothing leaves them.</summary>
public class EmptyOptionTests
{
    private static IEnumerable<CommandSyntax> Declarations =>
        BuiltIns
            .Commands.Entries.Where(entry => !entry.IsAlias)
            .Select(entry => entry.Command.Syntax)
            .Where(syntax => Valued(syntax).Any());

    public static TheoryData<string> Names => [.. Declarations.Select(syntax => syntax.Name).Order(StringComparer.Ordinal)];

    [Fact]
    public void An_empty_option_is_one_that_was_not_given()
    {
        using var script = new Script().Run("sysuse wagepan, clear");
        Assert.Equal(
            script.Output("regress lwage educ"),
            script.Output("regress lwage educ, vce(`none') level( ) cluster(`none')")
        );
        Assert.Contains("option absorb() required", script.Output("areg lwage educ, absorb(`none')"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_empty_option_is_an_internal_error(string name)
    {
        var syntax = Declarations.First(syntax => syntax.Name == name);
        var last = syntax
            .Examples.ToList()
            .FindLastIndex(line => line.StartsWith(name, StringComparison.Ordinal) && !line.Contains('\n'));
        using var script = new Script().Run(string.Join('\n', syntax.Examples.Take(last)));
        var line = last < 0 ? name : syntax.Examples[last];
        var end = syntax.Has(Parts.Prefix) && Lexical.IndexOutside(line, ':') is >= 0 and var colon ? colon : line.Length;
        var comma = Lexical.IndexOutside(line.AsSpan(0, end), ',') < 0 ? "," : "";

        // Other options without an argument never reach their command.
        var emptied = Valued(syntax)
            .Select(option => $"{option.Name}(\"\")")
            .Concat(
                Valued(syntax)
                    .Where(option => option.IsRepeatable || option.ArgumentIsOptional)
                    .Select(option => $"{option.Name}()")
            );
        var faults = emptied
            .Select(option => line.Insert(end, $"{comma} {option}"))
            .Where(command =>
            {
                using var copy = script.Workspace.Clone(TextWriter.Null);
                return new Session(copy).Run($"quietly {command}") == 9999;
            });
        Assert.Equal("", string.Join('\n', faults));
    }

    private static IEnumerable<Option> Valued(CommandSyntax syntax) =>
        syntax.Options.Where(option => option.Placeholder is not null && option.IsListed);
}
