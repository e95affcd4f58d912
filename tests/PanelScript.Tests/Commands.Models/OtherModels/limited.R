source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("limited", "R's survival, pscl, quantreg, systemfit and sandwich, and likelihoods written in R")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 100)
u <- transform(u, z = k * y * (1 + (id %% 4 == 0)), f = 1 + id %% 3, m = cos(id + year), low = ifelse(w < -1, NA, ifelse(d == 1, w, pmin(floor(w), 2))))
u$high <- with(u, ifelse(w < -1, -1, ifelse(d == 1, w, ifelse(w >= 2, NA, low + 1))))
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 100", "generate z = k*y*(1 + (mod(id, 4) == 0))",
    "generate f = 1 + mod(id, 3)", "generate double m = cos(id + year)", "generate double low = cond(d, w, min(floor(w), 2)) if w >= -1",
    "generate double high = cond(w < -1, -1, cond(d, w, cond(w >= 2, ., low + 1)))")
attach(u, warn.conflicts = FALSE); library(survival); tight <- glm.control(1e-15, 100)

s <- survreg(Surv(low, high, type = "interval2") ~ x + d, dist = "gaussian", rel.tolerance = 1e-13)
case("intreg low high x d", table_of(c("_cons", "x", "d", "/lnsigma"), c(coef(s), log(s$scale)), vcov(s)), `e(chi2)` = 2 * diff(s$loglik),
     `e(N_int)` = sum(low < high, na.rm = TRUE))
fit <- maximise(function(b) { mean <- b[1] + b[2] * x; sd <- exp(b[3] + b[4] * m)
  log(ifelse(!is.na(low + high) & low == high, dnorm(low, mean, sd), pnorm(replace(high, is.na(high), Inf), mean, sd) - pnorm(replace(low, is.na(low), -Inf), mean, sd))) }, rep(0, 4))
case("intreg low high x, het(m)", table_of(c("model:_cons", "model:x", "lnsigma:_cons", "lnsigma:m"), fit$b, fit$v))
case("margins, predict(pr(0,.))", margin(function(b) mean(pnorm((b[1] + b[2] * x) / exp(b[3] + b[4] * m))), fit))

names <- c("z:_cons", "z:x", "inflate:_cons", "inflate:x", "/lnalpha")
inflated <- function(link, count) function(b) { p <- link(b[3] + b[4] * x); log(p * (z == 0) + (1 - p) * count(b)) }
counted <- function(b) dpois(z, f * exp(b[1] + b[2] * x))
fit <- maximise(inflated(plogis, counted), rep(0, 4)); peer <- pscl::zeroinfl(z ~ x + offset(log(f)) | x, reltol = 1e-15)
gain <- inflated(plogis, counted)(fit$b) - dpois(z, fitted(glm(z ~ x, "poisson", offset = log(f), control = tight)), log = TRUE)
case("zip z x, inflate(x) exposure(f) vuong irr", table_of(names[1:4], fit$b, fit$v), `e(ll)` = logLik(peer), `e(vuong)` = sqrt(length(z)) * mean(gain) / sd(gain),
     `e(chi2)` = 2 * (fit$ll - logLik(pscl::zeroinfl(z ~ offset(log(f)) | x, reltol = 1e-15))))
case("margins", margin(function(b) mean(f * exp(b[1] + b[2] * x) * plogis(-b[3] - b[4] * x)), fit))
case(c("predict double never, pr", "predict double rate, ir"), `never[1]` = plogis(fit$b[3] + fit$b[4] * x[1]),
     `rate[1]` = exp(fit$b[1] + fit$b[2] * x[1]) * plogis(-fit$b[3] - fit$b[4] * x[1]))
fit <- maximise(inflated(pnorm, function(b) dnbinom(z, exp(-b[5]), mu = exp(b[1] + b[2] * x))), rep(0, 5))
case("zinb z x, inflate(x) probit zip", table_of(names, fit$b, fit$v), `e(chi2_c)` = 2 * (fit$ll - logLik(pscl::zeroinfl(z ~ x | x, link = "probit", reltol = 1e-15))))
case("zip z x [fweight=f], inflate(_cons)", `e(ll)` = logLik(pscl::zeroinfl(z ~ x | 1, weights = f, reltol = 1e-15)))

