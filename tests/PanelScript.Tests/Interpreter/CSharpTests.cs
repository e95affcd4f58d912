namespace PanelScript.Tests;

public sealed class CSharpTests : IDisposable
{
    private readonly Script _script = new();

    [Fact]
    public void Values_pass_both_ways_and_state_lasts()
    {
        _script.Run(
            """
            local word in
            scalar s = 2
            matrix A = (1, 2 \ 3, .)
            csharp
            double Twice(double x) => ps.Scalar("s") * x;
            ps.SetVariable("x", new[] { 1, double.NaN, 3 }.Select(Twice));
            ps.SetVariable("text", new[] { "a", null, ps.Local("word") });
            ps.SetMatrix("B", ps.Matrix("A'"));
            ps.Run("summarize x");
            ps.SetScalar("total", ps.Evaluate("r(sum)"));
            ps.SetGlobal("g", "out");
            ps.SetLocal("names", string.Join(" ", ps.VariableNames));
            end
            assert "`names'" == "x text"
            assert x[3] == 6 & x[2] == . & text[3] == "in" & B[1, 2] == 3 & B[2, 2] == . & total == 8 & "$g" == "out"
            """
        );
        Assert.Equal("12\n", _script.Output("csharp: Twice(ps.Numbers(\"x\")[2])"));
        Assert.Equal("", _script.Output("quietly csharp: Console.WriteLine(1)"));
    }

    [Theory]
    [InlineData("int b = \"x\";", 198, "CS0029")]
    [InlineData("a = Array.Empty<int>()[a];", 7102, "IndexOutOfRangeException")]
    [InlineData("ps.Numbers(\"absent\");", 111, "variable absent not found")]
    public void Errors_point_at_the_line_of_the_file(string line, int code, string message)
    {
        File.WriteAllText(Path.Combine(_script.Folder, "f.do"), $"* first\ncsharp\nvar a = 1;\n\n{line}\nend");
        var output = _script.Output("run f.do");
        Assert.Contains(message, output);
        Assert.Contains("f.do:5", output);
        Assert.Equal(code, _script.Code);
    }

    public void Dispose() => _script.Dispose();
}
