namespace PanelScript.Tests;

public sealed class ExcelTests : IDisposable
{
    private readonly Script _script = new Script().Run(OfficeFiles.Regression);

    public void Dispose() => _script.Dispose();

    [Fact]
    public void Esttab_stores_bare_numbers_as_numbers_and_the_rest_as_text()
    {
        _script.Run(
            "label variable x \"=1+1\"\nesttab using t, xlsx label se nocons nonotes\nesttab using t.xlsx, append wide nocons"
        );
        Assert.StartsWith(
            "|'(1)'\n|'y'\n'=1+1'|0.6@0.000\n|'(0.283)'\n'Observations'|5@0\n\n|'(1)'\n|'y'\n'x'|0.6@0.000|'(2.12)'\n",
            _script.SheetText("t.xlsx")
        );
        Assert.DoesNotContain("<x:f>", _script.Xml("t.xlsx", "sheet1.xml"));
    }

    [Fact]
    public void Outreg2_adds_columns()
    {
        _script.Run("outreg2 using t.xlsx, excel dec(2)\nregress x y\noutreg2 using t.xlsx, dec(2)");
        Assert.Contains("'x'|0.6@0.00\n|'(0.28)'\n'y'||1@0.00\n", _script.SheetText("t.xlsx"));
    }

    [Fact]
    public void Putexcel_writes_expressions_matrices_and_estimates()
    {
        _script.Run(
            """
            scalar b1 = 7
            putexcel set t, open
            putexcel A1 = "=A2, or B1 = 3" B1=(2 == 2) C1 = 1 + b1 D1 = .
            putexcel B2:C2 = _se[x], nformat(number_d2)
            putexcel A3 = matrix(e(V)), names
            putexcel A6 = etable
            """
        );

        // The t table gives 3.18245 for 3 degrees of freedom.
        Assert.StartsWith(
            """
            '=A2, or B1 = 3'|1@General|8@General
            |0.282843@0.00|0.282843@0.00
            |'x'|'_cons'
            'x'|0.08@General|-0.24@General
            '_cons'|-0.24@General|0.88@General
            |'Estimate'|'Std. err.'|'t'|'P>|t|'|'Lower 95%'|'Upper 95%'
            'x'|0.6@0.0000|0.282843@0.0000|2.12132@0.00|0.124027@0.000|-0.300132@0.0000|1.50013@0.0000
            """,
            _script.SheetText("t.xlsx")
        );
    }

    [Fact]
    public void Modify_keeps_other_cells_and_sheets()
    {
        _script.Run(
            """
            putexcel set t.xlsx, sheet(One)
            putexcel A1 = 1 A2 = 2
            putexcel set t.xlsx, modify sheet(Two)
            putexcel A1 = 3 A2 = 4
            putexcel set t.xlsx, modify sheet(Two, replace)
            putexcel B1 = 5
            putexcel A1 = 6
            putexcel set t.xlsx, modify
            putexcel A1 = matrix(J(1, 1, 7)), rownames
            """
        );
        Assert.Equal("'r1'|7@General\n2@General", _script.SheetText("t.xlsx"));
        Assert.Equal("6@General|5@General", _script.SheetText("t.xlsx", sheet: 1));
    }

    [Fact]
    public void Looks_add_up_and_leave_the_value()
    {
        _script.Run(
            """
            putexcel set t.xlsx
            putexcel A1:B1 = 2, merge bold italic hcenter top
            putexcel A1:C1, merge nobold right vcenter txtwrap fpattern(solid, yellow) border(top, thick) font(Arial, 9)
            putexcel A2 = formula(A1 * 2), noitalic left bottom
            """
        );
        Assert.StartsWith("2@General", _script.SheetText("t.xlsx"));
        Assert.Matches(
            "<x:f>A1 \\* 2</x:f>.*<x:mergeCells><x:mergeCell ref=\"A1:C1\" /></",
            _script.Xml("t.xlsx", "sheet1.xml")
        );
        Assert.Matches(
            "<x:font><x:i /><x:sz val=\"9\" /><x:name val=\"Arial\" />.*FFFFFF00.*<x:top style=\"thick\".*"
                + "horizontal=\"right\" vertical=\"center\" wrapText=\"1\"",
            _script.Xml("t.xlsx", "styles.xml")
        );
    }

    [Theory]
    [InlineData("putexcel A1 = 2 B1 = nothing", "nothing not found")]
    [InlineData("putexcel total = 2", "does not start with a cell")]
    [InlineData("putexcel XFD1 = matrix(e(V))", "does not fit")]
    [InlineData("putexcel A1 = 2, nformat(%9.2f)", "is not a number format")]
    [InlineData("putexcel set t.xlsx", "add modify")]
    [InlineData("putexcel clear\nputexcel A1 = 2", "no workbook is set")]
    public void A_mistake_is_explained_and_changes_nothing(string commands, string message)
    {
        Assert.Contains(message, _script.Run("putexcel set t.xlsx\nputexcel A1 = 1").Output(commands));
        Assert.Equal("1@General", _script.SheetText("t.xlsx"));
    }
}
