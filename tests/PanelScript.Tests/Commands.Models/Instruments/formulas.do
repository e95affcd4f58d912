* Statistics of instrumental variables against formulas.R, which writes out their papers' formulas. The panel has gaps.
* Tolerance 1e-7: both sides are closed forms, printed to ten digits, and some are differences of larger numbers.
import delimited using "data/unbalanced.csv", asdouble clear
keep if mod(id, 4) == 0
drop if mod(id, 5) == 0 & year == 2004
xtset id year
generate t = year - 2000

ivreg2 w d (x c = k o y t), ffirst
*= e(idstat) 27.05110379
*= e(iddf) 3
*= el(e(first),8,1) 9.169127977
*= el(e(first),2,1) 0.01770167883
*= e(sstat) 991.29168
ivreg2 w d (x c = k o y t), robust
*= e(idstat) 23.01861204
*= e(widstat) 6.297530268
ivreg2 w d (x c = k o y t), cluster(id) gmm2s endog(c) orthog(t)
*= e(idstat) 13.87661131
*= e(widstat) 4.125527883
*= _b[x] 2.309465189
*= _se[x] 0.5354140143
*= e(j) 2.209873249
*= e(estat) 0.01537141398
*= e(cstat) 0.9395047748
ivreg2 w d (x c = k o y t), cluster(id) orthog(d)
*= e(cstat) 0.8089254264

ivregress gmm w d (x c = k o y t), wmatrix(cluster id)
*= _b[x] 2.309465189
*= _se[x] 0.5078266295
*= e(J) 2.209873249
estat endogenous c
*= r(C) 0.01537141398
ivregress gmm w d (x c = k o y t), wmatrix(cluster id) vce(unadj)
*= _se[x] 0.5354140143
ivregress 2sls w d (x c = k o y t), vce(robust)
estat endogenous
*= r(r_score) 354.247016
estat overid, forcenonrobust
*= r(score) 2.380552238

ivreg2 w d (x c = k o y t), fuller(1)
*= e(kclass) 1.000693601
*= _b[x] 2.535325801
*= _se[x] 0.4572880994
ivreg2 w d (x c = k o y t), kclass(0.5) robust
*= _b[x] 0.5460110367
*= _se[x] 0.03346215247
ivregress liml w d (x c = k o y t), vce(robust)
*= e(kappa) 1.001265356
*= _se[x] 0.4901252931

xtivreg w d (x = k o), re
*= e(sigma_u) 2.999073696
*= _b[x] 0.5936059523
xtivreg w d (x = k o), ec2sls nosa
*= e(sigma_u) 2.98264613
*= _b[x] 0.5932310212
