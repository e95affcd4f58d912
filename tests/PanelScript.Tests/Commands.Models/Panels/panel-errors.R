source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
folder <- "tests/PanelScript.Tests/Commands.Models/Panels/"
suppressMessages({library(plm); library(sandwich)})
begin("panel-errors", "R's plm and sandwich, and each estimator's textbook formula in dense matrices")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 120); u <- u[order(u$id, u$year), ]; u$d <- u$k
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 120", "replace d = k", "xtset id year")
terms <- c("_cons", "x", "d"); index <- c("id", "year")
shown <- function(command, b, v, ...) case(command, table_of(terms[seq_along(b)], b, v), ...)
before <- function(v, d) v[match(paste(d$id, d$year - 1), paste(d$id, d$year))]
gls <- function(y, X, omega) { W <- solve(omega, X); v <- solve(crossprod(X, W)); list(b = drop(v %*% crossprod(W, y)), v = v) }

# xtreg
means <- aggregate(cbind(w, x, d, n = 1) ~ id, u, sum); means[2:4] <- means[2:4] / means$n
m <- lm(w ~ x + d, means, weights = n); shown("xtreg w x d, be wls", coef(m), vcov(m), `e(r2_b)` = summary(m)$r.squared)
m <- plm(w ~ x + d, u, index = index, model = "random")
shown("xtreg w x d, re sa", coef(m), vcov(m), `e(sigma_u)^2` = ercomp(m)$sigma2[["id"]])
u$mx <- ave(u$x, u$id); u$md <- ave(u$d, u$id)
m <- plm(w ~ x + d + mx + md, u, index = index, model = "random"); v <- vcovHC(m, type = "sss")
named_cre <- c(paste0("xit_vars:", terms), "xt_means:x", "xt_means:d")
case("xtreg w x d, cre sa vce(robust)", table_of(named_cre, coef(m), v), `e(chi2_mundlak)` = coef(m)[4:5] %*% solve(v[4:5, 4:5], coef(m)[4:5]))
case("predict double index", `index[1]` = sum(coef(m) * c(1, unlist(u[1, c("x", "d", "mx", "md")]))))
case("margins, dydx(x)", `el(r(b),1,1)` = coef(m)[["x"]])

# xtserial and xttest3
delta <- transform(u, w = w - before(w, u), x = x - before(x, u), d = d - before(d, u)); delta <- delta[!is.na(delta$w), ]
delta$e <- resid(lm(w ~ 0 + x + d, delta)); delta$last <- before(delta$e, delta); delta <- delta[!is.na(delta$last), ]
m <- lm(e ~ 0 + last, delta)
case("xtserial w x d, output", `r(F)` = (coef(m)[[1]] + 0.5)^2 / vcovCL(m, delta$id, type = "HC1")[1], `r(df_r)` = length(unique(delta$id)) - 1)
e <- resid(lm(w ~ x + d + factor(id), u))
case(c("xtreg w x d, fe", "xttest3"), `r(wald)` = sum(tapply(e^2, u$id, function(s) (mean(s) - mean(e^2))^2 / (var(s) / length(s)))))

# newey, and xtpcse in an unbalanced panel
m <- lm(w ~ x + d, u); X <- model.matrix(m); e <- resid(m); n <- nrow(u); bread <- solve(crossprod(X))
around <- function(omega, X) solve(crossprod(X), t(solve(crossprod(X), t(X) %*% omega %*% X)))
same <- outer(u$id, u$id, "=="); apart <- abs(outer(u$year, u$year, "-"))
shown("newey w x d, lag(2) force", coef(m), around(same * pmax(0, 1 - apart / 3) * outer(e, e), X) * n / (n - 3))
shown("xtpcse w x d, pairwise", coef(m), vcovPC(m, cluster = u$id, order.by = u$year, pairwise = TRUE))
shown("xtpcse w x d, hetonly nmk", coef(m), around(diag(ave(e^2, u$id)), X) * n / (n - 3))
shown("xtpcse w x d, independent", coef(m), vcov(m) * (n - 3) / n)
prais <- function(v, rho, d) ifelse(is.na(before(v, d)), sqrt(pmax(0, 1 - rho^2)) * v, v - rho * before(v, d))
sums <- function(v, d) c(tapply(v, d$id, sum, na.rm = TRUE))
rhos <- function(e, d, type) {
  last <- before(e, d); cross <- sums(e * last, d); size <- sums(e^0, d); dw <- 1 - sums((e - last)^2, d) / sums(e^2, d) / 2
  switch(type, regress = cross / sums(last^2, d), freg = cross / sums(e^2 * !is.na(last) , d), tscorr = cross / sums(e^2, d), dw = dw,
         theil = cross / sums(e^2, d) * (size - 3) / size, nagar = (dw * size^2 + 9) / (size^2 - 9))
}
rho <- weighted.mean(pmin(1, pmax(-1, rhos(e, u, "regress"))), table(u$id))
Z <- apply(X, 2, prais, rho, u); m <- lm(prais(u$w, rho, u) ~ 0 + Z)
shown("xtpcse w x d, correlation(ar1) np1 hetonly", coef(m), around(diag(ave(resid(m)^2, u$id)), Z), `e(rho)` = rho)
for (type in c("regress", "freg", "tscorr", "dw", "theil", "nagar")) {
  rho <- mean(rhos(e, u, type)); Z <- apply(X, 2, prais, rho, u); y <- prais(u$w, rho, u)
  fit <- gls(y, Z, diag(ave(resid(lm(y ~ 0 + Z))^2, u$id)))
  shown(sprintf("xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(%s)", type), fit$b, fit$v, `e(rho)` = rho)
}

