* Cross-section likelihoods against R's glm, ordinal, nnet, MASS, survival and sandwich. u is unbalanced.
* Tolerance 2e-6: each side stops its own search at about 1e-7 of a coefficient.
import delimited using "data/unbalanced.csv", asdouble clear
generate f = 1 + mod(id, 3)
generate e = 1 + mod(year, 3)
xtset id year

* R: m = glm(y ~ x + factor(f), binomial, u, control = glm.control(1e-14))
logit y x i.f
*= _b[x] 0.7715519713
*= _se[x] 0.0226311941
*= _b[2.f] 0.1666576515
*= _se[2.f] 0.06438999162
*= _b[_cons] -0.0811884013
*= _se[_cons] 0.04541801004
*= e(ll) -4242.355975
*= e(chi2) 1578.237399

* R: V = vcovCL(m, ~id, type = "HC0")
logistic y x i.f, cluster(id)
*= _b[x] 0.7715519713
*= _se[x] 0.02945495442

* R: m = glm(y ~ x + offset(e / 2), binomial, u, weights = f, control = glm.control(1e-14))
generate half = e / 2
logit y x [fw=f], offset(half)
*= _b[x] 0.7749009771
*= _se[x] 0.01607837987
*= _b[_cons] -0.8958142249
*= _se[_cons] 0.01877573923
*= e(chi2) 3073.708096

* R: V = sandwich(m) * 7260 / 7259
logit y x [pw=f], offset(half)
*= _b[x] 0.7749009771
*= _se[x] 0.02495895585

* R: m = clm(factor(y) ~ x + d, data = u, link = "probit")
probit y x d
*= _b[x] 0.4657632739
*= _se[x] 0.01280167838
*= e(ll) -4235.384726

* R: m = clm(factor(y) ~ x + d, data = u, link = "loglog")
cloglog y x d
*= _b[x] 0.5153510008
*= _se[x] 0.01408985602
*= e(ll) -4244.414072

* R: m = clm(factor(o) ~ x + d, data = u, link = "probit")
oprobit o x d
*= _b[x] 0.4616015465
*= _se[x] 0.01106715081
*= _b[/cut1] -0.3353017412
*= _se[/cut1] 0.02019602911
*= _b[/cut2] 0.5052809263
*= _se[/cut2] 0.02049992436
*= e(ll) -6871.905031

* R: m = clm(factor(o) ~ x + d, data = u, link = "logit")
ologit o x d
*= _b[x] 0.7710786219
*= _se[x] 0.01956685952
*= _b[/cut1] -0.5544402759
*= _se[/cut1] 0.03353427031
*= _b[/cut2] 0.8506180689
*= _se[/cut2] 0.03445783132
*= e(ll) -6870.185705

* R: p = diff(c(0, plogis(m$alpha - sum(m$beta * u[5, c("x", "d")])), 1))
predict double p*
*= p1[5] 0.6010198828
*= p2[5] 0.2589180769

* R: m = multinom(e ~ x + o, u, reltol = 1e-16, trace = FALSE)
mlogit e x o, baseoutcome(1)
*= _b[2:x] 0.002719623734
*= _b[3:o] 0.09645990046
*= _se[3:o] 0.03941795217
*= e(ll) -7946.065445
predict double third, outcome(3)
*= third[5] 0.2782180824

* R: m = glm(k ~ x + d + offset(log(e)), poisson, u, control = glm.control(1e-14))
poisson k x d, exposure(e) irr
*= _b[x] 0.3439263032
*= _se[x] 0.007226330946
*= _b[_cons] -0.4485905853
*= _se[_cons] 0.01414480899
*= e(ll) -12086.90128
*= e(chi2) 2313.168526
predict double count
*= count[5] 0.8306980943

* R: m = glm.nb(k ~ x + d, u, control = glm.control(1e-13, 100))
* R: H = numDeriv::hessian(function(p) sum(dnbinom(u$k, exp(-p[4]), mu = exp(p[1] + p[2] * u$x + p[3] * u$d), log = TRUE)), c(coef(m), -log(m$theta)))
nbreg k x d
*= _b[x] 0.3438794388
*= _se[x] 0.009458957834
*= e(alpha) 0.4262790667
*= _se[/lnalpha] 0.05008874642
*= e(ll) -10834.17999

* R: m = tobit(pmin(c, 2) ~ x + d, left = 0, right = 2, data = u, rel.tolerance = 1e-13)
tobit c x d, ll ul(2)
*= _b[x] 0.7289568094
*= _se[x] 0.01936645524
*= _b[_cons] -0.152862805
*= _se[_cons] 0.0325468825
*= _b[/var(e.c)] 2.510578917
*= e(ll) -7434.039024

* R: m = clogit(y ~ x + o + strata(id), u)
clogit y x o, group(id)
*= _b[x] 0.838680697
*= _se[x] 0.04518463942
*= _b[o] 0.01201642228
*= _se[o] 0.06139964024
*= e(ll) -1444.433447
*= e(ll_0) -1686.30808
xtlogit y x o, fe
*= _b[x] 0.838680697
*= _se[x] 0.04518463942

* R: p = prop.table(exp(predict(m, type = "lp")[u$id == 1]))
predict double share
*= share[2] 0.06762815275

* R: m = glm(y ~ x, binomial("probit"), u, control = glm.control(1e-14)); g = estfun(m)[, 1]
probit y x
predict double generalised, score
*= generalised[2] -0.6336737713

* R: v = subset(u, id <= 150 & ave(k, id) > 0); m = glm(k ~ x + o + factor(id), poisson, v, control = glm.control(1e-14))
xtpoisson k x o if id <= 150, fe
*= _b[x] 0.2503737686
*= _se[x] 0.03217919675
*= _b[o] 0.04148035255
*= _se[o] 0.0564937552

* R: V = vcovCL(m, v$id, type = "HC0", cadjust = FALSE)
xtpoisson k x o if id <= 150, fe vce(robust)
*= _b[x] 0.2503737686
*= _se[x] 0.03102856062
