* Every estimator of Albarran, Carrasco and Carro (2015, section 3.3), in their baseline design with late entry.
*
*     panelscript acc2015.do [REPLICATIONS [T J]]
*
* The default is 1,000 replications with T = 8 and J = 4. "acc2015.do 20" is a quick run.
args replications T J
if "`replications'" == "" local replications 1000
if "`J'" == "" {
    local T 8
    local J 4
}

* H is Heckman's treatment of the first observation, and W is Wooldridge's.
local estimators A1H A1W A2H A2W A2H_MD A2W_MD A2bW A3H A3W A3H_MD A3W_MD A3bW A4H
global A1H    ic(heckman) by(none) balance(periods)
global A1W    by(none) balance(periods)
global A2H    ic(heckman) by(subpanel)
global A2W    by(subpanel)
global A2H_MD ic(heckman) by(subpanel) method(md)
global A2W_MD by(subpanel) method(md)
global A2bW   by(subpanel) common(variance)
global A3H    ic(heckman) by(entry)
global A3W    by(entry)
global A3H_MD ic(heckman) by(entry) method(md)
global A3W_MD by(entry) method(md)
global A3bW   by(entry) common(variance)
global A4H    ic(heckman) by(entry) common(eta)

program drop _all

* Equations 20 to 22. Everyone starts in period 1, and subpanel j is first seen in period j.
program one_replication, rclass
    syntax namelist, periods(integer) subpanels(integer)
    clear
    set obs 500
    generate id = _n
    generate first = ceil(_n * `subpanels' / _N)
    generate double eta = rnormal()
    generate byte y = -1.25 + rnormal() >= 0
    expand `periods'
    bysort id: generate t = _n
    generate double error = rnormal()
    by id: replace y = 0.75 * y[_n - 1] + eta + error >= 0 if _n > 1
    drop if t < first
    xtset id t

    foreach estimator of local namelist {
        capture xtunbal y L.y, ${`estimator'}
        if !_rc return scalar `estimator' = _b[L.y]
    }
end

foreach estimator of local estimators {
    local collected `collected' `estimator'=r(`estimator')
}
timer clear 1
timer on 1
quietly simulate `collected', reps(`replications') seed(2015) double: one_replication `estimators', periods(`T') subpanels(`J')
timer off 1
quietly timer list 1

foreach estimator of local estimators {
    if "`estimator'" == "A1H" {
        display _newline "T = `T', J = `J': " %3.1f r(t1) " s"
        display "estimator  converged    alpha  (error)    RMSE"
    }
    quietly summarize `estimator'
    display %-9s "`estimator'" %10.1f 100 * r(N) / _N "%" %9.4f r(mean) " (" %6.4f r(sd) / sqrt(r(N)) ")" ///
        %8.4f sqrt((r(mean) - 0.75)^2 + r(Var) * (r(N) - 1) / r(N))
}
