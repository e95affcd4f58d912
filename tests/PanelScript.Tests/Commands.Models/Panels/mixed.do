* mixed against R's lme4 and nlme. w is wagepan without the rows where (nr + year) %% 7 is 0.
* Tolerance 2e-5: R's searches use no derivatives, or differences of them.
import delimited using "data/wagepan.csv", asdouble clear
drop if mod(nr + year, 7) == 0
generate region = mod(nr, 20) + 20*(educ > 11)

* R: m = lmer(lwage ~ exper + union + (exper | nr), w, REML = FALSE); ranef(m); fitted(m)
mixed lwage exper union || nr: exper, covariance(unstructured) mle emiterate(5) emtolerance(1e-8) matsqrt
*= _b[exper] 0.060231611210
*= _se[exper] 0.003304804274
*= _b[_cons] 1.250399109049
*= _se[_cons] 0.026389014448
*= e(ll) -1970.169605889620
*= exp(_b[lns1_1_1:_cons]) 0.05433183819
*= exp(_b[lns1_1_2:_cons]) 0.47158337296
*= tanh(_b[atr1_1_1_2:_cons]) -0.59216835141
*= exp(_b[lnsig_e:_cons]) 0.32885949606
*= e(chi2_c) 1751.470085
predict double u*, reffects
predict double fit, fitted
*= u1[1] -0.07897155171
*= u2[1] 0.09808237697
*= fit[1] 1.32974154552
estat recovariance, correlation
*= el(r(Corr2),2,1) -0.59216835141

* R: numDeriv::hessian() of the sum of each man's normal log density, with its covariance matrix written out and b profiled out
*= _se[lns1_1_1:_cons] 0.06270695822
*= _se[lns1_1_2:_cons] 0.04959997947
*= _se[atr1_1_1_2:_cons] 0.06967580355
*= _se[lnsig_e:_cons] 0.01376620619

* R: the sandwich of that and vcov(m) about numDeriv::jacobian() of the same densities, times 545/544
mixed lwage exper union || nr: exper, covariance(unstructured) vce(robust)
*= _se[_cons] 0.026497814999
*= _se[exper] 0.003306523888
*= _se[lns1_1_1:_cons] 0.078128105021
*= _se[atr1_1_1_2:_cons] 0.082698732816
*= _se[lnsig_e:_cons] 0.048356903426

* R: m = lmer(lwage ~ exper + union + (1 | region/nr), w); logLik(lm(lwage ~ exper + union, w), REML = TRUE)
xtmixed lwage exper union || region: || nr:, reml
*= _b[exper] 0.058855644463
*= _se[exper] 0.002479150824
*= _se[_cons] 0.034329907973
*= e(ll) -2033.431860036503
*= e(ll_c) -2857.64366746828
*= exp(_b[lns1_1_1:_cons]) 0.1528811614
*= exp(_b[lns2_1_1:_cons]) 0.3565311825
predict double ofRegion, reffects relevel(region)
predict double residual, residuals
predict double standard, rstandard
*= ofRegion[1] 0.03145996845
*= residual[1] 0.15272019377
*= standard[1]*0.3558518191 0.15272019377
estat icc
*= r(icc3) 0.08434197
*= r(icc2) 0.54304420

* R: lmer(lwage ~ exper + union + (exper || nr), w, REML = FALSE)
mixed lwage exper union || nr: exper
*= _se[exper] 0.002826641383
*= e(ll) -2000.677741201311
*= exp(_b[lns1_1_1:_cons]) 0.03439248123
mixed lwage exper union || nr: exper, noconstant || nr:
*= e(ll) -2000.677741201311
*= exp(_b[lns1_2_1:_cons]) 0.34627535640

* R: m = lmer(lwage ~ exper + union + (1 | year) + (1 | nr), w, REML = FALSE)
mixed lwage exper union || _all: R.year || nr:
*= _b[exper] -0.014468688272
*= _se[exper] 0.009396931446
*= e(ll) -2023.422313602579
*= exp(_b[lns1_1_1:_cons]) 0.1789370487
predict double crossed, fitted
*= crossed[1] 1.017594409

* R: lme(lwage ~ exper + union, w, list(nr = pdIdent(~ union + married)), method = "ML"), and likewise pdCompSymm
mixed lwage exper union || nr: union married, covariance(identity)
*= _b[exper] 0.055746062356
*= e(ll) -2058.760123147182
*= exp(2*_b[lns1_1_1:_cons]) 0.098855711672
mixed lwage exper union || nr: union married, covariance(exchangeable)
*= _b[exper] 0.055400538852
*= e(ll) -2044.126354027308
*= exp(2*_b[lns1_1_1:_cons])*tanh(_b[atr1_1_1_2:_cons]) -0.034993935649

* R: lmer(lwage ~ exper + union + (1 | nr), w[rep(seq_len(nrow(w)), 1 + w$married), ], REML = FALSE)
mixed lwage exper union [fweight = 1 + married] || nr:
*= _b[exper] 0.05770012055
*= _se[exper] 0.00199617739
*= e(ll) -2434.83647041259
mixed lwage exper union [pweight = 1 + married] || nr:
*= _b[exper] 0.05770012055
