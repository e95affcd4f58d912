namespace PanelScript.Interpreter;

/// <summary>Tells a real command that PanelScript lacks from a typing mistake, and names the nearest thing that it has.</summary>
internal static class MissingCommands
{
    /// <summary>Commands of Stata and its community, and what comes nearest, best first. Only what exists is offered.</summary>
    private static readonly (string Commands, string Nearest)[] Known =
    [
        (
            "regress areg newey prais rreg mvreg anova nl xtpcse xtgls xtregar xtscc truncreg",
            "regress xtreg"
        ),
        ("reg3 gmm xthtaylor ivreg2h ivreg29 ranktest weakiv weakivtest condivreg overid ivendog", "ivreg2"),
        ("xtbcfe xtdpdbc xtdpdqml xtdpdml xtseqreg xtdpdgmmfe abar pvar", "xtdpdgmm"),
        (
            "xtreg xtprobit xtlogit xtcloglog xttobit xtoprobit xtologit xtpoisson xtintreg xtfrontier",
            "xtunbal"
        ),
        (
            "melogit meprobit xtmelogit meqrlogit gllamm gsem sem mestreg metobit meintreg",
            "meglm xtunbal"
        ),
        (
            "probit logit logistic cloglog scobit mvprobit",
            "logit probit"
        ),
        ("oprobit ologit mlogit mprobit clogit asclogit nlogit gologit2 slogit rologit", "ologit mlogit"),
        ("poisson nbreg gnbreg tpoisson", "poisson"),
        ("ppml poi2hdfe ppml_panel_sg xtpqml", "ppmlhdfe"),
        ("reg2hdfe felsdvreg a2reg hdfe", "reghdfe"),
        ("tobit heckman etregress treatreg", "heckman xtselect"),
        ("sts stsum stdescribe streset stjoin stphplot stsplit stcurve stcrreg", "stcox"),
        ("margins mfx estsimp setx simqi prvalue prchange adjust inteff contrast pwcompare margeff mchange", "margins"),
        (
            "test testparm testnl lincom nlcom predictnl lrtest hausman "
                + "fitstat linktest vif hettest xttest0 xtserial xtoverid",
            "test"
        ),
        ("predict estat estimates lroc lstat quadchk _diparm", "estat predict"),
        ("sutex2 logout xml_tab mat2txt tabout collect putpdf", "esttab"),
        ("ratio cii ameans", "mean"),
        ("ktau pcorr factor pca rotate", "correlate"),
        ("oneway sdtest signtest ksmirnov median swilk sktest bitest ttesti prtesti", "ttest ranksum"),
        ("labelbook datasignature xtpattern", "codebook"),
        ("cnsreg fracreg binreg", "glm"),
        ("bsqreg sqreg iqreg", "qreg"),
        ("permute statsby rolling bstat", "bootstrap simulate"),
        ("odbc xmluse", "import use"),
        ("dyngen orthog orthpoly tsrevar tsfilter lnskew0 bcskew0", "egen generate"),
        ("tsspell", "btscs"),
        ("mipolate cipolate", "ipolate"),
        ("fvrevar _rmcoll _rmdcoll", "fvexpand"),
        ("expandcl splitsample corr2data rangestat rangejoin mmerge", "expand"),
        ("xtdata", "xtdescribe"),
        ("elabel", "label"),
        ("gcollapse fcollapse", "collapse"),
        ("gegen egenmore ereplace", "egen"),
        ("snapshot", "frame"),
        ("qqplot quantile dotplot stem spikeplot lvr2plot cprplot acprplot", "twoway"),
        ("tabdisp tabodds cc cs ir mcc symmetry tetrachoric polychoric icc kap robvar loneway nptrend esize", "tabulate"),
        ("eivreg boxcox nlsur frontier betareg cmp eregress eprobit eoprobit xteregress xteprobit", "regress"),
        ("corrgram ac pac", "pwcorr"),
        ("wntestq pperron dfgls dfuller arima arch var vec varsoc vargranger vecrank irf npregress fp mfp lasso", "regress"),
        ("fcast forecast", "predict"),
        ("xtcointtest xtcsd xtunitroot", "xtreg"),
        ("didregress xtdidregress", "reghdfe"),
        ("nestreg stepwise", "test"),
        ("mvpatterns", "misstable"),
        ("power sampsi", "simulate"),
        ("cluster mds ca mca canon manova discrim irt bayes bayesmh fmm", ""),
        ("zipfile filefilter checksum creturn serset putmata getmata", ""),
        ("break nobreak _return _estimates", ""),
        ("mi teffects psmatch2 rdrobust synth", ""),
        ("winexec", "shell"),
        ("unicode", ""),
    ];

    public static ScriptError Explain(string word, string arguments, CommandRegistry known, IEnumerable<string> programs)
    {
        var commands = known.Entries.Select(entry => entry.Name.Split(' ')[0]).ToHashSet();
        if (word == "python")
            return new(199, "Python is not part of PanelScript", "the matrix command does linear algebra");
        if (word == "end")
            return new(199, "end closes no program or input");

        foreach (var (spellings, nearest) in Known)
        {
            if (
                spellings.Split(' ').Select(spelling => new Keyword(spelling)).FirstOrDefault(known => known.Matches(word))
                is not { } lacking
            )
                continue;
            var offer = nearest.Split(' ').FirstOrDefault(commands.Contains);
            return new(
                199,
                $"{lacking} is a Stata command that PanelScript does not have",
                offer is null ? null : $"the nearest is {offer}"
            )
            {
                IsUnsupported = true,
            };
        }
        return new(
            199,
            $"command {(word == "" ? arguments[..Lexical.EndOfWord(arguments, 0)] : word)} is unrecognized",
            Spelling.Suggest(word, commands.Concat(programs))
        );
    }
}
