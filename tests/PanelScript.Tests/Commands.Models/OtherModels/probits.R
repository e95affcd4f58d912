source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("probits", "likelihoods written in R with mvtnorm and numDeriv; R's glm, survival and brglm2")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 50)
u <- transform(u, s = as.numeric(k > 0), f = 1 + id %% 3, t = year - 2004, v = w + 0.5 * sin(id * year), m = cos(id + year))
u$q <- u$t + u$x^2 + 3 * sin(3 * u$id + u$year); u$xx <- u$x^2
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 50", "generate s = k > 0", "generate f = 1 + mod(id, 3)",
    "generate t = year - 2004", "generate double v = w + 0.5*sin(id*year)", "generate double m = cos(id + year)",
    "generate double xx = x^2", "generate double q = t + xx + 3*sin(3*id + year)")
attach(u, warn.conflicts = FALSE); tight <- glm.control(1e-15, 100); probit <- binomial("probit")
rule <- statmod::gauss.quad(100)
both <- function(h, k, r) { # the second variable's probability given the first, integrated over the first
  h <- pmax(pmin(h, 9), -8.9); at <- outer((h + 9) / 2, rule$nodes + 1) - 9
  drop((dnorm(at) * pnorm((k - r * at) / sqrt(1 - r^2))) %*% rule$weights) * (h + 9) / 2
}
stopifnot(abs(both(0.3, -0.2, 0.6) - mvtnorm::pmvnorm(upper = c(0.3, -0.2), corr = matrix(c(1, 0.6, 0.6, 1), 2))) < 1e-12)
joint <- function(a, b, first, second, r) both((2 * a - 1) * first, (2 * b - 1) * second, (2 * a - 1) * (2 * b - 1) * tanh(r))
ll <- function(formula, ...) as.numeric(logLik(do.call(glm, list(formula, probit, ...))))

rows <- function(b) log(joint(y, s, b[1] + b[2] * x, b[3] * x + b[4] * d + 0.1 * m, b[5]))
fit <- maximise(rows, c(0, .4, .4, 0, 0)); names <- c("y:_cons", "y:x", "two:x", "two:d", "/athrho")
case(c("generate double tenth = m/10", "biprobit (y = x) (two: s x d, noconstant offset(tenth))"), table_of(names, fit$b, fit$v), `e(ll)` = fit$ll,
     `e(chi2_c)` = 2 * (fit$ll - ll(y ~ x) - ll(s ~ 0 + x + d, offset = m / 10)))
first <- fit$b[1] + fit$b[2] * x[2]; second <- fit$b[3] * x[2] + fit$b[4] * d[2] + m[2] / 10; p <- function(a, b) joint(a, b, first, second, fit$b[5])
wanted <- c(p11 = p(1, 1), p10 = p(1, 0), p01 = p(0, 1), p00 = p(0, 0), pmarg1 = pnorm(first), pmarg2 = pnorm(second),
            pcond1 = p(1, 1) / pnorm(second), pcond2 = p(1, 1) / pnorm(first), xb1 = first, xb2 = second)
case(c(sprintf("predict double %s, %s", names(wanted), names(wanted)), "predict double score*, scores"),
     named(wanted, paste0(names(wanted), "[2]")), `score3[2]` = fit$scores[2, 5])
case("margins", margin(function(b) mean(joint(1, 1, b[1] + b[2] * x, b[3] * x + b[4] * d + m / 10, b[5])), fit))
case("biprobit (y = x) (two: s x d, noconstant), offset2(tenth) vce(cluster id)", table_of(names, fit$b, clustered(fit, id)))
fit <- maximise(function(b) log(joint(y, s, b[1] + b[2] * x + m / 10, b[3] + b[4] * x, b[5])), c(0, .4, .4, .4, 0), f)
case("biprobit y s x [pweight=f], offset1(tenth)", table_of(c("y:_cons", "y:x", "s:_cons", "s:x", "/athrho"), fit$b, clustered(fit)))
z <- as.numeric(x + qnorm((1 + (id * year * 37) %% 101) / 102) > -0.5 & 2 * m + qnorm((1 + (id^2 + year * 29) %% 103) / 104) > -1)
fit <- maximise(function(b) dbinom(z, 1, both(b[1] + b[2] * x, b[3] + b[4] * m, tanh(b[5])), log = TRUE), c(0.5, 1, 1, 2, 0))
case(c("generate z = x + invnormal((1 + mod(id*year*37, 101))/102) > -0.5 & 2*m + invnormal((1 + mod(id^2 + year*29, 103))/104) > -1", "biprobit (z = x) (z = m), partial"), `e(ll)` = fit$ll,
     table_of(c(NA, "z:x", NA, "z_2:m", NA), fit$b, fit$v))

