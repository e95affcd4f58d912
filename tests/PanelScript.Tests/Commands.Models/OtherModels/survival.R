source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("survival", "R's survival package, and likelihoods written in R")
library(survival); tight <- coxph.control(eps = 1e-11, toler.chol = 1e-13)
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 60)
u <- transform(u, t = ceiling(8 * exp(-w / 3)), dead = as.numeric(k > 0), f = 1 + id %% 3, m = cos(id + year))
u$from <- ifelse(u$id %% 2 == 0, floor(u$t / 2), 0)
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 60", "generate t = ceil(8*exp(-w/3))", "generate dead = k > 0",
    "generate f = 1 + mod(id, 3)", "generate double m = cos(id + year)", "generate from = cond(mod(id, 2) == 0, floor(t/2), 0)",
    "stset t, failure(k == 1/100) enter(time from) noshow")
attach(u, warn.conflicts = FALSE); S <- Surv(from, t, dead); names <- c("x", "m"); n <- nrow(u); failing <- which(dead == 1)
cox <- function(command, fit, names = c("x", "m"), factor = 1) {
  case(command, table_of(names, coef(fit), factor * vcov(fit)), `e(ll)` = fit$loglik[2], `e(ll_0)` = fit$loglik[1]); invisible(fit)
}
fit <- cox("stcox x m, breslow nohr basesurv(s0) basechazard(h0) mgale(left) schoenfeld(raw*) scaledsch(scaled*)", coxph(S ~ x + m, ties = "breslow", control = tight))
at <- function(curve) summary(curve, times = t[3]); zero <- data.frame(x = 0, m = 0)
first <- failing[order(t[failing])][1]
expect(`s0[3]` = at(survfit(fit, zero, stype = 1))$surv, `h0[3]` = at(survfit(fit, zero))$cumhaz, `left[3]` = resid(fit)[[3]],
       named(c(resid(fit, "schoenfeld")[1, 2], resid(fit, "scaledsch")[1, 2]), sprintf(c("raw2[%d]", "scaled2[%d]"), first)))
case(c("predict double risk, hr", "predict double snell, csnell", "predict double deviance, deviance"), `risk[3]` = exp(sum(coef(fit) * c(x[3], m[3]))),
     `snell[3]` = dead[3] - resid(fit)[[3]], `deviance[3]` = resid(fit, "deviance")[[3]])
fit <- cox("stcox x m, efron", coxph(S ~ x + m, control = tight))
case(c("predict double r*, schoenfeld", "predict double g*, scaledsch", "predict double gale, mgale", "predict double s1, basesurv", "predict double h1, basechazard"),
     `gale[3]` = resid(fit)[[3]])

say("", "* Grambsch and Therneau (1994), with the average information at each failure.")
times <- sort(t[failing]); residuals <- resid(fit, "schoenfeld"); scaled <- residuals %*% vcov(fit) * length(times)
trend <- function(command, g) {
  g <- g - mean(g); sum <- drop(g %*% residuals)
  case(command, `r(chi2)` = drop(sum %*% vcov(fit) %*% sum) * length(g) / sum(g^2), `el(r(phtest),1,1)` = cor(g, scaled[, 1]),
       `el(r(phtest),2,2)` = sum(g * scaled[, 2])^2 / (vcov(fit)[2, 2] * length(g) * sum(g^2)))
}
trend("estat phtest, detail", times); trend("stphtest, log", log(times)); trend("estat phtest, rank", rank(times))
trend("estat phtest, km", 1 - with(survfit(S ~ 1), surv[match(times, time)]))
trend(c("generate double root = sqrt(t)", "estat phtest, time(root)"), sqrt(times))

cox("stcox x m, efron strata(d f) vce(cluster id)", coxph(S ~ x + m + strata(d, f), cluster = id, control = tight), factor = 60 / 59)
cox("stcox x, tvc(m) texp(ln(_t)) vce(robust)", coxph(S ~ x + tt(m), tt = function(m, t, ...) m * log(t), ties = "breslow", cluster = seq_len(n), control = tight),
    c("main:x", "tvc:m"), n / (n - 1))
case("stcox, estimate offset(m)", `e(ll)` = coxph(S ~ offset(m), ties = "breslow")$loglik[1])
cox(c("stset t [pweight=f], failure(dead) enter(from)", "stcox x m"), coxph(S ~ x + m, weights = f, ties = "breslow", robust = TRUE, id = seq_len(n), control = tight), factor = n / (n - 1))

