* How often each test of estat check rejects at the 5% level, by simulation. docs/cautions.md has the results.
*
*     panelscript checks.do [REPLICATIONS]
*
* The default is 1,000 replications of a true model, and a fifth as many with each fault.
args replications
if "`replications'" == "" local replications 1000
program drop _all

* 1,500 units in up to 7 periods. Some leave and some skip a period, at random unless that is the fault.
program checked, rclass
    args family fault
    drop _all
    set obs 1500
    generate id = _n
    generate y0 = runiform() < .45
    generate eta = -.6 + .8*y0 + .8*rnormal()
    expand 7
    bysort id: generate t = _n
    generate x = rnormal()
    generate w = rnormal()
    generate y = y0 if t == 1
    forvalues t = 2/7 {
        if "`fault'" == "feedback" by id: replace x = x + .3*y[_n-1] if t == `t'
        local second = cond("`fault'" == "order" & `t' > 2, ".3*y[_n-2]", "0")
        if "`family'" == "probit" by id: replace y = .75*y[_n-1] + `second' + .4*(x - w) + eta + rnormal() > 0 if t == `t'
        else by id: replace y = rpoisson(exp(.3*ln(1 + y[_n-1]) + .2*(x - w) + eta/2 + .5*("`fault'" == "dispersion")*rnormal() + .5)) if t == `t'
    }
    by id: generate gone = sum(t > 3 & runiform() < cond("`fault'" == "exit", .2 - .15*y[_n-1], .1))
    by id: generate skips = t == 5 & runiform() < cond("`fault'" == "gap", .3 - .2*y[_n-1], .2)
    drop if gone | skips
    xtset id t
    generate lny = ln(1 + y)
    if "`family'" == "probit" xtunbal y L.y x w, keep(all)
    else xtunbal y L.lny x w, family(poisson) normal states(lny)
    local cautions `e(cautions)'
    estat check
    foreach test in exit gap order feedback {
        local `test' = r(p_`test') < .05
    }
    local dispersion = cond("`family'" == "probit", ., r(p_dispersion) < .05)
    local cautions `cautions' `r(cautions)'
    foreach test in exit gap order feedback dispersion {
        return scalar `test' = ``test''
    }
    return scalar caution = "`cautions'" != ""
end

local names exit gap order feedback dispersion caution
foreach name of local names {
    local wanted `wanted' `name'=r(`name')
}
foreach design in "probit none" "poisson none" "probit exit" "probit gap" "probit order" "probit feedback" "poisson dispersion" {
    local count = cond(strpos("`design'", "none"), `replications', max(2, floor(`replications'/5)))
    quietly simulate `wanted', reps(`count') seed(1): checked `design'
    display _newline "Family and fault: `design'"
    foreach name of local names {
        summarize `name', meanonly
        if r(N) display %14s "`name'" %8.3f r(mean) "  of " r(N)
    }
}
