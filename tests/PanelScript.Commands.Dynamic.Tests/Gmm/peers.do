* Panel GMM against gretl 2022c and R's plm 2.6.7, on an unbalanced panel. gretl differences across a gap, so gaps are plm's.
* Tolerance 1e-7: both sides are closed forms, printed to ten digits, but some coefficients are near 0.
import delimited using "data/unbalanced.csv", asdouble clear
keep if mod(id, 4) == 0
xtset id year

* gretl: dpanel 1 ; w x c
xtabond w x c, noconstant vce(robust)
*= e(N) 1215
*= _b[L.w] 0.4088132456
*= _se[L.w] 0.06305088702
*= _se[c] 0.05242192558
*= e(arm1) -8.491601333
*= e(arm2) 1.323951347

* gretl: the same, with --two-step
xtdpd L(0/1).w x c, dgmmiv(w) div(x c) noconstant twostep vce(robust)
*= _b[x] 0.4487185037
*= _se[L.w] 0.06318652623
*= e(hansen) 15.9857543
estat abond
*= el(r(arm),2,2) 1.298902377

* gretl: dpanel 2 ; w x c ; GMM(w,2,3) GMM(x,1,2) c --two-step --asymptotic
xtabond w c, lags(2) maxldep(2) maxlags(2) pre(x) noconstant twostep
*= _b[L2.w] -0.02068775488
*= _b[x] 0.4854180303
*= _se[x] 0.06602345929
*= e(arm1) -6.522889546
estat sargan
*= r(chi2) 16.3998263
*= r(df) 17

* gretl: dpanel 1 ; w x const --system --two-step
xtabond2 w L.w x, gmm(w, lag(2 .)) iv(x) twostep robust nodiffsargan nomata
*= e(N) 1515
*= _b[L.w] 0.4395544175
*= _b[_cons] -0.2659308249
*= _se[L.w] 0.0473811814
*= _se[_cons] 0.06302058984
*= e(ar2) 1.29500014
*= e(hansen) 20.14528696
*= e(hansen_df) 26

* gretl: dpanel 1 ; w x const ; GMM(w,2,99) GMM(x,1,99) GMMlevel(w,1,1) GMMlevel(x,0,0) const --system --two-step
xtdpdgmm L(0/1).w x, gmmiv(w, lag(2 .) m(d)) gmm(x, m(d)) gmm(w, lag(1 1) diff) gmm(x, lag(0 0) diff) twostep vce(robust)
*= _b[x] 0.4931668376
*= _se[x] 0.04301082857
estat overid
*= r(chi2_J) 62.77264871
*= r(df_J) 59

* gretl: dpanel 1 ; w x --two-step --collapse
xtabond2 w L.w x, gmm(L.w, collapse) iv(x) noleveleq twostep robust
*= _b[L.w] 0.436403339
*= _se[L.w] 0.06160103098
*= e(sargan) 6.393216144
*= e(hansen) 5.941728562

drop if mod(id, 5) == 0 & year == 2004

* R: pgmm(w ~ lag(w) + x + c | lag(w, 2:99), effect = "individual"), with vcovHC and mtest
xtabond w x c, noconstant vce(robust)
*= _b[L.w] 0.4426025923
*= _se[L.w] 0.07442963183
*= e(arm2) 1.617660506

* R: the same, with model = "twosteps". The constant leaves the slopes as they are.
xtabond w x c, twostep vce(robust)
*= _b[L.w] 0.46475341844
*= _se[L.w] 0.08064422723
*= e(hansen) 20.740210034
*= e(arm1) -6.656045899

* R: pgmm(w ~ lag(w) + x | lag(w, 2:99), effect = "twoways", model = "twosteps", collapse = TRUE)
xtabond2 w L.w x i.year, gmm(w, lag(2 .) collapse) iv(x i.year) noleveleq twostep robust
*= _b[L.w] 0.4888801611373
*= _b[2004.year] 0.0887000826072
*= _se[2008.year] 0.13682265811
*= e(hansen) 7.129675577
*= e(ar2) 1.614524177

* R: pgmm(w ~ lag(w) + x | lag(w, 2:99), effect = "individual", model = "twosteps", transformation = "ld")
xtabond2 w L.w x, gmm(w, lag(2 .)) iv(x, eq(diff)) iv(x, eq(level)) noconstant twostep robust
*= _b[L.w] 0.4815868927
*= _se[x] 0.03028522411
*= e(hansen) 22.93880922
