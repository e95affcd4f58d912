* Instrumental variables against R's AER, sandwich, gmm, plm and fixest, and gretl 2022c, on an unbalanced panel with gaps.
* Tolerance 1e-7: both sides are closed forms or settled iterations, printed to ten digits, and effects are absorbed to 1e-8.
import delimited using "data/unbalanced.csv", asdouble clear
keep if mod(id, 4) == 0
drop if mod(id, 5) == 0 & year == 2004
xtset id year
generate t = year - 2000
generate f = 1 + mod(id, 3)

* R: m = ivreg(w ~ x + c + d | k + o + y + t + d); summary(m, diagnostics = TRUE)
ivreg w d (x c = k o y t)
*= _b[x] 2.451582844
*= _se[x] 0.4347944622
*= e(F) 186.5706188
ivregress 2sls w d (x c = k o y t)
estat firststage, all
*= el(r(singleresults),1,4) 158.018256811
*= el(r(singleresults),2,4) 342.456666352
*= el(r(singleresults),1,2) 0.265208069
estat endogenous
*= r(wu) 340.855657636
estat overid
*= r(sargan) 2.340714246
*= r(p_sargan) 0.3102561219
ivreg2 w d (x c = k o y t), small savefirst saverf
*= _se[_cons] 0.3186385941
*= e(r2) -0.764295122
*= e(sargan) 2.340714246
*= el(e(first),4,2) 342.456666352

* R: anova(lm(w ~ d), lm(w ~ d + k + o + y + t)), and lm of x and of w on the instruments
*= e(arf) 567.5495157
estimates restore _ivreg2_x
*= _b[k] 0.1677983622
*= _se[k] 0.0194624624
estimates restore _ivreg2_w
*= _b[k] 0.3826590905

* R: the same m, with vcovHC's HC0 and HC1
ivregress 2sls w d (x c = k o y t), vce(robust)
estat endogenous
*= r(regF) 377.227615451
estat firststage
*= el(r(singleresults),1,4) 152.096088286
ivreg2 w d (x c = k o y t), robust ffirst noid
*= _se[x] 0.4259153191
*= el(e(first),4,2) 217.411157107

* R: vcovCL(m, ~id, type = "HC1"); vcovCL(m, ~id + year, type = "HC0", cadjust = FALSE, multi0 = TRUE)
ivreg2 w d (x c = k o y t), cluster(id) small partial(d) savefprefix(first_) saverfprefix(reduced_)
*= _se[x] 0.5455593281
*= e(df_r) 299
estimates restore first_x
*= _b[k] 0.1677983622
ivreg2 w d (x c = k o y t), cluster(id year)
*= _se[x] 0.6518429188
*= _se[_cons] 0.4925440604

* R: the same m with weights = f; vcov and sandwich
ivreg2 w d (x c = k o y t) [aweight = f], small
*= _b[x] 2.524423197
*= _se[x] 0.4911082811
ivreg2 w d (x c = k o y t) [pweight = f]
*= _se[x] 0.5214357033

* R: vcov(feols(w ~ d | x + c ~ k + o + y + t), NW(2) ~ id + year, ssc = ssc(K.adj = FALSE, G.adj = FALSE))
ivreg2 w d (x c = k o y t), robust bw(3) kernel(bartlett)
*= _se[x] 0.4752707928
*= _se[_cons] 0.3608531394

* R: gmm(w ~ x + c + d, ~ k + o + y + t + d, vcov = "MDS", centeredVcov = FALSE), and with type = "iterative"
ivreg2 w d (x c = k o y t), robust gmm2s
*= _b[x] 2.44539662
*= _b[_cons] -0.3311541134
*= e(j) 2.380552238
ivregress gmm w d (x c = k o y t)
*= _b[c] -0.02966402774
estat overid
*= r(HansenJ) 2.380552238
ivregress gmm w d (x c = k o y t), igmm
*= _b[x] 2.445381992
*= _se[x] 0.4248461931
*= _se[_cons] 0.3145251734

* gretl: tsls w const x c d ; const k o y t d --liml
ivregress liml w d (x c = k o y t)
*= _b[x] 2.610404064
*= _b[_cons] -0.214771485
*= _se[c] 0.4685369102
ivreg2 w d (x c = k o y t), liml
*= _se[x] 0.4783873086
*= round(e(arubin),.0001) 2.2193

* gretl: the same without --liml
*= round(e(cdf),.00001) 6.84516

* R: plm(w ~ x + t | k + o + t, model = "within"); vcovHC's HC0 times 300/299 * 1754/1752; model = "between"
xtivreg w t (x = k o), fe
*= _b[x] 0.4631234411
*= _se[x] 0.06495223352
xtivreg2 w t (x = k o), fe small
*= _se[x] 0.06495223352
xtivreg w t (x = k o), fe vce(robust)
*= _se[x] 0.06970458479
xtivreg w t (x = k o), be small
*= _b[x] 3.430569083
*= _se[_cons] 0.9285904222

* R: ivreg(diff(w) ~ diff(x) | diff(k) + diff(o)), with plm's differences
xtivreg w (x = k o), fd
*= e(N) 1395
*= _b[D.x] 0.4192423224
*= _se[_cons] 0.03165411174
xtivreg2 w (x = k o), fd small endog(x)
*= _se[D.x] 0.05696924904

* R: feols(w ~ t | id | x ~ k + o, vcov = "hetero"), and its ivwald
xtivreg2 w t (x = k o), fe robust small
*= _se[x] 0.06575308177
*= e(widstat) 145.1631827

* R: feols(w ~ y | id + year | x ~ k + o, vcov = "iid"); the same with cluster = ~id, weights = ~f
ivreghdfe w y (x = k o), absorb(id year)
*= _b[x] 0.4566434939
*= _se[x] 0.07045864961
*= e(widstat) 119.8655389
ivreghdfe w y (x = k o) [aweight = f], absorb(id year) cluster(id)
*= _b[x] 0.4890536226
*= _se[x] 0.07664665051

* R: plm(w ~ x | k + o, model = "random"), with inst.method "bvk" and "baltagi". Unbalanced panels are in formulas.do.
bysort id: keep if _N == 8
xtivreg w (x = k o), re
*= _b[x] 0.5526889458
*= _se[x] 0.1011333007
*= e(sigma_u) 2.328909393
xtivreg w (x = k o), ec2sls
*= _b[x] 0.5843955094
*= _se[_cons] 0.2490621284
