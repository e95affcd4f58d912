namespace PanelScript.Interpreter;

/// <summary>Tells a real command that PanelScript lacks from a typing mistake, and names the nearest thing that it has.</summary>
internal static class MissingCommands
{
    /// <summary>Commands of Stata and its community, and the one of ours that comes nearest.</summary>
    public static readonly (string Commands, string Nearest)[] Known =
    [
        ("mvreg anova eivreg boxcox nlsur frontier npregress fp mfp lasso cgmreg", "regress"),
        ("xtdata xtfevd xtrc xtfrontier xtmg xtpmg xtdcce2 xteregress", "xtreg"),
        ("reg3 gmm ivreg2h ivreg29 ranktest weakiv weakivtest condivreg overid ivendog ivhettest eregress", "ivreg2"),
        ("xtbcfe xtdpdbc xtdpdqml xtdpdml xtseqreg xtdpdgmmfe abar pvar", "xtdpdgmm"),
        ("xtintreg metobit meintreg", "xttobit"),
        ("sem mestreg gllapred regoprob xteprobit", "meglm"),
        ("mvprobit cmp eprobit eoprobit", "biprobit"),
        ("mprobit asclogit nlogit gologit2 slogit rologit omodel brant", "mlogit"),
        ("exlogistic", "firthlogit"),
        ("cnsreg binreg betareg blogit bprobit glogit", "glm"),
        ("cnreg", "intreg"),
        ("newey2", "newey"),
        ("bsqreg sqreg iqreg", "qreg"),
        ("ppml poi2hdfe ppml_panel_sg", "ppmlhdfe"),
        ("reg2hdfe felsdvreg a2reg hdfe didregress xtdidregress", "reghdfe"),
        ("streset stjoin stphplot stsplit stcurve stcrreg", "stcox"),
        ("adjust inteff margeff mchange mtable mgen mfx2 dlogit2 prtab grinter", "margins"),
        ("relogitq", "prvalue"),
        ("combomarginsplot eclplot", "coefplot"),
        ("nestreg stepwise sw boottest", "test"),
        ("xttest1 xttest2 xtcointtest", "xtserial"),
        ("imtest", "hettest"),
        ("lsens rocreg rocfit brier somersd", "roctab"),
        ("fcast forecast dfbeta", "predict"),
        ("sutex2 logout xml_tab tabout collect putpdf outtex outtable corrtex mkcorr latabstat", "esttab"),
        ("regsave", "parmest"),
        ("ratio cii ameans", "mean"),
        ("tetrachoric polychoric", "correlate"),
        ("median prtesti nptrend esize", "ttest"),
        ("sktest sfrancia", "swilk"),
        ("loneway icc", "oneway"),
        ("labelbook datasignature xtpattern fsum univar", "codebook"),
        ("permute rolling bstat", "bootstrap"),
        ("odbc xmluse usespss", "import"),
        ("dyngen orthog orthpoly tsrevar tsfilter lnskew0 bcskew0 egenmore ereplace tsegen mvsumm rangestat", "egen"),
        ("spbase", "btscs"),
        ("mipolate cipolate", "ipolate"),
        ("fvrevar _rmcoll _rmdcoll", "fvexpand"),
        ("expandcl splitsample", "expand"),
        ("corr2data", "drawnorm"),
        ("rangejoin mmerge", "merge"),
        ("elabel", "label"),
        ("snapshot", "frame"),
        ("qqplot quantile dotplot stem spikeplot lvr2plot cprplot acprplot catplot cibar ciplot", "twoway"),
        ("tabdisp tabodds cc cs ir mcc symmetry kap", "tabulate"),
        ("corrgram ac pac", "pwcorr"),
        ("wntestq pperron dfgls", "dfuller"),
        ("arima arch var vec varsoc vargranger vecrank irf", "prais"),
        ("mvpatterns", "misstable"),
        ("power sampsi", "simulate"),
        ("winexec", "shell"),
        ("cluster mds ca mca canon manova discrim irt bayes bayesmh fmm spmap", ""),
        ("zipfile filefilter checksum creturn serset putmata getmata break nobreak _return unicode", ""),
        ("mi ice impute teffects psmatch2 cem ebalance rdrobust synth", ""),
    ];

    private static string? Recipe(string command) =>
        command switch
        {
            "cnsreg" => "glm with constraints() gives the same coefficients",
            "bsqreg" or "sqreg" => "type bootstrap: qreg for each quantile",
            "stcurve" => "predict with basesurv after stcox gives the curve's points, for twoway line",
            "ratio" => "type mean of the two variables, and then nlcom of their ratio",
            _ => null,
        };

    public static ScriptError Explain(string word, string arguments, CommandRegistry known, IEnumerable<string> programs)
    {
        var commands = known.Entries.Select(entry => entry.Name.Split(' ')[0]).ToHashSet();
        if (word == "python")
            return new(199, "Python is not part of PanelScript", "the matrix command does linear algebra");
        if (word == "end")
            return new(199, "end closes no program or input");

        if (Array.Find(Known, entry => entry.Commands.Split(' ').Contains(word)).Nearest is { } nearest)
        {
            var hint = Recipe(word) ?? (commands.Contains(nearest) ? $"the nearest is {nearest}" : null);
            return new(199, $"{word} is a Stata command that PanelScript does not have", hint) { IsUnsupported = true };
        }
        return new(
            199,
            $"command {(word == "" ? arguments[..Lexical.EndOfWord(arguments, 0)] : word)} is unrecognized",
            Spelling.Suggest(word, commands.Concat(programs))
        );
    }
}
