using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class EditingTests
{
    [Theory]
    [InlineData("xtun", "xtunbal")]
    [InlineData("quietly by id: xtsel", "xtselect")]
    [InlineData("xtunbal employ L.em", "employ")]
    [InlineData("xtunbal employ, min", "minperiods( minunits(")]
    [InlineData("xtunbal employ, means(ed", "educ")]
    [InlineData("summarize educ if max(1, e", "employ enroll educ exper")]
    [InlineData("estat sub", "subpanels")]
    [InlineData("help xtun", "xtunbal")]
    [InlineData("use da", "data/")]
    [InlineData("import delimited using data/sel", "data/selection2.csv data/selection3.csv")]
    [InlineData("import delimited \"data/ke", "data/keane.csv")]
    [InlineData("use nowhere/a", "")]
    [InlineData("forvalues i = 1/2 {\n    summarize, det", "detail")]
    public void Completion_offers_what_may_stand_there(string typed, string expected)
    {
        using var script = new Script().Run("sysuse keane");
        Assert.Equal(
            expected,
            string.Join(' ', Completion.At(typed, typed.Length, script.Workspace).Suggestions.Select(one => one.Text))
        );
    }

    [Fact]
    public void Neither_completion_nor_highlighting_fails_on_a_line_cut_anywhere()
    {
        using var script = new Script();
        foreach (
            var example in BuiltIns.Commands
                .Entries.SelectMany(entry => entry.Command.Syntax.Examples)
                .Distinct()
                .Where((_, k) => k % 4 == 0)
        )
        {
            for (var caret = 0; caret <= example.Length; caret++)
            {
                Assert.InRange(Completion.At(example, caret, script.Workspace).Start, 0, caret);
                Assert.All(
                    Highlighting.Of(example[..caret], BuiltIns.Commands),
                    token => Assert.InRange(token.Start + token.Length, 0, caret)
                );
            }
        }
    }

    [Fact]
    public void Highlighting_marks_known_commands_and_leaves_text_and_comments_whole()
    {
        const string Text = "su x1 if `a' > 2 // in\nfrobnicate \"if 3\"";
        Assert.Equal(
            ["Command su", "Keyword if", "Macro `a'", "Number 2", "Comment // in", "Text \"if 3\""],
            Highlighting.Of(Text, BuiltIns.Commands).Select(token => $"{token.Kind} {Text.Substring(token.Start, token.Length)}")
        );
    }
}
