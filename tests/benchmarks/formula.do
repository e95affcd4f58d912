* The probit as a formula against the built-in one, at 10,000 units and 10 periods. The target is a ratio of 1.5 or less.
clear all
set seed 6
quietly {
    set obs 10000
    generate id = _n
    generate effect = invnormal(runiform())
    expand 10
    bysort id: generate t = _n
    xtset id t
    generate x = invnormal(runiform()) + 0.3*effect
    generate error = invnormal(runiform())
    generate y = 0.5*x + effect + error > 0
    by id: replace y = 0.6*y[_n-1] - 0.3 + 0.5*x + effect + error > 0 if _n > 1
}

family define myprobit
    loglik = lnnormal(cond(y, xb, -xb))
end

* The best of several turns leaves out compilation, which falls in the first.
scalar best_probit = .
scalar best_myprobit = .
forvalues turn = 1/8 {
    foreach family in probit myprobit {
        timer clear 1
        timer on 1
        quietly xtunbal y L.y x, family(`family')
        timer off 1
        scalar ll_`family' = e(ll)
        quietly timer list 1
        scalar best_`family' = min(best_`family', r(t1))
    }
}
assert reldif(ll_probit, ll_myprobit) < 1e-6
display "built-in " %6.3f best_probit " s, formula " %6.3f best_myprobit " s"
display "ratio " %5.2f best_myprobit / best_probit
