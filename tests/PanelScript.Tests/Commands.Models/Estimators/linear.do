* Least squares against R's lm, sandwich, AER and plm. w is wagepan and u is unbalanced.
* Tolerance 1e-8: both sides are closed forms, printed to ten digits.
import delimited using "data/wagepan.csv", asdouble clear
generate f = 1 + mod(nr, 3)
xtset nr year

* R: m = lm(lwage ~ educ + exper + I(exper^2) + factor(f) * union, w)
regress lwage educ c.exper##c.exper i.f##union
*= _b[educ] 0.1029168123
*= _se[educ] 0.004634250221
*= _b[c.exper#c.exper] -0.003237507245
*= _se[c.exper#c.exper] 0.0007124695176
*= _b[3.f#1.union] -0.1216592902
*= _se[3.f#1.union] 0.04353791149
*= _b[_cons] -0.1211925554
*= _se[_cons] 0.06517209022
*= e(r2_a) 0.1678204684
*= e(F) 110.8815511
*= e(ll) -3034.930049
*= e(rmse) 0.485866938

* R: rstandard(m); rstudent(m); hatvalues(m); cooks.distance(m); predict(m, se.fit = TRUE)
predict double p_rstandard, rstandard
predict double p_rstudent, rstudent
predict double p_hat, hat
predict double p_cooksd, cooksd
predict double p_stdp, stdp
predict double p_residuals, residuals
*= p_rstandard[7] -5.364436826
*= p_rstudent[7] -5.381646756
*= p_hat[7] 0.001409691725
*= p_cooksd[7] 0.004513802623
*= p_stdp[7] 0.01824229282
*= p_residuals[7] -2.604564735

* R: m = lm(lwage ~ educ + union, w); V = vcovHC(m, "HC1")
regress lwage educ union, robust
*= _b[union] 0.1811888359
*= _se[union] 0.01683578073
*= _b[_cons] 0.6967876187
*= _se[_cons] 0.05099677675

* R: m = lm(lwage ~ educ + union, w); V = vcovHC(m, "HC2")
regress lwage educ union, vce(hc2)
*= _b[union] 0.1811888359
*= _se[union] 0.01683783622
*= _b[_cons] 0.6967876187
*= _se[_cons] 0.05101966764

* R: m = lm(lwage ~ educ + union, w); V = vcovHC(m, "HC3")
regress lwage educ union, vce(hc3)
*= _b[union] 0.1811888359
*= _se[union] 0.01684569009
*= _b[_cons] 0.6967876187
*= _se[_cons] 0.05106018901

* R: V = vcovCL(m, ~nr)
reg lwage educ union, cluster(nr)
*= _b[union] 0.1811888359
*= _se[union] 0.02858492048
*= e(df_r) 544

* R: m = lm(lwage ~ educ + union, w, weights = f)
regress lwage educ union [aw=f]
*= _b[union] 0.1623552363
*= _se[union] 0.0182107131
*= e(r2) 0.08390962928

* R: V = vcovHC(m, "HC1")
regress lwage educ union [pw=f]
*= _b[union] 0.1623552363
*= _se[union] 0.01786632357

* R: m = lm(lwage ~ educ + union, w[rep(1:nrow(w), w$f), ]); V = vcovHC(m, "HC1")
regress lwage educ union [fw=f], robust
*= _b[union] 0.1623552363
*= _se[union] 0.01185604925
*= e(N) 8792

* R: m = lm(lwage ~ 0 + educ + union, w)
regress lwage educ union, noconstant
*= _b[union] 0.2023213928
*= _se[union] 0.0182497011
*= e(r2_a) 0.9100913171
*= e(F) 22067.82388

* R: m = lm(lwage ~ exper + union + factor(educ), w); a = anova(lm(lwage ~ exper + union, w), m)
areg lwage exper union, absorb(educ)
*= _b[union] 0.1849135027
*= _se[union] 0.01744215773
*= e(r2_a) 0.1690250472
*= e(F_absorb) 52.10205533

* R: V = vcovCL(m, ~nr)
areg lwage exper union, absorb(educ) vce(cluster nr)
*= _b[union] 0.1849135027
*= _se[union] 0.02843084717

* R: m = ivreg(lwage ~ educ + exper | black + hisp + exper, data = w)
ivregress 2sls lwage exper (educ = black hisp), small
*= _b[educ] 0.101445277
*= _se[educ] 0.02319688811
*= _b[exper] 0.05507962977
*= _se[exper] 0.005535178239
*= _b[_cons] 0.09661730539
*= _se[_cons] 0.3052148287

* R: V = vcov(m) * 4357 / 4360
ivregress 2sls lwage exper (educ = black hisp)
*= _b[educ] 0.101445277
*= _se[educ] 0.02318890616

* R: V = sandwich(m)
ivregress 2sls lwage (educ = black hisp) exper, vce(robust)
*= _b[educ] 0.101445277
*= _se[educ] 0.02177811265
*= _b[_cons] 0.09661730539
*= _se[_cons] 0.2866011053

* R: m = plm(lwage ~ exper + union + educ, w, index = c("nr", "year"), model = "random")
xtreg lwage exper union educ, re
*= _b[union] 0.1089014468
*= _se[union] 0.01794314433
*= _b[educ] 0.1113392454
*= _se[educ] 0.008821127816
*= _b[_cons] -0.0942195847
*= _se[_cons] 0.1081630523
*= e(sigma_u) 0.3324862479
*= e(theta) 0.6477053324

* R: plm::ranef(m)
predict double effect, u
*= effect[1] -0.4409164806

* R: V = vcovHC(m, type = "sss")
xtreg lwage exper union educ, re vce(robust)
*= _b[union] 0.1089014468
*= _se[union] 0.02128851664
*= _b[educ] 0.1113392454
*= _se[educ] 0.008371002666

import delimited using "data/unbalanced.csv", asdouble clear
generate f = 1 + mod(id, 3)
generate e = 1 + mod(year, 3)
xtset id year

* R: m = plm(w ~ x + o, u, index = c("id", "year"), model = "within")
xtreg w x o d, fe
*= _b[x] 0.4555942532
*= _se[x] 0.01348326042
*= _b[_cons] -0.5986265298
*= e(r2_w) 0.1781516697
*= e(sigma_u) 1.880550684
*= e(F_f) 11.83279433

* R: m = plm(w ~ x + d, u, index = c("id", "year"), model = "between")
xtreg w x d, be
*= _b[x] 1.177659432
*= _se[x] 0.04523950003
*= _b[_cons] -0.3070479595
*= _se[_cons] 0.06584497541
*= e(r2_b) 0.3672415187

* R: t = plmtest(plm(w ~ x + d, u, index = c("id", "year"), model = "pooling"), type = "bp")
xtreg w x d
xttest0
*= r(lm) 7498.926433

* R: lm(lwage ~ exper + I(exper^2), w). The product lists exper once, so the square is the second column.
import delimited using "data/wagepan.csv", asdouble clear
generate f = 1 + mod(nr, 3)
xtset nr year
regress lwage c.exper##c.exper
*= el(e(b),1,2) -0.00746864518642
*= colsof(e(b)) 3

* R: the weighted within regression, then cor() without weights, as in the Stata results that linearmodels publishes.
xtreg lwage exper union [aweight = f], fe
*= e(r2_o) 0.041617087185
*= e(r2_b) 0.00150001763225
*= e(corr) -0.189040112959
*= e(r2_w) 0.180399861783

* R: Wald's statistic from the HC1 sandwich over four clusters, the fewest that support three coefficients.
generate four = mod(nr, 4)
regress lwage educ exper, vce(cluster four)
*= e(F) 440.72061516