say("", "stset t dead")
for (name in c("exponential", "weibull", "lognormal", "loglogistic")) {
  s <- survreg(Surv(t, dead) ~ x + m, dist = name, rel.tolerance = 1e-13)
  shape <- switch(name, weibull = "/ln_p", lognormal = "/lnsigma", loglogistic = "/lngamma")
  b <- c(coef(s), if (name != "exponential") log(s$scale) * ifelse(name == "weibull", -1, 1))
  case(sprintf("streg x m, distribution(%s) %s", name, ifelse(name == "weibull", "tratio", "time")), table_of(c("_cons", names, shape), b, vcov(s)),
       `e(ll)` = s$loglik[2] + sum(log(t[failing])), `e(chi2)` = 2 * diff(s$loglik))
  survivor <- function(time) 1 - psurvreg(time, predict(s, type = "lp")[3], s$scale, name)
  case(c("capture drop p_*", "predict double p_1, median time", "predict double p_2, mean time", "predict double p_3, surv", "predict double p_4, hazard"),
       `p_1[3]` = predict(s, type = "quantile", p = 0.5)[[3]], `p_2[3]` = integrate(survivor, 0, Inf, rel.tol = 1e-10)$value, `p_3[3]` = unname(survivor(t[3])),
       `p_4[3]` = unname(dsurvreg(t[3], predict(s, type = "lp")[3], s$scale, name) / survivor(t[3])))
}
s <- survreg(Surv(t, dead) ~ x + d + strata(d), rel.tolerance = 1e-13)
case("streg x, distribution(weibull) time strata(d)", table_of(c("_t:_cons", "_t:x", "_t:1.d", "ln_p:_cons", NA), c(coef(s), -log(s$scale)), vcov(s)))
fit <- maximise(function(b) { p <- exp(b[3] + b[4] * m); dead * (b[1] + b[2] * x + log(p) + p * log(t)) - exp(b[1] + b[2] * x) * (t^p - from^p) }, c(-3, 0, 0, 0))
case(c("stset t, failure(dead) enter(time from)", "streg x, distribution(weibull) ancillary(m)"), table_of(c("_t:_cons", "_t:x", "ln_p:_cons", "ln_p:m"), fit$b, fit$v))
case("margins", margin(function(b) mean((log(2) / exp(b[1] + b[2] * x))^exp(-b[3] - b[4] * m)), fit))
fit <- maximise(function(b) { g <- b[3] / 100; dead * (b[1] + b[2] * x + g * t + log(t)) - exp(b[1] + b[2] * x) * (exp(g * t) - exp(g * from)) / g }, c(-3, 0, 1))
case("streg x, distribution(gompertz)", table_of(c("_cons", "x", "/gamma"), fit$b * c(1, 1, 0.01), fit$v * outer(c(1, 1, 0.01), c(1, 1, 0.01))), `e(ll)` = fit$ll)

say("", "* Several rows to a subject, each of which begins where the one before it ends.")
u$begin <- ave(u$year, u$id, FUN = function(years) c(2000, head(years, -1))); u$event <- as.numeric(u$k >= 2)
before <- ave(u$event, u$id, FUN = function(events) cumsum(events) - events)
several <- function(stset, rows) with(rows, cox(c(stset, "stcox x m, vce(robust)"), coxph(Surv(begin, year, event) ~ x + m, ties = "breslow", cluster = id, control = tight),
                                                factor = length(unique(id)) / (length(unique(id)) - 1)))
say("generate event = k >= 2")
several("stset year, id(id) failure(event) origin(time 2000) scale(2)", u[before == 0, ])
several("stset", u[before == 0, ])
several("stset year, id(id) failure(event) origin(time 2000) exit(time .) if(d == 1)", u[u$d == 1, ])
several(c("generate opens = year - 1", "stset year if d == 1, id(id) failure(event) time0(opens) exit(time 2006)"), transform(u[u$d == 1 & u$year <= 2006, ], begin = year - 1))
entered <- ave(u$y, u$id, FUN = function(y) cumsum(y) - y) > 0
several("stset year, id(id) failure(event) enter(y == 1) exit(time .)", u[entered, ])
case(c("stset, clear", "capture stcox x"), `_rc` = 119)
