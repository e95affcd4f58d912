source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
folder <- "tests/PanelScript.Tests/Commands.Models/Panels/"
suppressMessages(library(geepack))
begin("averaged", "R's geepack; and for xtnbreg, Hausman, Hall and Griliches' likelihoods, by numDeriv")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 200); u <- u[order(u$id, u$year), ]
u <- transform(u, n = k * (1 + year %% 4), time = 1 + d, place = ave(id, id, FUN = seq_along))
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 200", "xtset id year",
    "generate n = k*(1 + mod(year, 4))", "generate time = 1 + d")
terms <- c("_cons", "x", "d"); tight <- geese.control(1e-12, 200); size <- nrow(u)
both <- function(command, m, isScaled = FALSE, ...) {
  g <- m$geese; r <- (m$y - fitted(m)) / sqrt(m$family$variance(fitted(m)))
  case(command, table_of(terms, g$beta, g$vbeta.naiv / g$gamma * if (isScaled) mean(r^2) else 1), ...)
  case(paste(command, "vce(robust)"), table_of(terms, g$beta, g$vbeta * 200 / 199))
}
gee <- function(model, family, corstr = "exchangeable", data = u, ...) geeglm(model, family, data, id = id, corstr = corstr, control = tight, ...)
m <- gee(w ~ x + d, gaussian()); both("xtreg w x d, pa", m, TRUE, `el(e(R),2,1)` = m$geese$alpha[[1]])
case("xtgee w x d, vce(robust) rgf", `_se[x]` = sqrt(m$geese$vbeta[2, 2] * 200 / 199 * (size - 1) / (size - 3)))
case("xtgee w x d, nmp tolerance(1e-10)", `_se[x]` = sqrt(m$geese$vbeta.naiv[2, 2] * size / (size - 3)))
for (link in c("logit", "probit", "cloglog")) both(sprintf("xt%s y x d, pa", link), m <- gee(y ~ x + d, binomial(link)))
case("margins", `el(r(b),1,1)` = mean(fitted(m)))
both("xtpoisson k x d, pa exposure(time)", gee(k ~ x + d + offset(log(time)), poisson()))
both("xtgee k x d, family(poisson) corr(independent) scale(x2)", gee(k ~ x + d, poisson(), "independence"), TRUE)
m <- glm(n ~ x + d, MASS::negative.binomial(1), u, control = glm.control(1e-14))
case("xtnbreg n x d, pa corr(independent)", table_of(terms, coef(m), vcov(m, dispersion = 1)))
copies <- rbind(u, transform(u[u$id %% 2 == 1, ], id = id + 1000)); g <- gee(y ~ x + d, binomial(), data = copies)$geese
case("xtgee y x d [fweight = 1 + mod(id, 2)], family(binomial) vce(robust)", table_of(terms, g$beta, g$vbeta * 300 / 299))

# geepack estimates the other structures in its own way, so it is given Liang and Zeger's moments as fixed, until they settle.
fixed <- function(R) geeglm(y ~ x + d, binomial(), u, id = id, corstr = "fixed", zcor = fixed2Zcor(R, u$id, u$place), control = tight)
settled <- function(structure) {
  R <- diag(8)
  for (step in 1:15) {
    m <- fixed(R); wide <- matrix(NA, 200, 8); wide[cbind(u$id, u$place)] <- (u$y - fitted(m)) / sqrt(fitted(m) * (1 - fitted(m)))
    rows <- rowSums(!is.na(wide)); moment <- function(lag) mean(rowSums(wide[, 1:(8 - lag)] * wide[, (1 + lag):8], na.rm = TRUE) / rows)
    pairs <- outer(1:8, 1:8, Vectorize(function(a, b) if (a == b) 1 else mean(wide[, a] * wide[, b], na.rm = TRUE) / moment(0)))
    R <- structure(sapply(1:2, moment) / moment(0), pairs)
  }
  m
}
both("xtlogit y x d, pa corr(ar1)", settled(function(lags, pairs) toeplitz(lags[1]^(0:7))))
both("xtlogit y x d, pa corr(ar 2)", settled(function(lags, pairs) toeplitz(ARMAacf(solve(toeplitz(c(1, lags[1])), lags), lag.max = 7))))
both("xtlogit y x d, pa corr(stationary 2)", settled(function(lags, pairs) toeplitz(c(1, lags, rep(0, 5)))))
both("xtlogit y x d, pa corr(unstructured)", settled(function(lags, pairs) pairs))
both("xtlogit y x d, pa corr(nonstationary 1)", settled(function(lags, pairs) pairs * (abs(row(pairs) - col(pairs)) <= 1)))
say("", "matrix R = .6*I(8) + J(8, 8, .4)")
both("xtgee y x d, family(binomial) corr(fixed R) force", fixed(0.6 * diag(8) + 0.4))

X <- cbind(1, u$x, u$d); total <- function(v) c(rowsum(v, u$id))
own <- function(mean) total(lgamma(mean + u$n) - lgamma(mean) - lgamma(u$n + 1))
random <- function(b) { mean <- drop(exp(X %*% b[1:3])); own(mean) + lbeta(exp(b[4]) + total(mean), exp(b[5]) + total(u$n)) - lbeta(exp(b[4]), exp(b[5])) }
fit <- maximise(random, c(0, 0.3, 0, 2, 2)); named_re <- c(terms, "/ln_r", "/ln_s")
pooled <- maximise(function(b) dnbinom(u$n, exp(X %*% b[1:3]), 1 / (1 + exp(b[4])), log = TRUE), c(0, 0.3, 0, 1))
case("xtnbreg n x d, re", table_of(named_re, fit$b, fit$v), `e(ll)` = fit$ll, `e(ll_c)` = pooled$ll)
case("xtnbreg n x d, vce(robust) irr", table_of(named_re, fit$b, clustered(fit)))
fit <- maximise(function(b) { mean <- drop(exp(X %*% b)); own(mean) + lgamma(total(mean)) + lgamma(total(u$n) + 1) - lgamma(total(mean) + total(u$n)) }, c(0, 0.3, 0))
case("xtnbreg n x d, fe", table_of(terms, fit$b, fit$v), `e(ll)` = fit$ll)