s <- as.numeric(k + 2 * m > 0.5)
fit <- maximise(function(b) log(ifelse(s == 1, joint(y, 1, b[1] + b[2] * x, b[3] + b[4] * m, b[5]), pnorm(-b[3] - b[4] * m))), c(0, 0, .4, .4, 0))
case(c("replace s = k + 2*m > 0.5", "generate seen = y if s", "generate partly = x if s", "heckprobit seen partly, select(s = m) first"), `e(ll)` = fit$ll,
     table_of(c("seen:_cons", "seen:partly", "s:_cons", "s:m", "/athrho"), fit$b, fit$v), `e(N_selected)` = sum(s),
     `e(chi2_c)` = 2 * (fit$ll - ll(y ~ x, subset = s == 1) - ll(s ~ m)))
case(c("heckprob seen x, select(m)", "margins, predict(pcond)"),
     margin(function(b) mean(joint(1, 1, b[1] + b[2] * x, b[3] + b[4] * m, b[5]) / pnorm(b[3] + b[4] * m)), fit))
case(c("predict double given, pcond", "predict double any, pmargin", "margins"), margin(function(b) mean(pnorm(b[1] + b[2] * x)), fit))

chance <- function(b, d) pnorm((b[1] + b[2] * x + b[3] * d) / exp(b[4] * d + b[5] * m))
fit <- maximise(function(b) dbinom(y, 1, chance(b, d), log = TRUE), rep(0, 5))
case("hetprobit y x i.d, het(i.d m)", table_of(c("y:_cons", "y:x", "y:1.d", "lnsigma:1.d", "lnsigma:m"), fit$b, fit$v),
     `e(chi2_c)` = 2 * (fit$ll - ll(y ~ x + d)))
case(c("predict double sigma, sigma", "margins, dydx(d) post"), `sigma[1]` = exp(fit$b[4] * d[1] + fit$b[5] * m[1]),
     named(delta(function(b) mean(chance(b, 1) - chance(b, 0)), fit), c("_b[1.d]", "_se[1.d]")))
case("hetprobit y x d, het(d m) waldhet", `e(chi2_c)` = drop(fit$b[4:5] %*% solve(fit$v[4:5, 4:5], fit$b[4:5])))

fit <- maximise(function(b) dbinom(y, 1, pnorm(b[1] + b[2] * x + b[3] * d), log = TRUE), rep(0, 3))
effect <- function(k, f) named(delta(f, fit), sprintf(c("el(e(dfdx),1,%d)", "el(e(se_dfdx),1,%d)"), k))
case("dprobit y x d", effect(1, function(b) b[2] * dnorm(b[1] + b[2] * mean(x) + b[3] * mean(d))),
     effect(2, function(b) pnorm(b[1] + b[2] * mean(x) + b[3]) - pnorm(b[1] + b[2] * mean(x))))
case(c("matrix point = (1, 0.5)", "dprobit y x d, at(point) classic"), effect(2, function(b) b[3] * dnorm(b[1] + b[2] + b[3] / 2)))

say("", "* Endogenous regressors: the outcome given their errors, times the density of those.")
given <- function(b) (b[1] + b[2] * v + b[3] * d + tanh(b[8]) * (v - b[4] - b[5] * d - b[6] * x - b[7] * t) / exp(b[9])) * cosh(b[8])
fit <- maximise(function(b) dbinom(y, 1, pnorm(given(b)), log = TRUE) + dnorm(v, b[4] + b[5] * d + b[6] * x + b[7] * t, exp(b[9]), log = TRUE), rep(0, 9))
case("ivprobit y d (v = x t), first", table_of(c("y:_cons", "y:v", "y:d", "v:_cons", "v:d", "v:x", "v:t", "/athrho2_1", "/lnsigma2"), fit$b, fit$v),
     `e(ll)` = fit$ll, `e(chi2_exog)` = fit$b[8]^2 / fit$v[8, 8])