# xtregar with gaps: the errors' covariance is written out, given rho and the variance components
g <- u[(u$id + u$year) %% 6 != 0, ]; X <- cbind(1, g$x, g$d); rho <- 0.3
ar <- outer(g$id, g$id, "==") * rho^abs(outer(g$year, g$year, "-")) / (1 - rho^2); C <- solve(t(chol(ar)))
e <- resid(lm(C %*% g$w ~ 0 + I(C %*% X))); one <- rowSums(C); between <- sum(sums(e * one, g)^2 / sums(one^2, g))
error <- (sum(e^2) - between) / (nrow(g) - 120); effect <- (between - 120 * error) / sum(one^2)
omega <- error * ar + effect * outer(g$id, g$id, "=="); fit <- gls(g$w, X, omega); e <- g$w - X %*% fit$b
within <- plm(w ~ x + d, g, index = index)
shown("xtregar w x d if mod(id + year, 6), re rhof(.3)", fit$b, fit$v * drop(t(e) %*% solve(omega, e)) / (nrow(g) - 3), `e(sigma_u)^2` = effect)
centred <- function(v) v - ave(v, u$id); Z <- cbind(centred(u$x), centred(u$d)); rho <- 0
for (step in 1:50) {
  e <- drop(centred(u$w) - Z %*% qr.solve(apply(Z, 2, prais, rho, u), prais(centred(u$w), rho, u)))
  rho <- 1 - sum((e - before(e, u))^2, na.rm = TRUE) / sum(e^2) / 2
  if (step == 1) first <- sum(e * before(e, u), na.rm = TRUE) / sum(e^2)
}
later <- transform(u, w = w - rho * before(w, u), x = x - rho * before(x, u), d = d - rho * before(d, u)); later <- later[!is.na(later$w), ]
m <- plm(w ~ x + d, later, index = index); level <- within_intercept(m); within <- plm(w ~ x + d, u, index = index)
case("xtregar w x d, fe lbi", table_of(terms[-1], coef(m), vcov(m)), `_b[_cons]` = level[[1]] / (1 - rho), `_se[_cons]` = attr(level, "se") / (1 - rho),
     `e(rho_ar)` = rho, `e(d1)` = pbnftest(within)$statistic[[1]], `e(LBI)` = pbnftest(within, test = "lbi")$statistic[[1]])
case("xtregar w x d, rhotype(tscorr) twostep", `e(rho_ar)` = first)

# A balanced panel of four men over eight years, and one long series
w <- read.csv("scripts/data/wagepan.csv"); w$id <- w$nr; terms <- c("_cons", "exper", "married")
say("", 'import delimited using "data/wagepan.csv", asdouble clear', "xtset nr year")
model <- lwage ~ exper + married
case(c("xtreg lwage exper married, re", "xtoverid"), `r(j)` = phtest(model, w, index = index, method = "aux")$statistic[[1]], `r(jdf)` = 2)
robust <- phtest(model, w, index = index, method = "aux", vcov = function(m) vcovHC(m, type = "sss"))$statistic[[1]]
case("xtoverid, robust", `r(j)` = robust); case("xtoverid, cluster(nr)", `r(j)` = robust)
case(c("xtreg lwage exper married, fe vce(robust)", "estat mundlak"), `r(chi2_mundlak)` = robust)
b <- w[w$nr <= 45 | w$nr == 110, ]; say("", "keep if nr <= 45 | nr == 110"); k <- length(unique(b$nr))
m <- lm(model, b); X <- model.matrix(m); sigma <- function(e) crossprod(matrix(e, 8)) / 8
shown("xtpcse lwage exper married, casewise", coef(m), vcovPC(m, cluster = b$nr, order.by = b$year))
fit <- gls(b$lwage, X, sigma(resid(m)) %x% diag(8)); shown("xtgls lwage exper married, panels(correlated)", fit$b, fit$v)
rho <- rep(rhos(resid(m), b, "tscorr"), each = 8); Z <- apply(X, 2, prais, rho, b); serial <- lm(prais(b$lwage, rho, b) ~ 0 + Z)
shown("xtgls lwage exper married, corr(psar1) rhotype(tscorr) nmk", coef(serial), vcov(serial))
shown("xtpcse lwage exper married, corr(psar1) rhotype(tscorr)", coef(serial), around(sigma(resid(serial)) %x% diag(8), Z))
m <- nlme::gls(model, b, weights = nlme::varIdent(form = ~ 1 | nr), method = "ML", control = list(msTol = 1e-14, opt = "optim"))
case("xtgls lwage exper married, panels(heteroskedastic) igls tolerance(1e-12) iterate(500) i(nr) t(year)", `e(ll)` = logLik(m)[1])
say("", 'import delimited using "data/wagepan.csv", asdouble clear', "keep in 1/200", "generate time = _n", "tsset time")
m <- lm(model, w[1:200, ], weights = educ)
shown("newey lwage exper married [aweight = educ], lag(4)", coef(m), NeweyWest(m, lag = 4, prewhite = FALSE, adjust = TRUE))
say("", 'import delimited using "data/empluk.csv", clear', "xtset firm year")
f <- subset(read.csv("scripts/data/empluk.csv"), year >= 1977 & year <= 1983)
case("xtbalance, range(1977 1983) miss(emp)", `_N` = 7 * sum(table(f$firm) == 7))
