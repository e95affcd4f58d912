source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("rarer", "R's plm, sandwich, ordinal, lm and glm, and likelihoods written in R")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 200)
u <- transform(u, n = k * (1 + year %% 4), m = cos(id + year), share = o / 2)
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 200", "xtset id year",
    "generate n = k*(1 + mod(year, 4))", "generate double m = cos(id + year)", "generate share = o/2")
attach(u, warn.conflicts = FALSE); tight <- glm.control(1e-15, 100); N <- nrow(u); periods <- length(unique(year))

within <- plm::plm(w ~ x + k, u, index = c("id", "year"))
case("xtscc w x k, fe lag(2) ase", table_of(c("x", "k"), coef(within), plm::vcovSCC(within, maxlag = 2)))
pooled <- plm::plm(w ~ x + d, u, index = c("id", "year"), model = "pooling")
case("xtscc w x d, pooled", `e(df_r)` = periods - 1, table_of(c("_cons", "x", "d"), coef(pooled),
     plm::vcovSCC(pooled, maxlag = floor(4 * (periods / 100)^(2 / 9))) * periods / (periods - 1) * (N - 1) / (N - 3)))

before <- match(paste(id, year - 1), paste(id, year)); later <- !is.na(before); X <- cbind(1, x, d)
serial <- function(rows, steps) {
  b <- coef(lm(w ~ x + d)); rho <- 0
  for (step in 1:steps) {
    e <- drop(w - X %*% b); last <- rho; rho <- unname(coef(lm(e ~ 0 + e[before])))
    star <- function(z) ifelse(later, z - rho * z[before], sqrt(1 - rho^2) * z)
    fit <- lm(star(w) ~ 0 + apply(X, 2, star), subset = rows); b <- coef(fit)
    if (abs(rho - last) < 1e-6) break
  }
  list(fit = fit, rho = rho)
}
p <- serial(rep(TRUE, N), 100)
case("prais w x d", table_of(c("_cons", "x", "d"), coef(p$fit), vcov(p$fit)), `e(rho)` = p$rho)
p <- serial(later, 1)
case("prais w x d, corc twostep vce(cluster id)", `e(N)` = sum(later),
     table_of(c("_cons", "x", "d"), coef(p$fit), sandwich::vcovCL(p$fit, id[later], type = "HC1")))

seen <- w > -1 & w < 2
fit <- maximise(function(b) { mean <- b[1] + b[2] * x[seen]; sd <- exp(b[3])
  dnorm(w[seen], mean, sd, log = TRUE) - log(pnorm(2, mean, sd) - pnorm(-1, mean, sd)) }, rep(0, 3))
case("truncreg w x, ll(-1) ul(2)", table_of(c("_cons", "x", "/lnsigma"), fit$b, fit$v), `e(N)` = sum(seen))
case("margins, predict(pr(0,.))", margin(function(b) mean(pnorm((b[1] + b[2] * x[seen]) / exp(b[3]))), fit))

seen <- n > 1
fit <- maximise(function(b) { mu <- exp(b[1] + b[2] * x[seen]); dpois(n[seen], mu, TRUE) - ppois(1, mu, FALSE, TRUE) }, c(1, 0))
case("tpoisson n x if n > 1, ll(1)", table_of(c("_cons", "x"), fit$b, fit$v), `e(ll)` = fit$ll)
seen <- n > 0
fit <- maximise(function(b) { mu <- exp(b[1] + b[2] * x[seen]); size <- exp(-b[3])
  dnbinom(n[seen], size, mu = mu, log = TRUE) - log(1 - dnbinom(0, size, mu = mu)) }, c(1, 0, 0))
case("ztnb n x if n > 0, vce(cluster id)", table_of(c("_cons", "x", "/lnalpha"), fit$b, clustered(fit, id[seen])))

fit <- maximise(function(b) dnbinom(n, exp(-b[3] - b[4] * d), mu = exp(b[1] + b[2] * x), log = TRUE), rep(0, 4))
case("gnbreg n x, lnalpha(d)", table_of(c("n:_cons", "n:x", "lnalpha:_cons", "lnalpha:d"), fit$b, fit$v))
case("margins", margin(function(b) mean(exp(b[1] + b[2] * x)), fit))
fit <- maximise(function(b) dnbinom(n, exp(b[1] + b[2] * x - b[3]), 1 / (1 + exp(b[3])), log = TRUE), rep(0, 3))
case("nbreg n x, dispersion(constant)", table_of(c("_cons", "x", "/lndelta"), fit$b, fit$v), `e(ll)` = fit$ll)

