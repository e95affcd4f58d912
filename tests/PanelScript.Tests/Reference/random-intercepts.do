* Random-intercept models against R's lme4 and ordinal, with enough points that the rule does not matter. u is unbalanced.
* Tolerance 2e-4: R's optimisers use no derivatives here, and its Hessians are finite differences.
import delimited using "data/unbalanced.csv", asdouble clear
generate f = 1 + mod(id, 3)
generate e = 1 + mod(year, 3)
xtset id year
keep if id <= 300

* R: m = glmer(y ~ x + (1 | id), u, binomial("probit"), nAGQ = 25, control = glmerControl("bobyqa", tolPwrss = 1e-12))
xtprobit y x, intpoints(40)
*= _b[x] 0.6061367492
*= _se[x] 0.03609332098
*= _b[_cons] -0.2954140242
*= _se[_cons] 0.07095239635
*= e(sigma_u) 1.040752045
*= e(ll) -1144.357947
meprobit y x || id:, intpoints(40)
*= _b[x] 0.6061367492
*= _b[/var(_cons[id])] 1.083164818

* R: m = glmer(y ~ x + (1 | id), u, binomial("logit"), nAGQ = 25, control = glmerControl("bobyqa", tolPwrss = 1e-12))
xtlogit y x, intpoints(40)
*= _b[x] 1.059171953
*= _se[x] 0.06594323539
*= _b[_cons] -0.5179915163
*= _se[_cons] 0.1241563889
*= e(sigma_u) 1.807935933
*= e(ll) -1144.70191
melogit y x || id:, intpoints(40)
*= _b[x] 1.059171953
*= _b[/var(_cons[id])] 3.268632336
xtmelogit y x || id:, intpoints(25)
*= exp(_b[lns1_1_1:_cons]) 1.807935933

* R: m = glmer(y ~ x + (1 | id), u, binomial("cloglog"), nAGQ = 25, control = glmerControl("bobyqa", tolPwrss = 1e-12))
xtcloglog y x, intpoints(40)
*= _b[x] 0.7315631912
*= _se[x] 0.04436964964
*= _b[_cons] -0.8903196195
*= _se[_cons] 0.08855037478
*= e(sigma_u) 1.248285401
*= e(ll) -1149.313516

* R: m = clmm(factor(o) ~ x + (1 | id), data = u, link = "probit", nAGQ = 25)
xtoprobit o x, intpoints(40)
*= _b[x] 0.5421877843
*= _se[x] 0.02853568806
*= _b[/cut1] -0.1124319642
*= _se[/cut1] 0.06368277025
*= _b[/sigma2_u] 0.8827011675
*= e(ll) -1906.463432

* R: m = clmm(factor(o) ~ x + (1 | id), data = u, link = "logit", nAGQ = 25)
xtologit o x, intpoints(40)
*= _b[x] 0.9415264567
*= _se[x] 0.05131142963
*= _b[/cut1] -0.196466298
*= _se[/cut1] 0.10998305
*= _b[/sigma2_u] 2.620528396
*= e(ll) -1907.738732

* R: m = glmer(k ~ x + (1 | id), u, poisson, nAGQ = 25, control = glmerControl("bobyqa", tolPwrss = 1e-12))
xtpoisson k x, normal intpoints(40)
*= _b[x] 0.2991398353
*= _se[x] 0.01813866573
*= e(sigma_u) 0.4609409257

* R: m = lmer(w ~ x + (1 | id), u, REML = FALSE); l = anova(lmer(w ~ (1 | id), u, REML = FALSE), m)
xtreg w x, mle
*= _b[x] 0.5443426814
*= e(sigma_e) 1.021496833
*= e(sigma_u) 1.350758466
*= e(ll) -3862.59071
*= e(chi2) 576.0473475

* R: f = function(p) { a = exp(-p[3]); mu = exp(p[1] + p[2] * u$x); Y = rowsum(u$k, u$id); M = rowsum(mu, u$id)
* R:   sum(u$k * log(mu) - lfactorial(u$k)) + sum(lgamma(a + Y) - lgamma(a) + a * log(a) - (a + Y) * log(a + M)) }
* R: m = maxLik(f, start = c(0, 0, 0)); V = solve(-numDeriv::hessian(f, coef(m)))
xtpoisson k x
*= _b[x] 0.3019840815
*= _se[x] 0.01800750974
*= _b[/lnalpha] -1.530695076
*= e(ll) -3043.553569
