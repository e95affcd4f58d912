* reghdfe, areg and regress with absorb() against R's lm and fixest 0.14, on an unbalanced panel with gaps.
* Tolerance 2e-7: both sides iterate, and robust errors inherit what the demeaning leaves.
import delimited using "data/unbalanced.csv", asdouble clear
drop if mod(7 * id + 3 * year, 11) == 0 | (mod(id, 50) == 0 & year > 2002)
generate firm = mod(13 * id + id * floor(year / 3), 211)
generate region = mod(id, 17)
generate f = 1 + mod(id + year, 3)
xtset id year
* R: u = read.csv("data/unbalanced.csv"); u = subset(u, (7 * id + 3 * year) %% 11 != 0 & !(id %% 50 == 0 & year > 2002))
*    u = transform(u, firm = (13 * id + id * (year %/% 3)) %% 211, region = id %% 17, f = 1 + (id + year) %% 3)
*    u$lw = u$w[match(paste(u$id, u$year - 1), paste(u$id, u$year))]
*    fit = function(formula, ...) feols(formula, u, fixef.rm = "singleton", fixef.tol = 1e-11, ...)

* R: m = fit(w ~ lw + x + y | id + year + firm, vcov = "iid")
reghdfe w L.w x y, absorb(id year firm)
*= e(N) 4812
*= e(num_singletons) 57
*= _b[L.w] 0.1503508102
*= _b[y] -0.06576331242
*= e(r2) 0.8828943461
*= e(r2_within) 0.2097400273
*= e(ll) -5708.252882
predict double e, residuals
predict double fitted, xbd
summarize e
*= r(max) 3.339664204
summarize fitted
*= r(min) -7.674966363

* R: m = fit(w ~ lw + x * factor(y) | id + year, vcov = "iid")
reghdfe w L.w c.x##i.y, a(i.id i.year)
*= _se[L.w] 0.01472316615
*= _b[1.y#c.x] -0.009355346521
*= e(r2_a) 0.8344866831
*= e(r2_a_within) 0.2151400967
*= e(F) 252.9096059
lincom x + 1.y#c.x
*= r(se) 0.02176707387
nlcom _b[x] / (1 - _b[L.w])
*= el(r(b),1,1) 0.5995893176
margins, dydx(x)
*= el(r(b),1,1) 0.4887350884

* R: m = fit(w ~ x + y | id + year, weights = ~f, vcov = "hetero")
reghdfe w x y [pweight = f], absorb(id year)
*= _b[x] 0.4660840897
*= _se[x] 0.01460217215

* Copies of a row are not singletons.
* R: m = feols(w ~ x + y | id + year, u[rep(1:nrow(u), u$f), ], fixef.rm = "singleton", fixef.tol = 1e-11, vcov = "hetero")
reghdfe w x y [fweight = f], absorb(id year) vce(r)
*= e(N) 12982
*= _se[y] 0.02695891822

* R: m = fit(w ~ x + y | id + region^year, weights = ~f, cluster = ~region, ssc = ssc(K.adj = FALSE))
* The factor is (N - 1)/(N - 2 - 1): both effects are nested in the clusters.
reghdfe w x y [aweight = f], absorb(id region#year) cluster(region)
*= _se[x] 0.01118694032
*= e(df_r) 16

* R: m = fit(w ~ x + y | id + year, cluster = ~id + firm)
reghdfe w x y, absorb(id year) vce(cluster id firm)
*= _se[x] 0.01319718979
*= _se[y] 0.0383381196
*= e(N_clust2) 211

* R: m = fit(w ~ x + y | id + year, cluster = ~id + firm + region^year)
reghdfe w x y, absorb(id year) cl(id firm region#year)
*= _se[x] 0.0132016964

* Three clusters in one dimension leave a negative eigenvalue.
* R: m = suppressWarnings(fit(w ~ x + y + o + c + k | id, cluster = ~f + year))
reghdfe w x y o c k, absorb(id) vce(cluster f year)
*= _se[y] 0.008403029352

* R: m = lm(w ~ x + y + factor(region) * year + factor(region):c + factor(firm), u)
reghdfe w x y, absorb(level = region##c.(year c) firm) tolerance(1e-12)
*= _b[x] 0.3896469891
*= _se[x] 0.01646459558
*= e(df_r) 6229
summarize levelSlope2 if region == 3
*= r(mean) 0.8036554778

* Slopes alone leave no constant.
* R: m = lm(w ~ 0 + x + factor(region):c, u)
reghdfe w x, absorb(region#c.c)
*= _b[x] 0.7590711465
*= _se[x] 0.01873325335
*= colsof(e(b)) 1

* Each unit has its own trend, which fits those of two rows exactly.
* R: m = lm(w ~ x + factor(id) * I(year - 2004) + factor(f), u, subset = id <= 150)
reghdfe w x if id <= 150, absorb(id##c.year f) keepsingletons
*= _b[x] 0.4085089127
*= _se[x] 0.03116135705

* R: m = lm(w ~ x + factor(firm) + factor(year), u)
reghdfe w x, absorb(firm year, savefe) residuals(error) keepsin
generate double rebuilt = _b[_cons] + _b[x] * x + __hdfe1__ + __hdfe2__ + error
assert abs(rebuilt - w) < 1e-9
summarize __hdfe2__ if year == 2001
scalar first = r(mean)
summarize __hdfe2__ if year == 2005
*= r(mean) - first 0.4348411346
summarize __hdfe1__
assert abs(r(mean)) < 1e-9
areg w x, absorb(firm year)
*= _se[x] 0.01731906479
predict double within, residuals
assert abs(within - error) < 1e-6

* Without adjustments, every category but one of each later effect counts.
reghdfe w x, absorb(firm year) vce(cluster firm) dof(none) keepsingletons
*= e(df_a) 218

* R: m = lm(w ~ x + factor(region), u, weights = f)
generate name = "r" + string(region)
regress w x [aweight = f], absorb(name)
*= _b[x] 0.877133715
*= _se[x] 0.01710406363
*= e(r2) 0.3079435733

* R: m = lm(w ~ x, u)
reghdfe w x, noabsorb constant
*= _se[_cons] 0.02414333657
*= e(r2_a) 0.2923083953

* A unit's intercept and trend, named apart.
* R: m = lm(w ~ x + factor(id) * I(year - 2004), u, subset = id <= 150)
reghdfe w x if id <= 150, absorb(i.id#c.year id) keepsingletons nosample
*= _se[x] 0.03110646021

* Odd and even units have separate calendars, so two of the calendars' effects are redundant.
* R: m = lm(w ~ x + factor(id) + factor(2 * year + id %% 2) + factor(f), u, subset = id <= 150)
generate calendar = 2 * year + mod(id, 2)
reghdfe w x if id <= 150, absorb(id calendar f) keepsingletons groupvar(linked) dof(firstpair)
*= e(df_r) 908
assert linked == 2 - mod(id, 2) if e(sample)
