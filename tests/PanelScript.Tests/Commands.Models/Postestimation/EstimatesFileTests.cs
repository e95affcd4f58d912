namespace PanelScript.Tests;

public class EstimatesFileTests
{
    private const string Load = """import delimited using "data/unbalanced.csv", clear""";

    [Fact]
    public void A_file_of_version_1_opens_and_predicts()
    {
        // The sample holds `logit y x i.f` from Estimators/likelihood.do, where R's glm gives the coefficient.
        using var script = new Script();
        File.Copy(
            Repository.PathOf("tests/PanelScript.Tests/Samples/logit-version-1.ster"),
            Path.Combine(script.Folder, "kept.ster")
        );

        script.Run($"{Load}\ngenerate f = 1 + mod(id, 3)\nestimates use kept\nlogit\npredict double chance");

        Assert.Equal(0.7715519713, script.Number("_b[x]"), 1e-7);
        Assert.Equal(script.Number("invlogit(_b[_cons] + _b[x] * x[1] + _b[2.f])"), script.Number("chance[1]"), 1e-12);
    }

    [Theory]
    [InlineData("regress w x i.d [aweight=id], vce(cluster id)", "residuals")]
    [InlineData("xtoprobit o L.x", "pr outcome(#2)")]
    [InlineData("nbreg k c.x##i.d, exposure(id)", "n")]
    [InlineData("xttobit c x, ll(0)", "ystar(0,.)")]
    [InlineData("mlogit o x", "pr outcome(2)")]
    public void Saved_results_replay_and_predict_as_before(string command, string statistic)
    {
        using var script = new Script().Run($"{Load}\nkeep if id <= 100\nxtset id year\n{command}");
        var name = command.Split(' ')[0];
        var before = script.Run($"predict double before, {statistic}\nestimates save kept").Output(name);

        script.Run($"ereturn clear\nestimates use kept\npredict double after, {statistic}");

        Assert.Equal(before, script.Output(name));
        script.Run("assert before == after\nassert before < . in 2");
    }

    [Theory]
    [InlineData("<stata_dta>", 610)]
    [InlineData("""{"format":"PanelScript estimates","version":2}""", 610)]
    [InlineData("""{"format":"PanelScript estimates","version":1,"sets":[{"scalars":{}}]}""", 612)]
    public void Another_kind_of_file_is_refused_and_the_last_estimates_stay(string contents, int code)
    {
        using var script = new Script().Run($"{Load}\nregress w x");
        File.WriteAllText(Path.Combine(script.Folder, "other.ster"), contents);

        script.Output("estimates use other");

        Assert.Equal(code, script.Code);
        Assert.Equal(7260, script.Number("e(N)"));
    }

    [Fact]
    public void A_stored_sample_follows_its_rows()
    {
        using var script = new Script().Run($"{Load}\nregress w x if id <= 10\nestimates store few\nregress w x");

        script.Run("gsort -x\nestimates restore few\ncount if e(sample) != (id <= 10)");

        Assert.Equal(0, script.Number("r(N)"));
    }
}
