namespace PanelScript.Tests;

/// <summary>What must work after every estimator. The values themselves are checked against R in the do-files here.</summary>
public sealed class OtherModelTests
{
    private const string Setup = """
        sysuse unbalanced, clear
        keep if id <= 60
        generate m = cos(id + year)
        generate s = k + 2*m > 0.5
        generate seen = y if s
        generate low = floor(w)
        generate high = low + 1
        generate z = k*y*(1 + (mod(id, 4) == 0))
        generate t = ceil(8*exp(-w/3))
        stset t, failure(s)
        program counts
            args lnf xb
            quietly replace `lnf' = $ML_y1*`xb' - exp(`xb') - lnfactorial($ML_y1)
        end
        """;

    private static readonly string[] WithScores =
    [
        "glm k x i.d, family(poisson)",
        "biprobit y s x i.d,",
        "heckprobit seen x i.d, select(s = m)",
        "hetprobit y x i.d, het(m)",
        "ivprobit y i.d x (s = m),",
        "ivtobit c i.d x (s = m), ll(0)",
        "intreg low high x i.d,",
        "zip z x i.d, inflate(x)",
        "zinb z x i.d, inflate(x)",
        "streg x i.d, distribution(weibull)",
        "probit y x i.d,",
        "ologit o x i.d,",
        "nbreg k x i.d,",
        "tobit c x i.d, ll(0)",
    ];

    public static TheoryData<string> Likelihoods => [.. WithScores];

    public static TheoryData<string> Fits =>
        [
            .. WithScores,
            "ivprobit y i.d x (s = m), twostep",
            "dprobit y x d,",
            "firthlogit y x i.d,",
            "relogit y x i.d,",
            "qreg w x i.d,",
            "sureg (w x i.d) (c x m),",
            "stcox x i.d,",
            "ml model lf counts (k = x i.d), maximize",
        ];

    [Theory, MemberData(nameof(Fits))]
    public void Saved_results_replay_predict_and_give_the_same_margins(string fit)
    {
        using var script = Fitted(fit);
        script.Run("predict double before\nmargins, dydx(x)\nmatrix first = r(b), r(V)[1, 1..1]");
        script.Run($"estimates save fit\nregress w\nestimates use fit\nestimates esample:\n{fit.Split(' ')[0]}\nesttab");
        script.Run("predict double after\nmargins, dydx(x)\nassert before == after");
        Assert.Equal(0, script.Number("mreldif(first, (r(b), r(V)[1, 1..1]))"), 1e-12);
    }

    [Theory, MemberData(nameof(Fits))]
    public void The_bootstrap_keeps_the_coefficients_and_replaces_their_errors(string fit)
    {
        using var script = Fitted(fit);
        var (slope, error) = (script.Number("_b[x]"), script.Number("_se[x]"));
        script.Run($"bootstrap, reps(20) seed(1): {fit}\nmargins, dydx(x)");
        Assert.Equal(slope, script.Number("_b[x]"), 1e-9);
        Assert.NotEqual(error, script.Number("_se[x]"));
        Assert.InRange(script.Number("_se[x]") / error, 0.4, 2.5);
    }

    /// <summary>The three reach the same sandwich by different routes, one of them from stored results alone.</summary>
    [Theory, MemberData(nameof(Likelihoods))]
    public void Suest_and_an_unweighted_survey_give_the_clustered_errors(string fit)
    {
        using var script = Fitted($"{fit} vce(cluster id)");
        var error = script.Number("_se[x]");
        script.Run($"{fit}\nsuest ., vce(cluster id)");
        Assert.Equal(1, script.Number("_se[x]") / error, 1e-7);
        script.Run($"svyset id\nsvy: {fit}");
        Assert.Equal(1, script.Number("_se[x]") / error, 1e-7);
    }

    [Theory, MemberData(nameof(Likelihoods))]
    public void A_constraint_at_the_estimate_leaves_the_likelihood_as_it_was(string fit)
    {
        using var script = Fitted(fit);
        var (height, rank) = (script.Number("e(ll)"), script.Number("e(rank)"));
        script.Run($"local slope : display %21.0g _b[x]\nconstraint 1 x = `slope'\n{fit} constraints(1)");
        Assert.Equal(height, script.Number("e(ll)"), 1e-7);
        Assert.Equal((0, rank - 1), (script.Number("_se[x]"), script.Number("e(rank)")));
    }

    [Theory, MemberData(nameof(Likelihoods))]
    public void A_regressors_origin_and_unit_change_only_its_own_coefficient(string fit)
    {
        using var script = Fitted(fit);
        var (height, z) = (script.Number("e(ll)"), script.Number("_b[x]/_se[x]"));
        script.Run($"recast double x\nreplace x = 1e9 + 1e6*x\n{fit}");
        Assert.Equal(height, script.Number("e(ll)"), 1e-6);
        Assert.Equal(z, script.Number("_b[x]/_se[x]"), 1e-5);
    }

    private static Script Fitted(string fit)
    {
        var script = new Script();
        script.Run($"{Setup}\n{fit}");
        return script;
    }
}
