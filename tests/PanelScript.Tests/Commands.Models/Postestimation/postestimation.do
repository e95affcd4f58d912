* Postestimation against R's car, lmtest, plm, pROC and numDeriv. w is wagepan.
* Tolerance 2e-6: each side stops its own search at about 1e-7 of a coefficient.
import delimited using "data/wagepan.csv", asdouble clear
generate f = 1 + mod(nr, 3)
xtset nr year

* R: m = lm(lwage ~ educ + exper + union + factor(f), w); t = linearHypothesis(m, c("educ = 2 * exper", "union = 0.1"))
regress lwage educ exper union i.f
test (educ = 2*exper) (union = .1)
*= r(F) 10.85145873
*= r(p) 1.99057243e-05
test educ = 2*exper
test _b[union] == .1, accumulate
*= r(F) 10.85145873

* R: t = linearHypothesis(m, c("factor(f)2", "factor(f)3"))
testparm i.f
*= r(F) 1.490781946
*= r(df) 2
test 2.f 3.f
*= r(p) 0.2253114201

* R: t = linearHypothesis(m, "factor(f)2 = factor(f)3")
testparm i(2/3).f, equal
*= r(F) 2.127867407

* R: d = deltaMethod(m, "educ - 3 * union + 1")
lincom educ - 3*union + 1
*= r(estimate) 0.5713011735
*= r(se) 0.05177690237

* R: d = deltaMethod(m, "exp(educ) / exper")
nlcom (ratio: exp(_b[educ]) / _b[exper]) (_b[union]), post
*= _b[ratio] 19.80038842
*= _se[ratio] 0.9507105887
*= _b[_nl_2] 0.1790114095

* R: m = glm(union ~ lwage + married, binomial, w, control = glm.control(1e-14)); t = lrtest(update(m, . ~ lwage), m)
logit union lwage
estimates store small
logit union lwage married
estimates store big
lrtest small
*= r(chi2) 0.6121326239
*= r(p) 0.4339859677

* R: AIC(m); BIC(m)
estat ic
matrix S = r(S)
*= S[1,5] 4753.48861
*= S[1,6] 4772.629292

* R: a = auc(w$union, fitted(m), quiet = TRUE)
lroc, nograph
*= r(area) 0.6150823908

* R: hit = (fitted(m) >= 0.3) == w$union
estat classification, cutoff(.3)
*= r(P_corr) 69.81651376
*= r(P_p1) 25.65789474

* R: p = predict(m, type = "response", se.fit = TRUE)
predictnl double p = predict(pr), se(p_se)
predictnl double q = invlogit(_b[_cons] + _b[lwage]*lwage + _b[married]*married), se(q_se)
*= p[9] 0.236539938
*= p_se[9] 0.008801160513
*= q_se[9] 0.008801160513

* R: delta = function(g) c(g(coef(m)), sqrt(grad(g, coef(m)) %*% vcov(m) %*% grad(g, coef(m))))
* R: d = delta(function(b) dlogis(sum(b * colMeans(model.matrix(m)))) * b[2])
* R: j = delta(function(b) diff(plogis(b[1] + b[2] * mean(w$lwage) + b[3] * 0:1)))
mfx
matrix M = e(Xmfx_dydx)
matrix S = e(Xmfx_se_dydx)
*= M[1,1] 0.1252468091
*= S[1,1] 0.01341769716
*= M[1,2] 0.01034660907
*= S[1,2] 0.01324072264

* R: d = delta(function(b) mean(w$lwage * b[2] * (1 - plogis(model.matrix(m) %*% b))))
margins, eyex(lwage) post
*= _b[lwage] 0.8388395417
*= _se[lwage] 0.08967679797

* R: d = delta(function(b) mean(exp(b[1] + b[2] * 2 + b[3] * w$married) * w$f))
estimates restore big
margins, expression(exp(predict(xb)) * f) at(lwage = 2) post
*= _b[_cons] 0.8018218063
*= _se[_cons] 0.0325817731

* R: d = delta(function(b) mean(b[2] * exp(model.matrix(m) %*% b)))
estimates restore big
margins, expression(exp(xb())) dydx(lwage) post
*= _b[lwage] 0.2300230116
*= _se[lwage] 0.02773024816

* R: fe = plm(lwage ~ exper + union, w, index = c("nr", "year")); t = phtest(fe, update(fe, model = "random"))
xtreg lwage exper union, fe
estimates store fe
xtreg lwage exper union, re
hausman fe .
*= r(chi2) 127.3209173