chance <- function(b) 1 - (1 + exp(b[1] + b[2] * x + b[3] * w))^-exp(b[4])
fit <- maximise(function(b) dbinom(y, 1, chance(b), log = TRUE), rep(0, 4))
case("scobit y x w", table_of(c("_cons", "x", "w", "/lnalpha"), fit$b, fit$v),
     `e(chi2_c)` = 2 * (fit$ll - logLik(glm(y ~ x + w, binomial, control = tight))))
case("margins", margin(function(b) mean(chance(b)), fit))

fit <- maximise(function(b) { sd <- exp(b[8]); e <- (w - b[1] - b[2] * m - b[3] * y) / sd; rho <- tanh(b[7])
  dnorm(e, log = TRUE) - b[8] + pnorm((2 * y - 1) * (b[4] + b[5] * x + b[6] * d + rho * e) / sqrt(1 - rho^2), log.p = TRUE) }, rep(0, 8))
case("etregress w m, treat(y = x d)", `e(ll)` = fit$ll,
     table_of(c("w:_cons", "w:m", "w:1.y", "y:_cons", "y:x", "y:d", "/athrho", "/lnsigma"), fit$b, fit$v))
case("treatreg w m, treat(y = x d) robust", table_of(c(NA, NA, "w:y", NA, NA, NA, "/athrho", NA), fit$b, clustered(fit)))

fit <- glm(share ~ x, quasibinomial, control = tight)
case("fracreg logit share x", table_of(c("_cons", "x"), coef(fit), sandwich::sandwich(fit) * N / (N - 1)))
informative <- ave(k, id, FUN = sum) > 0
fit <- glm(k ~ x + factor(id), poisson, subset = informative, control = tight)
case("xtpqml k x, fe i(id)",
     table_of("x", coef(fit)[2], sandwich::vcovCL(fit, id[informative], type = "HC0", cadjust = FALSE)[2, 2]))
case("reoprob o x, i(id) quadrat(60)", `e(ll)` = logLik(ordinal::clmm(factor(o) ~ x + (1 | id), link = "probit", nAGQ = 25)))
fit <- lm(w ~ x)
case("regress w x, hc2", table_of(c("_cons", "x"), coef(fit), sandwich::vcovHC(fit, "HC2")))
case("regress w x, robust hc3", table_of(c("_cons", "x"), coef(fit), sandwich::vcovHC(fit, "HC3")))

say("", "* The options that steer Stata's search leave the maximum where it is.")
fit <- glm(y ~ x, binomial, control = tight)
case(c("logit y x, technique(nr 5 bhhh 5) tolerance(.1) ltolerance(.1) nrtolerance(.1) gtolerance(.1) qtolerance(.1) ///",
       "    nonrtolerance gradient hessian showstep showtolerance shownrtolerance"), table_of(c("_cons", "x"), coef(fit), vcov(fit)))
fit <- glm(y ~ x, binomial, weights = 1 + d, control = tight)
effect <- margin(function(b) mean(dlogis(b[1] + b[2] * x) * b[2]), list(b = coef(fit), v = vcov(fit)))
case(c("logit y x [fweight = 1 + d]", "margins, dydx(x) noweights force nochainrule df(5)"), effect,
     `el(r(table),6,1)` = effect[[1]] + qt(.975, 5) * effect[[2]])
case("nlcom 2*_b[x], iterate(5)", `el(r(b),1,1)` = 2 * coef(fit)[[2]])

wild <- w + 400 * (seq_len(N) == which.max(x)) + 9 * (seq_len(N) %% 50 == 0); kept <- cooks.distance(lm(wild ~ x)) <= 1
yk <- wild[kept]; xk <- x[kept]; fit <- lm(yk ~ xk); weights <- 1
for (huber in c(TRUE, FALSE)) repeat {
  e <- yk - fitted(fit); spread <- mad(e, constant = 1); reach <- 4.685 * 6 / 7 * spread / .6745; last <- weights
  weights <- if (huber) MASS::psi.huber(e, 2 * spread) else MASS::psi.bisquare(e, reach)
  fit <- lm(yk ~ xk, weights = weights)
  if (max(abs(weights - last)) <= if (huber) .05 else .01) break
}
slope <- mean(MASS::psi.bisquare(e, reach, deriv = 1))
pseudo <- lm(I(fitted(fit) + (1 + 2 / (sum(kept) - 2) * (1 - slope) / slope) / slope * weights * (yk - fitted(fit))) ~ xk)
case(c(sprintf("generate double wild = w + 400*(_n == %d) + 9*(mod(_n, 50) == 0)", which.max(x)), "rreg wild x, tune(6) genwt(trust)"),
     table_of(c("_cons", "x"), coef(fit), vcov(pseudo)), `e(N)` = sum(kept), `trust[1]` = weights[[1]])
