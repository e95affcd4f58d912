namespace PanelScript;

/// <summary>
/// The commands that win over a user's .ado file of the same name. The list is closed: a new command must give way, or it
/// would change what an older do-file does.
/// </summary>
internal static class ReservedWords
{
    public const string All =
        " _pctile adopath aorder append areg args assert bootstrap bs bsample bstrap by bysort capture cd char chdir clear "
        + "clogit cloglog clonevar cls codebook coefplot collapse compress confirm continue contract correlate count cross "
        + "csharp decode describe destring discard display do drawnorm drop ds duplicates egen else encode eq erase ereturn "
        + "error estadd estat estimates estout estpost eststo esttab exit expand export family file fillin foreach format "
        + "forvalues fvexpand fvunab generate gettoken gllamm global graph gsem gsort hausman heckman help histogram if iis "
        + "import include infile input insheet insobs isid ivregress joinby kdensity keep label levelsof lincom line list "
        + "local log logistic logit lookfor lroc lrtest lstat macro margins marginsplot mark markout marksample matlist "
        + "matrix mecloglog melogit meprobit meqrlogit merge mfx mgf_unbal mkdir mkmat mkspline mlexp mlogit more move "
        + "mvdecode mvencode nbreg nl nlcom noisily notes numlabel numlist ologit oprobit order outreg2 outsheet pctile "
        + "poisson post postclose postfile postutil predict predictnl preserve probat probit program prtest pwcorr pwd qby "
        + "qbys quadchk quietly range ranksum recast recode redprob regress rename renpfix replace reshape restore return "
        + "rm run sample save saveold scalar scatter search separate set simulate sleep sort split sreturn ssc stack "
        + "summarise summarize svmat syntax sysuse tab1 tab2 tabstat tabulate tempfile tempname tempvar test testnl "
        + "testparm timer tis tobit tokenize tostring tsfill tsline tsset tssmooth tsunab ttest twoway type unab unique use "
        + "version which while xi xpose xtcloglog xtdescribe xtheckman xtile xtline xtlogit xtmelogit xtologit xtoprobit "
        + "xtpdyn xtpoisson xtprobit xtprobitunbal xtreg xtselect xtset xtsum xttab xttest0 xttobit xttrans xtunbal ";
}
