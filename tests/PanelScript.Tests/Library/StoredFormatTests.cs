namespace PanelScript.Tests;

/// <summary>Files that commit dc86234 wrote from the bundled wagepan data. They must open in every later release.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private const string FirstRows = "sysuse wagepan, clear\nkeep in 1/40\nkeep nr year lwage union\nreplace lwage = .a in 2";

    private readonly Script _script = new();

    public StoredFormatTests()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/PanelScript.Tests/Samples")))
            File.Copy(file, Path.Combine(_script.Folder, Path.GetFileName(file)));
    }

    public void Dispose() => _script.Dispose();

    [Fact]
    public void A_dta_keeps_values_labels_and_the_panel()
    {
        _script.Run($"{FirstRows}\nrename (lwage union) (wage member)\nmerge 1:1 nr year using panel-version-1");
        _script.Run("assert _merge == 3 & wage == lwage & member == union & tag == cond(union, \"né\", \"\")");
        Assert.Equal(
            "Log wage Sí nr",
            _script.Output("quietly use panel-version-1, clear\ndi \"`:var label lwage' `:label yn 1' `_dta[iis]'\"").Trim()
        );
    }

    [Fact]
    public void A_parquet_file_keeps_its_values()
    {
        _script.Run($"{FirstRows}\nrename lwage wage\nsave first\nimport parquet using panel-version-1.parquet, clear");
        _script.Run("merge 1:1 nr year using first\nassert _merge == 3 & (wage == lwage | missing(wage) & missing(lwage))");
        _script.Run("assert tag == cond(union, \"né\", \"\")");
    }

    [Fact]
    public void A_saved_graph_can_be_drawn()
    {
        _script.Run("graph use scatter-version-1\ngraph export again.svg");
        Assert.True(new FileInfo(Path.Combine(_script.Folder, "again.svg")).Length > 1000);
    }

    [Fact]
    public void Replications_resume_to_what_a_whole_run_gives()
    {
        const string Bootstrap = $"{FirstRows}\nxtset nr year\nbootstrap m=r(mean), reps(20) seed(7)";
        var whole = _script.Run($"{Bootstrap}: summarize lwage").Number("_se[m]");
        Assert.Contains(
            "resuming with 10",
            _script.Output($"{Bootstrap} saving(replications-version-1) resume: summarize lwage")
        );
        Assert.Equal(whole, _script.Number("_se[m]"));
    }

    [Fact]
    public void A_saved_dynamic_fit_opens_and_predicts()
    {
        Assert.Contains(".818367", _script.Output("estimates use xtunbal-version-1\nxtunbal"));
        Assert.Equal(0.818367290, _script.Number("_b[L.union]"), 1e-9);
        _script.Run("sysuse wagepan, clear\nxtset nr year\ndrop if nr < 3000 & year == 1980\nmargins, dydx(L.union)");
        Assert.Equal(_script.Number("e(N)"), _script.Number("r(N)"));
    }
}
