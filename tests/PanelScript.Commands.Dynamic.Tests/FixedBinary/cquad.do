* The cquad commands on an unbalanced panel with gaps, against R's survival::clogit, which is given every sequence of outcomes
* that has a unit's total as an alternative to the observed one.
* Tolerance 1e-6: both sides are Newton's method; the first step's part of the errors comes from numerical derivatives.
import delimited using "data/unbalanced.csv", asdouble clear
drop if mod(7 * id + 3 * year, 11) == 0 | (mod(id, 50) == 0 & year > 2002) | id > 400
* R: library(survival); u = read.csv("data/unbalanced.csv")
*    u = subset(u, (7 * id + 3 * year) %% 11 != 0 & !(id %% 50 == 0 & year > 2002) & id <= 400)
*    choices = function(statistic, skip = 1) do.call(rbind, lapply(split(u, u$id), function(d) {
*        y = tail(d$y, nrow(d) - skip); if (length(unique(y)) < 2) return(NULL)
*        z = as.matrix(expand.grid(rep(list(0:1), length(y)))); z = z[rowSums(z) == sum(y), ]
*        t(apply(z, 1, function(z) c(d$id[1], all(z == y), statistic(z, c(d$y[1], head(z, -1)), tail(d, length(y)))))) }))
*    fit = function(a, ...) clogit(a[, 2] ~ a[, -(1:2)] + strata(a[, 1]), method = "breslow", eps = 1e-11, toler.chol = 1e-13, ...)
*    scores = function(a, b) { s = a[, -(1:2)]; e = exp(drop(s %*% b)); rowsum(s * (a[, 2] - e / ave(e, a[, 1], FUN = sum)), a[, 1]) }

* R: a = choices(function(z, lag, d) c(sum(z * d$x), sum(z * d$w), sum(z * lag))); m = fit(a)
*    robust = vcov(m) %*% crossprod(scores(a, coef(m))) %*% vcov(m)
cquadbasic y id x w
*= _b[x] 0.9222793287
*= _b[y_lag] 0.9085252808
*= _se[y_lag] 0.1320228943
*= e(lk) -493.1751824
*= el(e(ser),1,3) 0.1346624955
margins, dydx(w)
*= el(r(V),1,1) 0.004014212044
cquadbasic y id x w, vce(robust)
*= _se[y_lag] 0.1348311399

* With xtset, time gives the order. A regressor that is constant within units drops out.
xtset id year
gsort -year x
cquadbasic y id x d w, or
*= _b[y_lag] 0.9085252808
sort id year

* R: m = fit(choices(function(z, lag, d) c(sum(z * d$x), sum(z == lag))))
cquadequ y id x
*= _b[x] 0.9040044446
*= _b[y_lag] 0.4726787494
*= _se[y_lag] 0.07330458166

* R: m = fit(choices(function(z, lag, d) c(sum(z * d$x), tail(z, 1), tail(z * d$x, 1), sum(z * lag))))
cquadext y id x
*= _b[x] 0.887640385
*= _b[last:_cons] 0.05525972137
*= _se[last:x] 0.1543930555
*= _b[y_lag] 0.9476734524

* R: static = choices(function(z, lag, d) c(sum(z * d$x), sum(z * d$w)), skip = 0); first = fit(static)
*    second = function(b) { u$q <<- unsplit(lapply(split(u, u$id), function(d) { h = d$x * b[1] + d$w * b[2]
*        if (length(unique(d$y)) < 2) d$y else plogis(h + uniroot(function(a) sum(plogis(h + a) - d$y), c(-50, 50), tol = 1e-13)$root)
*        }), u$id); choices(function(z, lag, d) c(sum(z * d$x), sum(z * d$w), sum(lag * (z - d$q)))) }
*    a = second(coef(first)); m = fit(a); own = scores(a, coef(m)); total = function(b) colSums(scores(second(b), coef(m)))
*    G = sapply(1:2, function(j) (total(coef(first) + 1e-5 * (1:2 == j)) - total(coef(first) - 1e-5 * (1:2 == j))) / 2e-5)
*    all = scores(static, coef(first)) %*% vcov(first) %*% t(G); all[rownames(own), ] = all[rownames(own), ] + own
cquadpseudo y id x w
*= _b[x] 0.8967962144
*= _b[y_lag] 1.110535907
*= el(e(se),1,3) 0.1711062696
*= _se[y_lag] 0.170711092
*= _se[x] 0.07947536813