case("margins, dydx(v) predict(pr)", margin(function(b) mean(dnorm(given(b))) * b[2] * cosh(b[8]), fit))
Z <- cbind(1, x, t, xx)
conditional <- function(b) {
  r <- diag(3); r[lower.tri(r)] <- tanh(b[12:14]); S <- (r + t(r) - diag(3)) * outer(exp(b[15:17]), exp(b[15:17]))
  e <- cbind(v - Z %*% b[4:7], q - Z %*% b[8:11]); slope <- solve(S[-1, -1], S[-1, 1])
  list(mean = drop(b[1] + b[2] * v + b[3] * q + e %*% slope), sd = sqrt(S[1, 1] - sum(slope * S[-1, 1])), rest = mvtnorm::dmvnorm(e, sigma = S[-1, -1], log = TRUE))
}
censored <- u$c
fit <- maximise(function(b) with(conditional(b), rest + ifelse(censored <= 0, pnorm(0, mean, sd, log.p = TRUE),
  ifelse(censored >= 3, pnorm(3, mean, sd, FALSE, TRUE), dnorm(censored, mean, sd, TRUE)))), c(0, 0, 0, coef(lm(v ~ 0 + Z)), coef(lm(q ~ 0 + Z)), rep(0, 5), 1))
case("ivtobit c (v q = x t xx), ll ul(3)", `e(ll)` = fit$ll,
     table_of(c("c:_cons", "c:v", "c:q", NA, "v:x", rep(NA, 5), "q:xx", "/athrho2_1", "/athrho3_1", "/athrho3_2", paste0("/lnsigma", 1:3)), fit$b, fit$v))
case("margins, predict(pr(0,.))", margin(function(b) with(conditional(b), mean(pnorm(mean / sd))), fit))

say("", "* Newey (1987), equations 5.6 to 5.9.")
stage <- lm(v ~ d + x + t); residual <- resid(stage); X <- model.matrix(stage)
newey <- function(command, outcome, fitter) {
  reduced <- fitter(cbind(X, residual)); controlled <- fitter(cbind(1, v, d, residual))
  omega <- reduced$v[1:4, 1:4] + (reduced$b[5] - controlled$b[2])^2 * vcov(stage)
  D <- solve(crossprod(X), crossprod(X, cbind(1, v, d))); V <- solve(t(D) %*% solve(omega, D))
  case(command, table_of(c("_cons", "v", "d"), V %*% t(D) %*% solve(omega, reduced$b[1:4]), V), `e(chi2_exog)` = unname(controlled$b[4]^2 / controlled$v[4, 4]))
}
newey("ivprobit y d (v = x t), twostep first", "y", function(M) maximise(function(b) pnorm((2 * y - 1) * M %*% b, log.p = TRUE), rep(0, ncol(M))))
newey("ivtobit c d (v = x t), ll(0) twostep", "c", function(M) with(survival::survreg(survival::Surv(censored, censored > 0, type = "left") ~ 0 + M,
  dist = "gaussian", rel.tolerance = 1e-13), list(b = coefficients, v = var)))

say("", "* Rare events. The second regressor predicts the outcome perfectly.", "generate rare = w > 2", "generate sure = w > 3")
rare <- as.numeric(w > 2); sure <- as.numeric(w > 3); X <- cbind(1, x, sure); library(brglm2)
fit <- maximise(function(b) { p <- drop(plogis(X %*% b)); dbinom(rare, 1, p, log = TRUE) + determinant(crossprod(X, X * p * (1 - p)))$modulus / 2 / nrow(X) }, rep(0, 3))
case("firthlogit rare x sure, or", `e(ll)` = fit$ll,
     table_of(c("_cons", "x", "sure"), coef(glm(rare ~ x + sure, family = binomial, method = "brglmFit", type = "AS_mean", epsilon = 1e-12, maxit = 500)), fit$v))
plain <- glm(rare ~ x + d, family = binomial, control = tight); shrink <- (nrow(u) / (nrow(u) + 3))^2; names <- c("_cons", "x", "d")
corrected <- coef(glm(rare ~ x + d, family = binomial, method = "brglmFit", type = "correction", epsilon = 1e-14))
case("relogit rare x d, cluster(id)", table_of(names, corrected, shrink * sandwich::vcovCL(plain, id, type = "HC0")))
case("relogit rare x d, pc(0.01) norobust", table_of(names, corrected + c(qlogis(0.01) - qlogis(mean(rare)), 0, 0), shrink * vcov(plain)))
one <- 0.01 / mean(rare); weight <- ifelse(rare == 1, one, 0.99 / (1 - mean(rare)))
weighted <- glm(rare ~ x + d, family = quasibinomial, weights = weight, control = tight)
case("relogit rare x d, wc(0.01) nomcn", table_of(names, coef(weighted), sandwich::vcovCL(weighted, type = "HC0")))
X <- model.matrix(weighted); p <- fitted(weighted); W <- weight * p * (1 - p); Q <- solve(crossprod(X, X * W))
case("relogit rare x d, wc(0.01)", named(coef(weighted) - Q %*% crossprod(X, W * rowSums(X %*% Q * X) * ((1 + one) * p - one) / 2), sprintf("_b[%s]", names)))