library(quantreg); names <- c("_cons", "x", "m"); X <- cbind(1, x, m)
q <- rq(w ~ x + m, 0.25); h <- bandwidth.rq(0.25, length(w))
sparsity <- function(q, tau, h) mean(X %*% (coef(update(q, tau = tau + h)) - coef(update(q, tau = tau - h)))) / 2 / h
case("qreg w x m, quantile(25)", table_of(names, coef(q), 0.25 * 0.75 * sparsity(q, 0.25, h)^2 * solve(crossprod(X))), `e(sum_adev)` = q$rho,
     `e(sum_rdev)` = rq(w ~ 1, 0.25)$rho)
case("qreg w x m, quantile(0.25) vce(robust)", table_of(names, coef(q), summary(q, se = "nid", covariance = TRUE)$cov))
case("qreg w x m, quantile(0.25) vce(robust, bofinger)", table_of(names, coef(q), summary(q, se = "nid", hs = FALSE, covariance = TRUE)$cov))
q <- rq(w ~ x + m, data = u[rep(seq_along(f), f), ])
case("qreg w x m [fweight=f], vce(robust)", table_of(names, coef(q), summary(q, se = "nid", covariance = TRUE)$cov))
case(c("* Many rows tie.", "qreg k i.d i.o i.f, quantile(0.7)"), `e(sum_adev)` = rq(k ~ d + factor(o) + factor(f), 0.7)$rho)

system <- function(command, method, ...) {
  s <- systemfit::systemfit(list(w = w ~ x + d, c = c ~ x + m), "SUR", data = u, methodResidCov = method, ...)
  case(command, table_of(c("w:_cons", "w:x", "w:d", "c:_cons", "c:x", "c:m"), coef(s), vcov(s))); invisible(s)
}
s <- system("sureg (w x d) (c x m), corr", "noDfCor")
expect(`e(chi2_bp)` = nrow(u) * cov2cor(s$residCovEst)[1, 2]^2, `e(r2_2)` = summary(s$eq[[2]])$r.squared)
case("predict double left, residuals equation(c)", `left[5]` = resid(s)$c[5])
system("sureg (w = x d) (c = x m), dfk small", "geomean")
system("sureg (w x d) (c x m), dfk2", "geomean")
s <- system("sureg (w x d) (c x m), isure", "noDfCor", maxiter = 100, tol = 1e-12); expect(`e(ll)` = logLik(s))
system(c("constraint 1 [w]x = [c]x", "sureg (w x d) (c x m), constraints(1)"), "noDfCor", restrict.matrix = "w_x = c_x")

linear <- lm(w ~ x, subset = id <= 70); logit <- glm(y ~ x, family = binomial, subset = id > 20, control = tight)
influence <- function(scores, v, used) { all <- matrix(0, nrow(u), ncol(scores)); all[used, ] <- scores %*% v; all }
tobit <- maximise(function(b) ifelse(u$c > 0, dnorm(u$c, b[1] + b[2] * x, sqrt(b[3]), TRUE), pnorm(0, b[1] + b[2] * x, sqrt(b[3]), log.p = TRUE)), c(0, 0, 2))
fit <- list(v = diag(7), scores = cbind(influence(sandwich::estfun(linear), summary(linear)$cov.unscaled, id <= 70),
  influence(sandwich::estfun(logit), vcov(logit), id > 20), tobit$scores %*% tobit$v))
b <- c(coef(linear), coef(logit), tobit$b); names <- c("a_mean:_cons", "a_mean:x", "b_y:_cons", "b_y:x", "t_c:_cons", "t_c:x", NA); V <- clustered(fit, id)
case(c("regress w x if id <= 70", "estimates store a", "logit y x if id > 20", "estimates store b", "tobit c x, ll(0)", "estimates store t", "suest a b t"),
     table_of(names, b, clustered(fit)), `_b[a_lnvar:_cons]` = log(sigma(linear)^2),
     `_se[a_lnvar:_cons]` = sqrt(sum(((resid(linear) / sigma(linear))^2 - 1)^2) * nrow(u) / (nrow(u) - 1)) / nobs(linear))
case(c("suest a b t, vce(cluster id)", "test [a_mean]x = [b_y]x"), `r(chi2)` = unname((b[2] - b[4])^2 / (V[2, 2] + V[4, 4] - 2 * V[2, 4])))
three <- pmin(k, 2) + 1
fit <- maximise(function(b) { e <- cbind(0, b[1] + b[2] * x, b[3] + b[4] * x); e[cbind(seq_along(three), three)] - log(rowSums(exp(e))) }, rep(0, 4))
case(c("generate three = min(k, 2) + 1", "mlogit three x, baseoutcome(1)", "estimates store many", "suest many b"),
     table_of(c("many_2:_cons", "many_2:x", "many_3:_cons", "many_3:x"), fit$b, clustered(fit)))
