namespace PanelScript.Tests;

public sealed class WordTests : IDisposable
{
    private readonly Script _script = new Script().Run(OfficeFiles.Regression);

    public void Dispose() => _script.Dispose();

    [Fact]
    public void Esttab_writes_a_table_whose_labels_stay_text()
    {
        _script.Run(
            "label variable x \"</w:t> & é`=char(1)'\"\nesttab using t, docx label se r2 title(A < B) star(+ 0.13) sub(Constant C)"
        );
        Assert.Equal(
            "A < B\n|(1)\n|y\n</w:t> & é\uFFFD|0.600+\n|(0.283)\nC|2.200+\n|(0.938)\nObservations|5\nR-squared|0.600\n"
                + "Standard errors in parentheses\n+ p<0.13",
            _script.WordText("t.docx")
        );
    }

    [Fact]
    public void Base_levels_are_left_out_unless_asked_for()
    {
        _script.Run("regress y i.g\nesttab using a.docx\nesttab using b.docx, baselevels");
        Assert.DoesNotContain("0.g", _script.WordText("a.docx"));
        Assert.Contains("0.g|0", _script.WordText("b.docx"));
    }

    [Fact]
    public void A_wide_table_that_is_appended_gets_a_page_on_its_side()
    {
        _script.Run(
            $"estimates store a\nestout using t.docx\nesttab {string.Concat(Enumerable.Repeat("a ", 16))} using t.docx, append"
        );
        Assert.Matches(@"^\|\.\n\|b\nx\|\.6\n(?s:.*)\|\(16\)\n", _script.WordText("t.docx"));
        Assert.Matches("w:w=\"12240\".*w:orient=\"landscape\"", _script.Xml("t.docx", "document.xml"));
    }

    [Fact]
    public void Outreg2_adds_columns()
    {
        _script.Run("outreg2 using t.docx, word dec(2)\nregress x y\noutreg2 using t.docx, word dec(2)");
        Assert.Contains("VARIABLES|y|x\nx|0.60|\n|(0.28)|\ny||1.00\n", _script.WordText("t.docx"));
        Assert.False(File.Exists(Path.Combine(_script.Folder, "t.rtf")));
    }

    [Theory]
    [InlineData("esttab using t.docx, append")]
    [InlineData("putdocx begin\nputdocx save t.docx, append")]
    public void A_file_that_is_no_document_is_left_as_it_was(string commands)
    {
        var path = Path.Combine(_script.Folder, "t.docx");
        File.WriteAllText(path, "my notes");
        Assert.Contains("is not a Word document", _script.Output(commands));
        Assert.Equal("my notes", File.ReadAllText(path));
    }

    [Fact]
    public void Putdocx_builds_paragraphs_and_tables()
    {
        _script.Run(
            """
            putdocx begin, pagesize(A4) landscape font(Arial, 10)
            putdocx paragraph, style(Heading2) halign(center) spacing(after, 0) indent(left, 1)
            putdocx text ("Slope, b"), italic underline
            putdocx text (_b[x]), nformat(%4.2f) script(sub) linebreak(2)
            putdocx table fit = etable, title(Fit) note(First) note(Second) layout(autofitcontents) cellmargin(top, 0) headerrow(1)
            putdocx table fit(., 4/7), drop
            putdocx table fit(., 3), nformat(%7.5f)
            putdocx pagebreak
            putdocx table rows = data(x y) if x > 3, varnames width(50%)
            putdocx table rows(1, .), addrows(1) shading(yellow) valign(center) border(bottom, double)
            putdocx table rows(2, 1) = ("a"), colspan(2) font("", 8, "0 0 255")
            putdocx table rows(2, 1) = (1 + 1), append
            putdocx sectionbreak
            putdocx table v = matrix(e(V)), rownames colnames nformat(%5.2f)
            putdocx table empty = (1, 2)
            putdocx save t
            """
        );
        Assert.Equal(
            "Slope, b0.60\nFit\n|Estimate|Std. err.\nx|0.600|0.28284\nConstant|2.200|0.93808\nFirst\nSecond\n"
                + "x|y\na2\n4|4\n5|5\n|x|_cons\nx|0.08|−0.24\n_cons|−0.24|0.88\n|",
            _script.WordText("t.docx")
        );
        var xml = _script.Xml("t.docx", "document.xml");
        string[] looks =
        [
            "w:fill=\"FFFF00\"",
            "w:val=\"0000FF\"",
            "w:val=\"double\"",
            "w:val=\"subscript\"",
            "w:w=\"16838\"",
        ];
        Assert.All(looks, look => Assert.Contains(look, xml));
    }

    [Fact]
    public void A_picture_keeps_its_shape()
    {
        _script.Run(
            """
            scatter y x
            graph export s.png, width(400) height(200)
            putdocx begin
            putdocx paragraph
            putdocx image s.png, height(2.54cm)
            putdocx image s.png, width(100)
            putdocx save t.docx
            """
        );
        Assert.Equal("", _script.WordText("t.docx"));

        // An inch is 914,400 units, and the text is 6.5 inches wide.
        Assert.Matches(
            "cx=\"1828800\" cy=\"914400\".*cx=\"5943600\" cy=\"2971800\"",
            _script.Xml("t.docx", "document.xml")
        );
    }

    [Theory]
    [InlineData("putdocx text (1)", "no paragraph is open")]
    [InlineData("putdocx begin", "a document is open already")]
    [InlineData("putdocx table t = (2, 2)\nputdocx table t(3, 1) = (1)", "the table has no row 3")]
    [InlineData("putdocx table t = (2, 2)\nputdocx table t(1, 2), colspan(2)", "needs one cell")]
    [InlineData("putdocx table t = (2, 64)", "1 to 63 columns")]
    [InlineData("summarize x\nputdocx table t = etable", "no table of estimates was just shown")]
    [InlineData("putdocx paragraph\nputdocx image data/wagepan.csv", "is not a PNG picture")]
    [InlineData("esttab using t.docx, prehead(a)", "prehead() is for markup")]
    public void A_mistake_is_explained(string commands, string message) =>
        Assert.Contains(message, _script.Run("putdocx begin").Output(commands));
}
