namespace PanelScript.Tests;

public sealed class SimulateTests : IDisposable
{
    private readonly Script _script = new Script().Run(Studies.Program);

    public void Dispose() => _script.Dispose();

    [Fact]
    public void Results_are_the_same_on_one_core_and_on_several()
    {
        var (one, shown) = (_script.Output($"set processors 1\n{Studies.Simulate} reps(60): study"), _script.Cells());
        _script.Workspace.Settings.Processors = 4;
        Assert.Equal(one, _script.Output($"{Studies.Simulate} reps(60): study"));
        Assert.Equal(shown, _script.Cells());
    }

    /// <summary>Reference: Stata's runiform() after set seed 123, from OpenDTA's log 0307_aleatorios.</summary>
    [Fact]
    public void Sequential_follows_Statas_one_stream()
    {
        _script.Run("program draw, rclass\n return scalar u = runiform()\nend");
        _script.Run("simulate, reps(3) seed(123) sequential double: draw");
        Assert.Equal([0.31320017867847072, 0.55597911939485856, 0.93828510817776889], _script.Cells());
    }

    /// <summary>Reference: a uniform has mean 1/2 and variance 1/12. Each bound is four standard errors.</summary>
    [Fact]
    public void The_first_draws_of_neighbouring_streams_are_uniform_and_unrelated()
    {
        _script.Run("program draw, rclass\n return scalar u = runiform()\nend\nsimulate, reps(4000) seed(1): draw\nsummarize u");
        Assert.Equal(0.5, _script.Number("r(mean)"), 4 * Math.Sqrt(1.0 / 12 / 4000));
        Assert.Equal(1.0 / 12, _script.Number("r(Var)"), 4 * Math.Sqrt(1.0 / 180 / 4000));
        Assert.Equal(0, _script.Run("generate before = u[_n - 1]\ncorrelate u before").Number("r(rho)"), 4 / Math.Sqrt(4000));
    }

    [Fact]
    public void The_seed_option_is_set_seed_and_a_second_run_draws_anew()
    {
        var seeded = _script.Run($"{Studies.Simulate} reps(5): study").Cells();
        Assert.Equal(seeded, _script.Run("set seed 7\nsimulate b=r(b) se=r(se), reps(5) double: study").Cells());
        Assert.NotEqual(seeded, _script.Run("simulate b=r(b) se=r(se), reps(5) double: study").Cells());
    }

    [Fact]
    public void Failures_keep_their_rows_and_are_reported_even_quietly()
    {
        var output = _script.Output($"quietly {Studies.Simulate} reps(100): study");
        var failed = _script.Number("r(N_misreps)");
        Assert.InRange(failed, 1, 25);
        Assert.Contains($"{failed} of 100 replications failed", output);
        Assert.Contains("r(430)", output);
        Assert.Equal([100, failed], _script.Run("count if missing(b)").Numbers("_N", "r(N)"));
    }

    [Theory]
    [InlineData("", "regress lwage union", "_b_union _b_cons")]
    [InlineData("_b _se", "regress lwage i.union", "_sim_1 _sim_2 _b_cons _sim_4 _sim_5 _se_cons")]
    [InlineData("(t = _b[union] / _se[union]) e(N) (fit: r2=e(r2))", "regress lwage union", "t _sim_2 fit_r2")]
    [InlineData("[lwage]_b", "tobit lwage union, ll(0)", "lwage_b_union lwage_b_cons")]
    [InlineData("", "count if union", "N")]
    public void Statistics_get_Statas_names(string list, string command, string names)
    {
        _script.Run($"sysuse wagepan, clear\nsimulate {list}, reps(2): {command}");
        Assert.Equal(names.Split(' '), _script.Workspace.Data.Variables.Select(variable => variable.Name));
    }

    [Fact]
    public void A_counter_is_carried_only_by_sequential_and_the_user_is_told()
    {
        _script.Run("global k 0\nprogram next, rclass\n global k = $k + 1\n return scalar k = $k\nend");
        Assert.Contains("changes global k", _script.Output("simulate, reps(3): next"));
        Assert.Equal([1, 1, 1], _script.Cells());
        Assert.Equal([1, 2, 3], _script.Run("simulate, reps(3) sequential: next").Cells());
    }

    [Theory]
    [InlineData("local file scratch", true)]
    [InlineData("tempfile file", false)]
    public void Replications_that_share_a_file_take_turns(string declaration, bool takesTurns)
    {
        _script.Workspace.Settings.Processors = 4;
        var output = _script.Output(
            $"""
            program round_trip, rclass
                {declaration}
                clear
                set obs 1
                generate double u = runiform()
                local u = u
                save "`file'", replace
                use "`file'", clear
                return scalar gap = abs(u - `u')
            end
            simulate, reps(20): round_trip
            """
        );
        Assert.Equal(takesTurns, output.Contains("one at a time"));
        Assert.All(_script.Cells(), gap => Assert.InRange(gap, 0, 1e-12));
    }

    [Theory]
    [InlineData(199, "unrecognized", "simulate, reps(5): absent")]
    [InlineData(111, "variable absent not found", "simulate, reps(5) sequential: summarize absent")]
    [InlineData(198, "reps() required", "simulate: study")]
    [InlineData(198, "needs one command", "simulate, reps(5):")]
    [InlineData(198, "resume needs saving", "simulate, reps(5) resume: study")]
    [InlineData(110, "two statistics are named b", "simulate b=r(b) b=r(se), reps(5): study")]
    [InlineData(602, "already exists", "simulate, reps(5) saving(data/keane.csv): study")]
    [InlineData(184, "may not be combined", "simulate, reps(5) sequential slurm(jobs(2)): study")]
    [InlineData(198, "cannot be passed", "simulate, reps(5) slurm(jobs(2) options(\"--array=1-9\")): study")]
    public void Bad_input_is_explained_and_the_data_stay(int code, string message, string command)
    {
        Assert.Contains(message, _script.Run("set obs 3\ngenerate kept = _n").Failing(code, command));
        Assert.Equal([1, 2, 3], _script.Cells());
    }
}
