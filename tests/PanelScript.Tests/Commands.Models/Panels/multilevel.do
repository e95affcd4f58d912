* The me commands, and tobits whose limits vary, against R. u is unbalanced, with id <= 300.
* Tolerance 2e-4: R's optimisers and Hessians use finite differences here.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 300
xtset id year

* R: ordinal::clmm(factor(o) ~ x + (1 | id), data = u, link = "logit", nAGQ = 25), and likewise "probit"
meologit o x || id:, intpoints(30) or
*= _b[x] 0.9415265523
*= _se[x] 0.05131143691
*= _b[/cut2] 2.1174980775
*= _se[/cut2] 0.12237740418
*= _b[/var(_cons[id])] 2.620528456
*= e(ll) -1907.738731724
predict double p*
assert abs(p1 + p2 + p3 - 1) < 1e-12
meoprobit o x || id:, intpoints(30)
*= _b[x] 0.5421877843
*= _se[x] 0.02853568806
*= _b[/var(_cons[id])] 0.8827011675
*= e(ll) -1906.4634316334
meglm o x || id:, family(ordinal) link(probit) intpoints(30)
*= _b[/cut1] -0.1124319642

* R: m = glmer(k ~ x + offset(log(1 + d)) + (1 | id), u, poisson, nAGQ = 25); ranef(m)
generate time = 1 + d
mepoisson k x, exposure(time) || id:, intpoints(25) irr
*= _b[x] 0.29140714121
*= _se[x] 0.01893540945
*= _b[_cons] -0.54116583465
*= _b[/var(_cons[id])] 0.37211516990
xtmepoisson k x, exposure(time) || id:, intpoints(25) covariance(identity)
*= exp(2*_b[lns1_1_1:_cons]) 0.37211516990
predict double mode, reffects
*= mode[1] -0.07351143800

* R: m = lmer(c ~ x + (1 | id), u, REML = FALSE); fitted(m)
meglm c x || id:
*= _b[x] 0.2087007053
*= _b[/var(_cons[id])] 0.2042627181
*= _b[/var(e.c)] 0.3074088713
*= e(ll) -2266.4170119526
predict double fitted
*= fitted[1] 0.7227025458

* R: r = lme4::GHrule(100); n = k * (1 + year %% 3); optim() and numDeriv::hessian() of the sum over units of the log of
* R:   sum_j r[j, 2] * prod(dnbinom(n, size = exp(-lnalpha), mu = exp(b * x + cons + sqrt(variance) * r[j, 1])))
generate n = k * (1 + mod(year, 3))
menbreg n x || id:, intpoints(20) dispersion(mean)
*= _b[x] 0.3168395337
*= _se[x] 0.02210194574
*= _b[_cons] 0.4611357260
*= _b[/lnalpha] -0.06375455535
*= _se[/lnalpha] 0.06551691958
*= _b[/var(_cons[id])] 0.1884552759
*= _se[/var(_cons[id])] 0.03456617674
*= e(ll) -4301.559300
margins, at(x=0)
*= el(r(b),1,1) 1.742577

* R: survival::survreg(Surv(ifelse(y <= lo, NA, y), ifelse(y >= hi, NA, y), type = "interval2") ~ x, dist = "gaussian"),
* R:   where y is c moved inside its limits
generate lo = cond(mod(year, 2) == 0, 0, .5)
generate hi = 2 + d
tobit c x, ll(lo) ul(hi)
*= _b[x] 0.7244459338
*= _se[x] 0.03347978223
*= _b[/var(e.c)] 1.871418761
*= e(ll) -1908.732345776
*= e(N_lc) 1636
*= e(N_rc) 108

* R: as for menbreg, with pnorm() at the limits and dnorm() between them
xttobit c x, ll(lo) ul(hi) intpoints(30)
*= _b[x] 0.5891731421
*= _se[x] 0.03223165147
*= _b[/sigma_u] 0.9009194138
*= _se[/sigma_e] 0.03266734370
*= e(ll) -1717.875621
