using System.Xml.Linq;
using PanelScript.Commands.Reports;
using PanelScript.Interpreter;
using PanelScript.Reporting;

namespace PanelScript.Tests;

public sealed class TableTests : IDisposable
{
    // By hand: the slope is 0.6 with error sqrt(0.08), the constant 2.2 with error sqrt(0.88), and R-squared 0.6.
    private readonly Script _script = new Script().Run("input x y\n1 2\n2 4\n3 5\n4 4\n5 5\nend\nregress y x");

    public void Dispose() => _script.Dispose();

    [Fact]
    public void Stars_come_from_Students_t_after_regress() =>
        // t = 2.121 has p = 0.124 with 3 degrees of freedom (t table), where the normal would give 0.034.
        Assert.Equal(
            ",y\nx,0.600+\n,0.283\nN,5\nR-sq,0.600",
            _script.Output("esttab, csv se r2 nocons nonum nopar nonotes star(+ 0.13 * 0.05)").Trim()
        );

    [Theory]
    [InlineData(1946.12, "1946.1")]
    [InlineData(-49.512, "-49.51")]
    [InlineData(0.0065879, "0.00659")]
    [InlineData(74, "74")]
    public void The_default_format_keeps_three_significant_digits(double value, string expected) =>
        Assert.Equal(expected, CellNumberFormat.Parse("a3").Text(value));

    [Theory]
    [InlineData("tex", @"=a\_b \& 5\% \{\ensuremath{<}\} é")]
    [InlineData("html", "=a_b &amp; 5% {&lt;} &#233;")]
    [InlineData("md", @"=a\_b \& 5% {\<} é")]
    [InlineData("rtf", @"=a_b & 5% \{<\} \u233?")]
    [InlineData("csv", "\"=\"\"=a_b & 5% {<} é\"\"\"")]
    public void A_label_stays_text(string format, string expected) =>
        Assert.Contains(expected, _script.Run("label variable x \"=a_b & 5% {<} é\"").Output($"esttab, label {format}"));

    [Fact]
    public void Coefplot_tells_two_answers_of_yes_apart()
    {
        _script.Run("generate late = x > 2\ngenerate odd = mod(x, 2)\nlabel define answer 1 Yes\nlabel values late odd answer");
        _script.Run("regress y i.late i.odd\ncoefplot\ngraph export c.svg");
        Assert.Matches("(?s)late: Yes.*odd: Yes", File.ReadAllText(Path.Combine(_script.Folder, "c.svg")));
    }

    [Fact]
    public void Typed_LaTeX_is_kept_and_the_rest_escaped() =>
        Assert.Equal(@"R\&D, \$5 \(R^2\)\label{a_b}", LatexText.Typed(@"R&D, $5 \(R^2\)\label{a_b}"));

    [Fact]
    public void By_stores_each_groups_own_fit()
    {
        // By hand: y is 2 and 4 in one group, and 5, 4 and 5 in the other.
        _script.Run("generate g = x > 2\nbysort g: eststo: quietly regress y");
        Assert.Contains("_cons,3.00,4.67\nN,2,3", _script.Output("esttab, csv not b(2) nostar"));
    }

    [Fact]
    public void Estadd_reaches_the_stored_copy()
    {
        _script.Run("eststo first\nestadd local fe Yes\nregress x y\nestadd scalar twice = 2 * e(N): first");
        Assert.Contains("fe,Yes\ntwice,10", _script.Output("esttab first, csv stats(fe twice)"));
    }

    [Fact]
    public void Outreg2_adds_a_column_to_the_table_in_its_file()
    {
        _script.Run("outreg2 using t, replace dec(2)\nregress y\noutreg2 using t, dec(2) excel noaster");
        Assert.Contains(
            "x\t0.60\t\n\t(0.28)\t\nConstant\t2.20\t4.00\n\t(0.94)\t(0.55)\n",
            File.ReadAllText(Path.Combine(_script.Folder, "t.txt"))
        );
        Assert.Contains("(0.55)", XDocument.Load(Path.Combine(_script.Folder, "t.xml")).Root!.Value);
    }

    [Fact]
    public void Outreg2_keeps_the_constant_apart_from_ancillary_parameters() =>
        Assert.Matches(@"\nx .*\n.*\nConstant .*\n.*\n/", _script.Run("tobit y x, ll(2)").Output("outreg2 using t, see"));

    [Theory]
    [InlineData("esttab, keep(z)", 111)]
    [InlineData("esttab, cells(meen)", 111)]
    [InlineData("esttab using t.tex\nesttab using t.tex", 602)]
    public void Mistakes_are_errors(string commands, int code)
    {
        _script.Output(commands);
        Assert.Equal(code, _script.Code);
    }

    [Fact]
    public void The_model_tests_p_value_after_xtreg_counts_only_the_slopes()
    {
        var p = _script.Run("generate unit = _n > 2\nxtset unit\nxtreg y x, fe\ntest x").Number("r(p)");
        Assert.Contains(FormattableString.Invariant($"p,{p:F4}"), _script.Output("esttab, csv stats(p, fmt(4))"));
    }
}
