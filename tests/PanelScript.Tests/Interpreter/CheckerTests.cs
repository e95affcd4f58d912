using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>A run of the same lines is the reference for --check.</summary>
public sealed class CheckerTests : IDisposable
{
    // An expression's result is unknown to --check.
    private const string Start = """
        sysuse wagepan, clear
        keep in 1/400
        regress lwage educ
        histogram lwage
        global here = "."
        local x = "educ"
        local robust = "vce(robust)"
        local one = 1

        """;

    private readonly Script _script = new();

    public void Dispose() => _script.Dispose();

    [Theory]
    [InlineData("egen a = rowall(educ)")]
    [InlineData("egen a`one' = rowall(`x')")]
    [InlineData("egen a = mean(sqr(educ))")]
    [InlineData("egen a = rowmean(educ exper), by(nr)")]
    [InlineData("collapse (mode) educ")]
    [InlineData("xtmelogit union educ || nr: exper")]
    [InlineData("melogit union `x' || black: || nr:")]
    [InlineData("melogit union educ")]
    [InlineData("melogit union educ || nr:, nonsense")]
    [InlineData("gsem (lwage <- educ I[nr])")]
    [InlineData("gsem (union <- educ, probit)")]
    [InlineData("ivregress 3sls lwage (educ = black)")]
    [InlineData("ivregress 2sls lwage (educ = black), igmm")]
    [InlineData("graph export \"$here/a.cgm\", replace")]
    [InlineData("dtable educ, export(a.pdf)")]
    [InlineData("putexcel set \"$here/a.xlsx\", nonsense")]
    [InlineData("use `x' using ftp://localhost/a.dta, clear")]
    [InlineData("regress lwage `x', `robust' nonsense")]
    [InlineData("for var educ: summarize X, nonsense")]
    [InlineData("frame default {\nsummarize educ, nonsense\n}")]
    [InlineData("scatter lwage educ, xlabel(1, nonsense)")]
    [InlineData("regress lwage educ\nesttab, cells(b(nonsense))")]
    [InlineData("generate a = sqr(`x')")]
    [InlineData("capture program define mine\nstcrreg educ\nend\nmine")]
    public void What_stops_a_run_is_found(string lines)
    {
        Assert.Single(Checked(lines).Findings);
        Assert.NotEqual(0, CodeOfRun());
    }

    [Theory]
    [InlineData("egen a = rank(-educ), by(nr) unique")]
    [InlineData("egen a = sum(ln(`x'))")]
    [InlineData("collapse (first) educ (p25) lwage")]
    [InlineData("regress lwage `x', `robust' level(9`one')")]
    [InlineData("graph export \"$here/a.svg\"")]
    [InlineData("twoway (scatter lwage `x', msize(`one')), title(`x')")]
    [InlineData("local rest = \"educ, generate(b)\"\ncumul `rest'")]
    [InlineData("local both = \"1, 2\"\ndisplay mod(`both')")]
    public void What_runs_passes(string lines)
    {
        Assert.Empty(Checked(lines).Findings);
        Assert.Equal(0, CodeOfRun());
    }

    [Theory]
    [InlineData("capture stcrreg educ")]
    [InlineData("quietly capture noisily regress lwage educ, nonsense")]
    [InlineData("capture {\nstcrreg educ\n}")]
    public void A_failure_under_capture_is_only_noted(string lines)
    {
        var checker = Checked(lines);
        Assert.Empty(checker.Findings);
        Assert.Single(checker.Notes);
        Assert.Equal(0, CodeOfRun());
    }

    [Theory]
    [InlineData("regress lwage educ if sqr(educ) > cube(2), first level(200) second(1)", "first level second sqr cube")]
    [InlineData("twoway (scatter lwage educ, first) (line lwage educ, second(a b))", "first second")]
    [InlineData("bootstrap, first: mipolate lwage", "first ipolate")]
    public void Every_problem_of_a_line_is_named(string line, string culprits)
    {
        var findings = Checked(line).Findings;
        Assert.Equal(culprits.Split(' ').Length, findings.Count);
        Assert.All(culprits.Split(' ').Zip(findings), pair => Assert.Contains(pair.First, pair.Second.Text));
    }

    private Checker Checked(string lines)
    {
        File.WriteAllText(Path.Combine(_script.Folder, "job.do"), Start + lines);
        using var scratch = new Workspace(BuiltIns.Commands, TextWriter.Null, _script.Folder);
        var checker = new Checker(scratch);
        checker.CheckFile("job.do");
        return checker;
    }

    private int CodeOfRun()
    {
        _script.Output("run job.do");
        return _script.Code;
    }
}
