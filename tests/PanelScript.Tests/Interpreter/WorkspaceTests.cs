using PanelScript.Data;
using PanelScript.Interpreter;
using PanelScript.Syntax;

namespace PanelScript.Tests;

public class WorkspaceTests
{
    [Fact]
    public void A_clone_changes_nothing_in_its_source()
    {
        using var script = new Script().Run("set obs 2\ngenerate x = _n\nscalar s = 1\nmatrix A = (1)\nglobal g 1\nset seed 123");
        using var clone = script.Workspace.Clone(TextWriter.Null);
        clone.Runner.Run("replace x = runiform()\nscalar s = 2\nmatrix A[1,1] = 2\nglobal g 2\nset level 90");

        // The uniform is Stata's first for this seed, from OpenDTA's published log.
        Assert.Equal("1 1 1 1 95 .31320018\n", script.Output("display x[1], s, A[1,1], $g, c(level), runiform()"));
    }

    [Fact]
    public void Capture_does_not_swallow_an_interruption()
    {
        using var script = new Script();
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        script.Workspace.Cancellation = source.Token;
        Assert.Equal(1, Assert.Throws<ScriptError>(() => script.Workspace.Runner.Run("while 1 {\ncapture display 1\n}")).Code);
    }

    [Fact]
    public void A_replace_that_fails_midway_leaves_the_variable_as_it_was()
    {
        using var script = new Script().Run("set obs 3\ngenerate x = _n\ngenerate pattern = cond(_n == 3, \"(\", \"a\")");
        script.Output("replace x = x[_n-1] + 10 * regexm(\"a\", pattern)");
        Assert.Equal(198, script.Code);
        Assert.Equal([1, 2, 3], script.Workspace.Data["x"].NumberArray);
    }

    [Fact]
    public void Rows_shared_among_threads_give_the_values_of_plain_arithmetic()
    {
        using var script = new Script();
        script.Workspace.Settings.Processors = 3;
        script.Run(
            """
            set obs 300007
            generate double x = mod(_n, 1000) + abs(-_n)
            generate double step = x - x[_n-1]
            generate double running = sum(1)
            generate id = mod(_n, 1009)
            egen double total = total(running), by(id)
            replace x = cond(mod(_n, 2), ., x) in 2/l
            """
        );
        var (data, n) = (script.Workspace.Data, Enumerable.Range(1, 300_007).ToArray());
        var totals = n.GroupBy(i => i % 1009).ToDictionary(group => group.Key, group => group.Sum(i => (double)i));
        Assert.Equal(n.Select(i => i > 1 && i % 2 == 1 ? Missing.Value : (i % 1000) + i), data["x"].NumberArray);
        Assert.Equal(
            n.Select(i =>
                i == 1 ? Missing.Value
                : i % 1000 == 0 ? -998
                : 2
            ),
            data["step"].NumberArray
        );
        Assert.Equal(n.Select(i => (double)i), data["running"].NumberArray);
        Assert.Equal(n.Select(i => totals[i % 1009]), data["total"].NumberArray);
    }

    [Fact]
    public void Several_draws_in_a_row_follow_the_stream_row_by_row()
    {
        using var script = new Script().Run(
            "set obs 2000\nset seed 5\ngenerate double x = runiform() - runiform() if runiform() < .5"
        );
        var stream = new RandomStream(5);
        var expected = Enumerable
            .Range(0, 2000)
            .Select(_ => stream.NextUniform() < .5 ? stream.NextUniform() - stream.NextUniform() : Missing.Value);
        Assert.Equal(expected, script.Workspace.Data["x"].NumberArray);
    }

    [Theory]
    [InlineData("# + # * s - #.5")]
    [InlineData("1e-# + #e#")]
    [InlineData("x[#] + #.x[#] + x#")]
    [InlineData("real(\"#\") + strlen(\"a # b\") + #")]
    [InlineData("A[#, #] + trace(A * #) + rowsof(J(#, 1, 1)) + (A * #)[1, 1]")]
    [InlineData("td(#jan2000) + tm(2000 #) + #")]
    public void An_expression_kept_by_its_shape_has_the_value_of_its_own_numbers(string shape)
    {
        using var script = new Script()
            .Run("set obs 3\ngenerate x = _n\nscalar s = 7\nmatrix A = (1, 2, 3)' * (4, 5, 6)")
            .Run("forvalues i = 1/3 {\ngenerate x`i' = 10 * `i'\n}");
        var (random, workspace) = (new Random(4), script.Workspace);
        for (var trial = 0; trial < 20; trial++)
        {
            var text = string.Concat(shape.Select(c => c == '#' ? (char)('1' + random.Next(3)) : c));
            Assert.Equal(workspace.Evaluate(ExpressionParser.Parse(text)).Number, workspace.Evaluate(text).Number);
        }
    }

    [Theory]
    [InlineData("l1.y", 0)]
    [InlineData("y:L.y", 0)]
    [InlineData("1L.y", 1)]
    [InlineData("L.1.y", 1)]
    [InlineData("1.race", 2)]
    [InlineData("c.year#1.south", 3)]
    [InlineData("inc", 4)]
    [InlineData("/cut1", 5)]
    [InlineData("cut1:_cons", 5)]
    [InlineData("/lnsig2u", 6)]
    [InlineData("/var(e.hours)", 7)]
    [InlineData("#2:cut1", 5)]
    [InlineData("y", -1)]
    [InlineData("2.race", -1)]
    [InlineData("L2.y", -1)]
    public void A_coefficient_is_found_under_each_of_its_spellings(string typed, int index)
    {
        string[] names =
        [
            "y:L.y",
            "y:1L.y",
            "y:1b.race",
            "y:1.south#c.year",
            "y:o.income",
            "/:cut1",
            "lnsig2u:_cons",
            "/:var(e.hours)",
        ];
        Assert.Equal(index, CoefficientNames.Find(Array.ConvertAll(names, MatrixName.Parse), typed));
    }
}
