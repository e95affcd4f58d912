* The simulations of Albarran, Carrasco and Carro (2017, section 6 and appendix B).
*
*     panelscript acc2017.do [REPLICATIONS [DESIGN [T J]]]
*
* The default is 1,000 replications of the baseline, for every T and J in the paper's tables. "acc2017.do 20" is a quick run.
*
*     baseline   Tables 1, 2 and B.11      small      B.4 and B.5      weak     B.7
*     random     Table 3                   random500  B.6              strong   B.8
*     left       B.2 and B.3               entry      B.9 and B.10
*
* The design "reversed" is not the paper's text, but fits its true effects: the baseline with the late entrants in the
* opposite order. There, Bal. Units keeps the last subpanel and not the first, which is as long.
args replications design only_T only_J
if "`replications'" == "" local replications 1000
if "`design'" == "" local design baseline

if "`design'" == "baseline" local options
else if "`design'" == "random" local options randomentry exogenous earlystart
else if "`design'" == "left" local options leftside
else if "`design'" == "reversed" local options reversed
else if "`design'" == "small" local options units(500)
else if "`design'" == "random500" local options randomentry exogenous earlystart units(500)
else if "`design'" == "weak" local options alpha(0.5) units(500)
else if "`design'" == "strong" local options alpha(1) units(500)
else if "`design'" == "entry" local options randomentry earlystart units(500)
else {
    display as error "`design' is not a design; the head of this file lists them"
    exit 198
}

local cells 4 0  4 2  6 0  6 2  6 4  6 6  8 2  8 4  8 6  8 8  8 10  10 6  10 8  10 10  10 12  10 14  15 16
if "`design'" == "left" local cells 4 0  4 2  6 0  6 4  8 4  8 5  8 6  10 4  10 5  10 6  10 7  10 8  15 9  15 10  15 11  15 12  15 13
if "`only_J'" != "" local cells `only_T' `only_J'

* Where entry is unrelated to the effect, the paper uses the estimators that assume so.
global periods , by(none) balance(periods)
global units   , by(none) balance(units)
global md      , by(subpanel) method(md)
global ml      , by(subpanel) method(ml)
if strpos("`options'", "randomentry") {
    global md  , by(entry) method(md)
    global ml  , by(entry) ic(heckman) common(eta)
}
if "`design'" == "reversed" global units if j == j[_N], by(none)

program drop _all

* Draws one sample: y on id and t.
* r(ame) is the true average effect of the lag, over the rows that have an observed lag.
program draw_panel, rclass
    syntax , periods(integer) subpanels(integer) ///
        [units(integer 1000) alpha(real 0.75) LEFTside REVersed RANDOMentry EXOGenous EARLYstart]
    local J = max(`subpanels', 1)

    clear
    set obs `units'
    generate id = _n
    generate j = ceil(_n * `J' / _N)

    * Their Table B.1: half of the subpanels leave early and half enter late, or else all but one enter late.
    generate first = 1
    generate last = `periods'
    if "`leftside'" != "" replace first = j
    else if `J' > 1 {
        replace last = `periods' - j if j <= `J' / 2
        replace first = 1 + j - `J' / 2 if j > `J' / 2
        if "`reversed'" != "" replace first = 2 + `J' - j if j > `J' / 2
    }

    * Equations 36 to 39. Equation 38 prints 0.25 where 0.2 is meant: the deviation runs from 0.2 to 1.
    generate double shift = 0
    generate double eta = rnormal()
    if `J' > 1 & "`randomentry'" == "" {
        replace shift = j / `J' - (`J' + 1) / (2 * `J')
        replace eta = 1.3 * `J' / (`J' - 1) * shift + (0.2 + (j - 1) * 0.8 / (`J' - 1)) * eta
    }
    generate byte y = -1.25 + shift + cond("`exogenous'" == "", 0.5, 0) * eta + rnormal() >= 0

    * The process starts when a unit is first seen; with earlystart, in period 1 for everyone.
    generate start = cond("`earlystart'" == "", first, 1)
    expand last - start + 1
    bysort id: generate t = start + _n - 1
    generate double error = rnormal()
    by id: replace y = `alpha' * y[_n - 1] + eta + error >= 0 if _n > 1
    drop if t < first
    xtset id t

    generate double effect = normal(`alpha' + eta) - normal(eta) if t > first
    summarize effect, meanonly
    return scalar ame = r(mean)
end

* An estimator that the sample does not allow, or that does not converge, leaves its results missing.
program one_replication, rclass
    draw_panel, `0'
    return scalar ame = r(ame)
    foreach estimator in periods units md ml {
        capture xtunbal y L.y ${`estimator'}
        if _rc continue
        return scalar alpha_`estimator' = _b[L.y]
        return scalar left_out_`estimator' = e(N_g_out)
        margins, dydx(L.y)
        return scalar ame_`estimator' = el(r(b), 1, 1)
    }
end

* Prints the mean with its simulation error, and the root mean squared error.
program show_accuracy
    args estimate truth
    quietly generate double squared = (`estimate' - `truth')^2
    quietly summarize squared
    local rmse = sqrt(r(mean))
    drop squared
    quietly summarize `estimate'
    display %9.4f r(mean) " (" %6.4f r(sd) / sqrt(r(N)) ")" %8.4f `rmse' _continue
end

local alpha = cond("`design'" == "weak", 0.5, cond("`design'" == "strong", 1, 0.75))
local collected ame=r(ame) left_out=(max(r(left_out_md), r(left_out_ml)))
foreach estimator in periods units md ml {
    local collected `collected' alpha_`estimator'=r(alpha_`estimator') ame_`estimator'=r(ame_`estimator')
}

while "`cells'" != "" {
    gettoken T cells : cells
    gettoken J cells : cells
    timer clear 1
    timer on 1
    quietly simulate `collected', reps(`replications') seed(`=100 * `T' + `J'') double: ///
        one_replication periods(`T') subpanels(`J') `options'
    timer off 1
    quietly timer list 1
    local seconds = r(t1)
    quietly count if left_out > 0 & left_out < .
    local incomplete = r(N)
    quietly summarize ame
    local ame = r(mean)

    display _newline "T = `T', J = `J': true effect " %6.4f `ame' "; " %3.1f `seconds' " s; units left out in `incomplete' replications"
    display "estimator  converged    alpha  (error)    RMSE   effect  (error)    RMSE"
    foreach estimator in periods units md ml {
        quietly count if alpha_`estimator' < .
        if r(N) == 0 continue
        display %-9s "`estimator'" %10.1f 100 * r(N) / _N "%" _continue
        show_accuracy alpha_`estimator' `alpha'
        show_accuracy ame_`estimator' ame
        display
    }
}
