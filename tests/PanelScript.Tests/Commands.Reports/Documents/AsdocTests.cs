namespace PanelScript.Tests;

public sealed class AsdocTests : IDisposable
{
    private readonly Script _script = new Script().Run(OfficeFiles.Regression);

    public void Dispose() => _script.Dispose();

    // All by hand. The correlation is sqrt(0.6), with the slope's p-value; the t test has a pooled variance of 8/9.
    [Theory]
    [InlineData(
        "asdoc summarize x y if x > 1, dec(1)",
        "Variable|N|Mean|Std. Dev.|Min|Max\nx|4|3.5|1.3|2.0|5.0\ny|4|4.5|0.6|4.0|5.0"
    )]
    [InlineData(
        "asdoc summarize y, stat(median max) title(Ours) fs(9) tzok abb(.)",
        "Ours\nVariable|Median|Max\ny|4.000|5.000"
    )]
    [InlineData("asdoc tabstat y, stat(mean) by(g)", "g: 0|\ny|3.000\ng: 1|\ny|4.667\nTotal|\ny|4.000")]
    [InlineData("asdoc pwcorr x y, sig star(.2)", "(2) y|0.775*|1.000\n|(0.124)|\np-values in parentheses\n* p<0.2")]
    [InlineData("asdoc tabulate g, append", "0|2|40.00|40.00\n1|3|60.00|100.00\nTotal|5|100.00|")]
    [InlineData(
        "asdoc tabulate g y, row column",
        "1|0|1|2|3\n% of row|0.00|33.33|66.67|100.00\n% of column|0.00|50.00|100.00|60.00"
    )]
    [InlineData("asdoc ttest y, by(g)", "y|2|3|3.000|4.667|−1.667|0.861|−1.936|")]
    [InlineData("asdoc list x y in 2, label", "x|y\n2|4")]
    [InlineData("asdoc regress y x, level(90)", "Lower 90%|Upper 90%\nx|0.600|0.283|2.12|0.124|−0.066|1.266")]
    [InlineData("asdoc margins, dydx(x)", "x|0.600|0.283|")]
    public void Its_table_has_the_commands_numbers(string command, string expected) =>
        Assert.Contains(expected, _script.Run($"{command} save(t.docx)").WordText("t.docx"));

    [Fact]
    public void Nested_fits_share_a_table_after_what_the_file_held()
    {
        _script.Run(
            """
            asdoc list x in 1, save(t.docx)
            asdoc regress y x, save(t.docx) nested add(Groups, No) dec(1) keep(x)
            asdoc regress x y, save(t.docx) nested cnames(Back) dec(1) drop(_cons)
            asdoc regress y, save(t.docx) nested reset
            """
        );
        Assert.Matches(
            @"^x\n1\n\|\(1\)\|\(2\)\n\|y\|Back\nx\|0.6\|\n\|\(0.3\)\|\ny\|\|1.0\n"
                + @"(?s:.*)Groups\|No\|\n(?s:.*)\n\|\(1\)\n\|y\nConstant\|4.000",
            _script.WordText("t.docx")
        );
    }

    [Fact]
    public void A_number_that_is_no_odds_ratio_is_not_shown_as_one()
    {
        _script.Run("sysuse wagepan, clear\nxtset nr year\ngenerate twin = married");
        var text = _script.Run("asdoc xtlogit union married twin, or save(t.docx)").WordText("t.docx");
        Assert.Matches(@"twin\|not estimated\|(?s:.*)lnsig2u \(not exponentiated\)\|", text);

        _script.Run("asdoc xtunbal union L.union, family(logit) or save(t.docx) replace");
        Assert.DoesNotContain("eta1", _script.WordText("t.docx"));
        var (lag, variance) = (Math.Exp(_script.Number("_b[L.union]")), _script.Number("_b[eta1:lnsig2u]"));
        Assert.Matches(
            FormattableString.Invariant($"L.union,{lag:F3}\n(?s:.*)lnsig2u,{variance:F3}\n"),
            _script.Output("esttab, eform full csv plain not b(3)")
        );
    }

    [Fact]
    public void The_default_file_is_RTF() =>
        Assert.Contains(
            "{0.600}",
            File.ReadAllText(Path.Combine(_script.Run("asdoc regress y x, nested").Folder, "Myfile.doc"))
        );

    [Theory]
    [InlineData("asdoc describe", "asdoc has no table for describe")]
    [InlineData("asdoc tabstat x y, casewise", "asdoc tabstat does not take casewise")]
    [InlineData("asdoc summarize x, nested", "nested is for a command that fits a model")]
    public void What_it_cannot_follow_is_an_error(string command, string message) =>
        Assert.Contains(message, _script.Output(command));
}
