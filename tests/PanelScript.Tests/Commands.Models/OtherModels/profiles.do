* Written by profiles.R. Expected values: R's glm, lm, pscl and car, and each definition written in R.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 100
set type double

logit y x d
prvalue, x(x=1) save delta
*= r(p1) 0.6099120631
*= r(p0) 0.3900879369
*= r(p1_lo) 0.5633842488

prvalue, x(x = max) rest(median) diff brief all
*= r(dp1) 0.3664889679
*= r(dp1_hi) 0.4032409594

prchange, x(d=1) fromto help
*= el(r(change),1,1) 0.9636014011
*= el(r(change),2,2) 0.02459810275
*= el(r(change),1,3) 0.2092023469
*= el(r(change),1,4) 0.2989644544
*= el(r(change),1,5) 0.2122143215

prgen x, from(-1) to(1) gap(.5) generate(g) ci
prgen x, ncases(3) generate(h)
*= gx[4] 0.5
*= gp1[5] 0.6099120631
*= gp1ub[5] 0.6564398774
*= hp0[3] 0.02248546468

fitstat
*= r(r2_mf) 0.1951447266
*= r(r2_ml) 0.2331858332
*= r(r2_cu) 0.3136372044
*= r(statabic) 896.1124013
*= r(r2_mfadj) 0.1896323878
*= r(r2_mz) 0.3315404439
*= r(r2_ef) 0.2424850146
*= r(r2_ctadj) 0.3244047619

linktest
*= r(t) -0.4115737923
*= _b[x] 0.8799157133

collin x d k
*= r(m_vif) 1.12551596

mfx, nose force
*= el(e(Xmfx_dydx),1,1) 0.2099431678
*= el(e(Xmfx_se_dydx),1,1) 0

intreg w w x
_diparm lnsigma, exp label(sigma) noprob
*= r(est) 1.656260716
*= r(se) 0.0414065179
*= r(lb) 1.57706162

_diparm lnsigma, function(exp(-@)) derivative(-exp(-@)) prob
*= r(lb) 0.5748986122

_diparm lnsigma, tanh
*= r(est) 0.4656977357

_diparm lnsigma, invlogit
*= r(est) 0.6235309305

* Antithetic draws have the estimates as their mean. What simqi makes of each draw is written out beside it.

set seed 1
estsimp logit y x d, sims(4000) antisim
summarize b1
*= r(mean) 0.8799157133
*= r(N) 4000
assert abs(r(sd)/0.072151005 - 1) < .05
correlate b2 b3
assert abs(r(rho) - -0.68313906) < .05

setx median
setx x mean if d == 1
*= el(mrt_xc,1,1) -0.02436744792
*= el(mrt_xc,1,2) 0

setx (x d) [3], noinher
*= el(mrt_xc,1,1) -0.1989
setx x sqrt(4) d 1
simqi, pr genpr(no yes) fd(prval(1) genpr(up down)) changex(d 0 1 & x 1 -1 d 0 0) listx
assert reldif(yes, invlogit(2*b1 + b2 + b3)) < 1e-12 & reldif(no, 1 - yes) < 1e-12
assert reldif(up, yes - invlogit(2*b1 + b3)) < 1e-12 & reldif(down, invlogit(b3 - b1) - invlogit(b3 + b1)) < 1e-12
matrix shown = r(table)
_pctile yes, percentiles(2.5)
assert reldif(r(r1), shown[2,3]) < 1e-12
sumqi up
assert mreldif(r(table), shown[3,1...]) < 1e-12
estsimp oprobit o x, dropsims sims(4000)
setx x 1
simqi, prval(1) genpr(middle) pv genpv(category)
assert reldif(middle, normal(b3 - b1) - normal(b2 - b1)) < 1e-10
generate surprise = (category == 1) - middle
summarize surprise
assert abs(r(mean)) < 4*r(sd)/sqrt(r(N))
estsimp mlogit o x, baseoutcome(0) genname(m)
setx x 1
simqi, prval(2) genpr(top)
assert reldif(top, exp(m3 + m4)/(1 + exp(m1 + m2) + exp(m3 + m4))) < 1e-10 in 1/1000
generate n = k*(1 + mod(year, 4))
estsimp nbreg n x, genname(c) sims(4000)
setx x 1
simqi, ev genev(rate) prval(0) genpr(none) genpv(count)
assert reldif(rate, exp(c1 + c2)) < 1e-10 & reldif(none, (1 + exp(c3)*rate)^(-exp(-c3))) < 1e-10
replace surprise = count - rate
summarize surprise
assert abs(r(mean)) < 4*r(sd)/sqrt(r(N))
estsimp regress w x, genname(r) sims(4000)
setx x 1
simqi, genev(level) tfunc(exp)
simqi, genpv(drawn)
assert reldif(level, exp(r1 + r2 + r3/2)) < 1e-10
summarize r3
assert abs(r(mean)/2.7500747 - 1) < .01
summarize drawn
assert abs(r(sd)/1.6583349 - 1) < .05

program aside
    _estimates hold kept, restore nullok
    regress w d
end
logit y x d
aside
*= _b[x] 0.8799157133

_estimates hold kept, copy
regress w d if id < 9
_estimates unhold kept, not
estimates unhold kept
count if e(sample)
*= r(N) 800
*= _b[x] 0.8799157133

listcoef x, factor help
*= el(r(table),1,5) 3.58635792

listcoef, percent
*= el(r(table),2,4) 10.85692584
