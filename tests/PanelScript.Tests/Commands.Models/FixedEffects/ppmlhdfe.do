* ppmlhdfe against fixest 0.14 and R's glm, on an unbalanced panel with gaps.
* Tolerance 1e-6: both sides iterate, and take their errors from the weights of their last step.
import delimited using "data/unbalanced.csv", asdouble clear
drop if mod(7 * id + 3 * year, 11) == 0 | (mod(id, 50) == 0 & year > 2002)
generate firm = mod(13 * id + id * floor(year / 3), 211)
generate region = mod(id, 17)
generate f = 1 + mod(id + year, 3)
xtset id year
* R: u = read.csv("data/unbalanced.csv"); u = subset(u, (7 * id + 3 * year) %% 11 != 0 & !(id %% 50 == 0 & year > 2002))
*    u = transform(u, firm = (13 * id + id * (year %/% 3)) %% 211, region = id %% 17, f = 1 + (id + year) %% 3)
*    u$lw = u$w[match(paste(u$id, u$year - 1), paste(u$id, u$year))]
*    fit = function(formula, data = u, ...) fepois(formula, data, fixef.rm = "perfect_fit", fixef.tol = 1e-11, glm.tol = 3e-13,
*        ssc = ssc(K.adj = FALSE), ...)

* R: m = fit(k ~ lw + x + y | id + year + firm, cluster = ~id)
ppmlhdfe k L.w x y, absorb(id year firm) vce(cluster id) d(effects) nolog
*= e(N) 4550
*= _b[L.w] -0.001324856361
*= _b[x] 0.2307230411
*= _se[x] 0.01515795849
*= e(ll) -5528.19226
*= e(deviance) 3706.46219
*= e(r2_p) 0.2990161942
predict double mu
summarize mu
*= r(max) 25.53872367
assert reldif(mu, exp(_b[_cons] + _b[L.w] * L.w + _b[x] * x + _b[y] * y + effects)) < 1e-7 if e(sample)
margins, dydx(x)
*= el(r(b),1,1) 0.3181949633
predict double part, deviance
predict double scaled, pearson
summarize part
*= r(sum) 3706.46219
summarize scaled
*= r(max) 3.318957787

* A counterfactual keeps the effects that were estimated.
replace x = x + 1
predict double shifted, mu
summarize shifted
*= r(mean) 1.737017033
replace x = x - 1

* An outcome with fractions, weights, an exposure and two dimensions of clusters.
* R: m = fit(c ~ x + w | firm + region^year, weights = ~f, offset = ~log(o + 1), cluster = ~firm + region)
generate size = o + 1
ppmlhdfe c x w [pweight = f], absorb(a = firm b = region#year) exposure(size) cluster(firm region) guess(ols) itol(1e-4) irr
*= _b[w] 0.2908282343
*= _se[w] 0.009224374023
predict double both, d
assert abs(both - a - b) < 1e-6 if e(sample)

* R: m = fit(k ~ x | id + year, u[rep(1:nrow(u), u$f), ], offset = ~I(w / 10), vcov = "hetero")
generate double tenth = w / 10
ppmlhdfe k x [fweight = f], absorb(id year) offset(tenth) eform
*= e(N) 12624
*= _b[x] 0.1939319099
*= _se[x] 0.007944220843

* Slopes, with the rows in an order that is not the effect's.
* R: m = glm(k ~ x + factor(region) * w + factor(year), poisson, u, control = list(epsilon = 1e-13))
ppmlhdfe k x, absorb(region##c.w year)
*= _b[x] 0.1328596493
*= e(ll) -9015.918911

* R: m = fit(k ~ x, vcov = "hetero")
ppmlhdfe k x
*= _b[_cons] 0.1555789044
*= _se[_cons] 0.01514667275

* Neither regressor separates alone, but their difference is positive in some rows with no count, and 0 in all others.
* R: u$apart = with(u, k == 0 & (id + year) %% 9 == 0); m = fit(k ~ x + w | firm + year, subset(u, !apart))
generate apart = k == 0 & mod(id + year, 9) == 0
generate double twin = w + apart * (1 + mod(id, 40))
ppmlhdfe k x w twin, absorb(firm year) separation(fe simplex ir)
*= e(num_separated) 280
*= _b[w] 0.2350703718

* A regressor that is an effect's indicator but for those rows separates them together with the effect.
generate double almost = (year == 2004) - apart
ppmlhdfe k x w almost, absorb(firm year)
*= e(num_separated) 280
*= _b[x] 0.1222878116

* With both signs among the rows with no count, the coefficient is finite and no row may go.
* R: u$mixed = with(u, apart * ((id %% 5) - 1)); m = fit(k ~ x + mixed | firm + year)
generate mixed = apart * (mod(id, 5) - 1)
ppmlhdfe k x mixed, absorb(firm year)
*= e(N) 6492
*= _b[mixed] -0.5739957132

* The separating combination is tiny beside the regressors that make it up.
* R: m = fit(k ~ x + w | firm + year, subset(u, !apart))
generate double large = 1000 * w
generate double nearly = large + apart
ppmlhdfe k x large nearly, absorb(firm year)
*= e(num_separated) 280
*= _b[x] 0.1222878116
