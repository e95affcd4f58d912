namespace PanelScript.Tests;

/// <summary>Statements that a long loop takes a shorter way with. Reference: the same lines written out, which are each read afresh.</summary>
public sealed class LongLoopTests
{
    [Theory]
    [InlineData("local a `a' w`j'"), InlineData("local a \"`a' `j' `empty'\""), InlineData("global g $g x`j' y")]
    [InlineData("local a \"`a' w`j'\"\nif `j' > 30 local a `a' x")]
    [InlineData("local a `a' `quoted'"), InlineData("local a `a' `inner'`j'"), InlineData("local a $g `j'")]
    [InlineData("local a `a' v`j'\nlocal n : word count `a'\nlocal b `b' `n'"), InlineData("local a `a' `j'\nif `j' == 30 local a")]
    [InlineData("local w : word `j' of `list'\nlocal a `a' `w'"), InlineData("global g : word 2 of `a'\nlocal a `j' `a'")]
    public void A_list_grows_and_is_read_as_in_a_single_run(string body)
    {
        var setup = "local quoted `\"\"a b\"\"'\nlocal inner \\`j'\nlocal list " + string.Join(' ', Enumerable.Repeat("p \"q r\" s", 12));
        string After(string lines)
        {
            using var script = new Script();
            var output = script.Output($"{setup}\n{lines}\nmacro list _a _b g");
            Assert.Contains(":", output);
            return output;
        }
        var unrolled = string.Join('\n', Enumerable.Range(1, 40).Select(j => $"local j {j}\n{body}"));
        string Defined(string lines) => $"local b 0\nglobal g z\n{lines}\nlocal a `a' end";
        Assert.Equal(After(Defined(unrolled)), After(Defined($"forvalues j = 1/40 {{\n{body}\n}}")));
    }

    [Fact]
    public void A_label_that_grows_keeps_its_texts_and_its_earlier_copy()
    {
        using var script = new Script().Run(
            """
            set obs 1
            generate x = 1
            forvalues j = 1/200 {
                label define codes `j' "t`j'", add
            }
            preserve
            label define codes 5 "" 200 "last", modify
            label list codes
            """
        );
        Assert.Equal(199, script.Number("r(k)"));
        Assert.Equal("last", script.Workspace.Data.ValueLabels["codes"].Find(200));
        Assert.Equal("t5", script.Run("restore").Workspace.Data.ValueLabels["codes"].Find(5));
    }

    [Fact]
    public void A_regression_on_a_few_rows_is_that_on_those_rows_alone()
    {
        const string Model = "regress lwage exper i.union [aweight=educ] if nr < 200, vce(cluster nr)";
        using var script = new Script().Run($"sysuse wagepan\n{Model}\nassert e(sample) == (nr < 200)");
        var among = script.Numbers("_b[exper]", "_se[1.union]", "e(r2)");
        Fits.Close(script.Run($"keep if nr < 200\n{Model}").Numbers("_b[exper]", "_se[1.union]", "e(r2)"), among, 1e-12);
    }
}
