using System.Text;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

public class HostileInputTests
{
    private static readonly string[] Lines =
    [
        "generate double z = cond(x[_n-1] > 2, L.x, .a) if !missing(x) in 1/3",
        "by g (t): replace x = sum(x) / _N",
        "summarize x i.g#c.x [aw = t], detail",
        "display as text %9.2f 1/3 _col(20) \"a{hline 3}\" _n substr(s, 1, 2)",
        "local a : subinstr local b \"x\" \"y\", all",
        "local n : word 2 of a \"b c\"",
        "matrix A = (1, 2 \\ 3, 4)' * J(2, 1, 1)",
        "foreach v of numlist 1(2)5 {\ndisplay `v'\n}",
        "tabulate g s, row chi2",
        "tabstat x t, by(g) s(mean p50)",
        "syntax [varlist(min=1)] [if] [, Level(real 1) *]",
        "gettoken a b : 0, parse(\" ,\")",
        "ttest x, by(g)",
        "list x s in -2/l, sepby(g)",
        "display date(\"1 Jan 2020\", \"DMY\") + td(1jan2020) + regexm(s, \"[a-b]+\")",
        "xi: correlate i.g*x",
        "confirm numeric variable x",
        "xtsum x",
    ];

    [Fact]
    public void Damaged_commands_end_only_in_clean_errors()
    {
        const string Symbols = "()[]{}\"`'$,.:=#*/\\-_ 019xL";
        using var script = new Script().Run(
            "set obs 6\ngenerate g = _n > 3\ngenerate t = _n\ngenerate x = _n^2\ngenerate s = \"a\"\nxtset g t"
        );
        var random = new Random(3);
        for (var trial = 0; trial < 6000; trial++)
        {
            var line = new StringBuilder(Lines[trial % Lines.Length]);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(line.Length);
                if (random.Next(2) == 0)
                    line.Insert(at, Symbols[random.Next(Symbols.Length)]);
                else
                    line.Remove(at, Math.Min(random.Next(1, 4), line.Length - at));
            }
            var screen = new StringWriter();
            using var workspace = script.Workspace.Clone(screen);
            Assert.True(new Session(workspace).Run(line.ToString()) != 9999, $"{line}\n{screen}");
        }
    }

    [Theory]
    [InlineData("display ", "(", "1", ")")]
    [InlineData("display ", "-", "1", "")]
    [InlineData("display ", "1+", "1", "")]
    [InlineData("summarize ", "L.", "x", "")]
    [InlineData("summarize ", "x#", "x", "")]
    [InlineData("", "if 1 {\n", "", "}\n")]
    public void Nesting_past_the_limits_is_an_error_and_no_crash(string start, string opener, string middle, string closer)
    {
        using var script = new Script();
        script.Output(
            start + string.Concat(Enumerable.Repeat(opener, 50_000)) + middle + string.Concat(Enumerable.Repeat(closer, 50_000))
        );
        Assert.Contains(script.Code, new[] { 130, 1000 });
    }

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void Do_files_are_read_in_any_usual_encoding(int codePage, bool mark, string lineEnd)
    {
        using var script = new Script();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var text = encoding.GetBytes($"scalar word = ///{lineEnd}\"año €\"{lineEnd}");
        File.WriteAllBytes(Path.Combine(script.Folder, "job.do"), [.. mark ? encoding.GetPreamble() : [], .. text]);
        Assert.Equal("año €", script.Run("do job").Workspace.Scalars["word"].Text);
    }
}
