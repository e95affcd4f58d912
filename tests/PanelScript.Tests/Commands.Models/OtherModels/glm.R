source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("glm", "R's glm, MASS and sandwich; observed information from the densities of R's stats, by numDeriv")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 150)
u <- transform(u, g = exp(w / 3), n = k + 2 + d, f = 1 + id %% 3, e = 1 + id %% 4, rare = y * (id %% 3 == 0))
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 150", "generate double g = exp(w/3)",
    "generate n = k + 2 + d", "generate f = 1 + mod(id, 3)", "generate e = 1 + mod(id, 4)", "generate rare = y*(mod(id, 3) == 0)")
tight <- glm.control(1e-15, 200); terms <- c("_cons", "x", "d"); X <- cbind(1, u$x, u$d)
expected <- function(options, y, family, dispersion = NULL, ...) {
  m <- glm(as.formula(paste(y, "~ x + d")), family, u, control = tight, ...)
  case(paste(sub(",", " x d,", options), "irls"), table_of(terms, coef(m), vcov(m, dispersion = dispersion)), `e(deviance)` = deviance(m))
  invisible(m)
}
m <- expected("glm w,", "w", gaussian()); expect(`e(ll)` = logLik(m), `e(phi)` = summary(m)$dispersion)
expected("glm g, link(log)", "g", gaussian("log"))
expected("glm g, family(gamma)", "g", Gamma())
expected("glm g, family(igaussian) link(log)", "g", inverse.gaussian("log"))
expected("glm k, family(poisson) link(power 0.5)", "k", poisson("sqrt"), start = c(1, 0, 0))
m <- expected("glm k, family(nbinomial 0.5)", "k", MASS::negative.binomial(2), 1); expect(`e(ll)` = logLik(m))
m <- expected("glm k, family(binomial n) link(cloglog)", "cbind(k, n - k)", binomial("cloglog"))
expect(`e(ll)` = logLik(m), `e(aic)` = AIC(m) / nrow(u))
case(c("predict double mu", "predict double pearson, pearson", "predict double deviance, deviance", "predict double response, response"),
     `mu[3]` = fitted(m)[[3]] * u$n[3], `pearson[3]` = resid(m, "pearson")[[3]], `deviance[3]` = resid(m)[[3]],
     `response[3]` = u$k[3] - fitted(m)[[3]] * u$n[3])
expected("glm rare, family(binomial) link(log) eform", "rare", binomial("log"), start = c(-2, 0, 0))
m <- glm(1 - y ~ x + d, binomial("cloglog"), u, control = tight)
case("glm y x d, family(binomial) link(loglog) irls", table_of(terms, -coef(m), vcov(m)))
m <- glm(k ~ x + d + offset(log(e)), quasipoisson, u, weights = f, control = tight)
case("glm k x d [aweight=f], family(poisson) exposure(e) scale(x2)", table_of(terms, coef(m), vcov(m)))
m <- glm(k ~ 0 + x + d, poisson, u[rep(seq_len(nrow(u)), u$f), ], control = tight)
case("glm k x d [fweight=f], family(poisson) noconstant scale(dev)",
     table_of(terms[-1], coef(m), vcov(m) * deviance(m) / df.residual(m)), `e(ll)` = logLik(m))
m <- glm(k / n ~ x + d, quasibinomial, u, control = tight)
case(c("generate double share = k/n", "glm share x d, family(binomial) vce(cluster id)"),
     table_of(terms, coef(m), sandwich::vcovCL(m, ~id, type = "HC0")))
m <- MASS::glm.nb(k ~ x + d, u, control = glm.control(1e-12, 100))
case("glm k x d, family(nbinomial ml) irls", table_of(terms, coef(m), vcov(m)), `e(ll)` = logLik(m))

fit <- maximise(function(b) dexp(u$g, exp(-X %*% b), log = TRUE), rep(0, 3))
fit$v <- fit$v * sum((u$g / exp(X %*% fit$b) - 1)^2) / (nrow(u) - 3)
case("glm g x d, family(gamma) link(log) ml", table_of(terms, fit$b, fit$v), `e(ll)` = fit$ll)
case("margins, dydx(x)", margin(function(b) mean(exp(X %*% b)) * b[2], fit))
case(c("generate double huge = g*1e12", "glm huge x d, family(gamma) link(log)"), table_of(c(NA, "x", "d"), fit$b, fit$v))

say("", "* A constraint is a model with fewer regressors and an offset.", "constraint 1 x = 2*d", "constraint define 2 _cons = -0.25")
m <- glm(y ~ 0 + I(2 * x + d), binomial, u, offset = rep(-0.25, nrow(u)), control = tight)
for (command in c("glm y x d, family(binomial) constraints(1 2)", "logit y x d, constraints(1-2)"))
  case(command, table_of("d", coef(m), vcov(m)), table_of("x", 2 * coef(m), 4 * vcov(m)), `_b[_cons]` = -0.25,
       `e(ll)` = logLik(m), `e(rank)` = 1, `e(df_m)` = 1)
m <- glm(k ~ I(2 * x + d), poisson, u, control = tight)
case(c("matrix C = (1, -2, 0, 0)", "poisson k x d, constraints(C) vce(robust)"),
     table_of(c("_cons", "d"), coef(m), sandwich::vcovCL(m, type = "HC0")))
z <- 2 * u$x + u$d; cuts <- length(unique(u$o)) - 1; rank <- match(u$o, sort(unique(u$o)))
fit <- maximise(function(b) log(pnorm(c(b[-1], Inf)[rank] - b[1] * z) - pnorm(c(-Inf, b[-1])[rank] - b[1] * z)), c(0, 1:cuts - 2))
case("oprobit o x d, constraints(1)", table_of(c("d", paste0("/cut", 1:cuts)), fit$b, fit$v), `e(ll)` = fit$ll)
fit <- maximise(function(b) dnbinom(u$k, exp(-b[3]), mu = exp(b[1] + b[2] * z), log = TRUE), c(0, 0, 0))
case("nbreg k x d, constraints(1)", table_of(c("_cons", "d", "/lnalpha"), fit$b, fit$v), `e(alpha)` = exp(fit$b[3]))
three <- pmin(u$k, 2) + 1
fit <- maximise(function(b) { e <- cbind(0, b[1] + b[3] * u$x, b[2] + b[3] * u$x); e[cbind(seq_along(three), three)] - log(rowSums(exp(e))) }, c(0, 0, 0))
case(c("generate three = min(k, 2) + 1", "constraint 3 [2 = 3]", "mlogit three x, baseoutcome(1) constraints(3)"),
     table_of(c("2:_cons", "3:_cons", "3:x"), fit$b, fit$v), `e(ll)` = fit$ll)
