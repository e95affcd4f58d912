* Random-intercept models against R's lme4 and ordinal, with the same rule or with so many points that it does not matter. u is unbalanced.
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

* R: m = glmer(y ~ x + (1 | id), u, binomial("cloglog"), nAGQ = 25, control = glmerControl("bobyqa", tolPwrss = 1e-12))
xtcloglog y x, intpoints(40)
*= _b[x] 0.7315631912
*= _se[x] 0.04436964964
*= _b[_cons] -0.8903196195
*= _se[_cons] 0.08855037478
*= e(sigma_u) 1.248285401
*= e(ll) -1149.313516

* R: # lme4 leaves its likelihood too rough to differentiate twice, so the errors come from the same rule written out.
* R: agq = function(p, points) { xb = p[1] + p[2] * u$x; s = p[3]; g = as.integer(factor(u$id)); z = numeric(max(g)); r = GHrule(points)
* R:   for (i in 1:50) { m = plogis(xb + s * z[g]); h = 1 + s^2 * c(rowsum(m * (1 - m), g)); z = z + (s * c(rowsum(u$y - m, g)) - z) / h / 2 }
* R:   term = function(j) { v = z + r[j, 1] / sqrt(h); l = c(rowsum(dbinom(u$y, 1, plogis(xb + s * v[g]), log = TRUE), g))
* R:     r[j, 2] * exp(l + (r[j, 1]^2 - v^2) / 2) / sqrt(h) }
* R:   sum(log(rowSums(sapply(1:points, term)))) }

* R: m = glmer(y ~ x + (1 | id), u, binomial, nAGQ = 3, control = glmerControl("bobyqa", tolPwrss = 1e-12))
* R: V = solve(-numDeriv::hessian(agq, c(fixef(m), getME(m, "theta")), points = 3))[1:2, 1:2]
xtmelogit y x || id:, intpoints(3)
*= _b[x] 1.058503302
*= _se[x] 0.06560677124
*= _b[_cons] -0.5121120375
*= _se[_cons] 0.1214984963
*= exp(_b[lns1_1_1:_cons]) 1.760914657
*= e(ll) -1147.057253

* R: m = glmer(y ~ x + (1 | id), u, binomial, nAGQ = 1, control = glmerControl("bobyqa", tolPwrss = 1e-12))
* R: V = solve(-numDeriv::hessian(agq, c(fixef(m), getME(m, "theta")), points = 1))[1:2, 1:2]
xtmelogit y x || id:, laplace
*= _b[x] 1.061510885
*= _se[x] 0.06555971931
*= _b[_cons] -0.5179801657
*= _se[_cons] 0.121410593
*= exp(_b[lns1_1_1:_cons]) 1.750451981
*= e(ll) -1149.501049

* R: ranef(m); fitted(m)
predict double effect, reffects
predict double chance
*= effect[1] 1.135965993
*= chance[1] 0.7587566974

* R: z = seq(-7, 7, 0.1); f = function(p) { mu = outer(p[1] + p[2] * u$x, p[3] * z, "+")
* R:   l = (u$c > 0) * dnorm(u$c, mu, p[4], log = TRUE) + (u$c == 0) * pnorm(0, mu, p[4], log.p = TRUE)
* R:   sum(log(exp(rowsum(l, u$id)) %*% (0.1 * dnorm(z)))) }
* R: m = maxLik(f, start = c(0.5, 1, 1, 1)); V = solve(-numDeriv::hessian(f, coef(m)))
xttobit c x, ll(0) intpoints(40)
*= _b[x] 0.594955995
*= _se[x] 0.02948272234
*= _b[/sigma_u] 0.8896199965
*= _se[/sigma_e] 0.02772315784
*= e(ll) -1998.047141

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
