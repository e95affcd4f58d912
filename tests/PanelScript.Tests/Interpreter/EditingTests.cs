using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class EditingTests
{
    private const string Start =
        "sysuse keane\nregress employ educ\nestimates store first\nlocal controls educ black\nglobal outcome employ";

    [Theory]
    [InlineData("xtunb", "xtunbal")]
    [InlineData("quietly by id: xtsel", "xtselect")]
    [InlineData("xtunbal employ L.em", "employ")]
    [InlineData("xtunbal employ, min", "minperiods( minunits(")]
    [InlineData("xtunbal employ, means(ed", "educ")]
    [InlineData("summarize educ if max(1, ed", "educ")]
    [InlineData("estat sub", "subpanels")]
    [InlineData("help xtunb", "xtunbal")]
    [InlineData("use da", "data/")]
    [InlineData("import delimited using data/sel", "data/selection2.csv data/selection3.csv")]
    [InlineData("import delimited \"data/ke", "data/keane.csv")]
    [InlineData("use nowhere/a", "")]
    [InlineData("forvalues i = 1/2 {\n    summarize, det", "detail")]
    [InlineData("xtunbal employ ///\n  L.employ, ic(", "wooldridge heckman exogenous")]
    [InlineData("xtunbal employ, by(e", "entry employ enroll educ exper")]
    [InlineData("regress employ, vce(c", "cluster")]
    [InlineData("regress employ, vce(cluster i", "id")]
    [InlineData("xtunbal employ, intpoints(", "")]
    [InlineData("set trace o", "on off")]
    [InlineData("summarize `con", "controls'")]
    [InlineData("display \"$ou", "outcome")]
    [InlineData("display ${ou", "outcome}")]
    [InlineData("generate z = normald", "normalden(")]
    [InlineData("summarize normald", "")]
    [InlineData("esttab fi", "first")]
    [InlineData("estimates restore f", "first")]
    [InlineData("display e(df_", "df_m) df_r)")]
    [InlineData("display _b[ed", "educ]")]
    [InlineData("quietly summarize educ\ndisplay r(me", "mean)")]
    [InlineData("generate double wage = 1\nsummarize wag", "wage")]
    [InlineData("tempvar one other\ndisplay `ot", "other'")]
    [InlineData("eststo second: regress y\nesttab sec", "second")]
    public void Completion_offers_what_may_stand_there(string typed, string expected)
    {
        using var script = new Script().Run(Start);
        Assert.Equal(
            expected,
            string.Join(' ', Completion.At(typed, typed.Length, script.Workspace).Suggestions.Select(one => one.Text))
        );
    }

    /// <summary>The caret stands at the bar.</summary>
    [Theory]
    [InlineData("quietly s|u educ", "summarize - ")]
    [InlineData("es|tat ic", "estat ic - ")]
    [InlineData("estat i|c", "estat ic - ")]
    [InlineData("xtunbal y, min|u(5)", "MINUnits(#): leave out smaller groups, or pool them; default 30")]
    [InlineData("display ro|und(1)", "round: a function of 1 to 2 arguments")]
    [InlineData("summarize `cont|rols'", "controls: educ black")]
    [InlineData("display e(|N)", "N: 12723")]
    [InlineData("summarize no|thing", null)]
    public void Help_is_found_for_the_word_at_the_caret(string typed, string? start)
    {
        using var script = new Script().Run(Start);
        var help = Explanation.At(typed.Replace("|", ""), typed.IndexOf('|'), script.Workspace);
        Assert.Equal(start, help is null ? null : TextTable.Cut(help, start?.Length ?? 0));
    }

    [Theory]
    [InlineData("display 1", false)]
    [InlineData("}", false)]
    [InlineData("display 1 ///", true)]
    [InlineData("/* a remark", true)]
    [InlineData("if 1 {\n} else {", true)]
    [InlineData("#delimit ;\ndisplay 1;", true)]
    [InlineData("#delimit ;\ndisplay 1;\n#delimit cr", false)]
    public void Text_waits_for_the_lines_that_it_needs(string text, bool waits) =>
        Assert.Equal(waits, Unfinished.Is(text, waitsForDelimitCr: true));

    [Fact]
    public void Browse_shows_the_chosen_rows_with_or_without_labels()
    {
        using var script = new Script().Run("set obs 3\ngenerate x = _n\nlabel define x 2 two\nlabel values x x");
        var frontEnd = new RecordingFrontEnd();
        script.Workspace.FrontEnd = frontEnd;
        script.Run("browse if x > 1\nbrowse x in 2, nolabel");
        Assert.Equal(["2 two", "1 2"], frontEnd.Views.Select(view => $"{view.Rows.Count} {view.Cell(0, 0)}"));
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
                Assert.NotEqual("", Explanation.At(example, caret, script.Workspace));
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
