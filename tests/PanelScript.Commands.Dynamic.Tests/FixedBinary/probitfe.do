* probitfe and logitfe against alpaca 0.3.5 and R's glm, on an unbalanced panel with gaps.
* Tolerance 2e-6: alpaca's scoring converges linearly for the probit, and stops on the deviance.
import delimited using "data/unbalanced.csv", asdouble clear
drop if mod(7 * id + 3 * year, 11) == 0 | (mod(id, 50) == 0 & year > 2002)
generate f = 1 + mod(id + year, 3)
xtset id year
* R: u = read.csv("data/unbalanced.csv"); u = subset(u, (7 * id + 3 * year) %% 11 != 0 & !(id %% 50 == 0 & year > 2002))
*    u = transform(u, f = 1 + (id + year) %% 3)
*    u$ly = u$y[match(paste(u$id, u$year - 1), paste(u$id, u$year))]
*    u = subset(u, !is.na(ly)); tight = feglmControl(dev.tol = 1e-15, center.tol = 1e-12, iter.max = 200)
*    fit = function(formula, link, data = u) alpaca::feglm(formula, data, binomial(link), control = tight)

* R: m = fit(y ~ ly + x | id + year, "probit"); a = getAPEs(m); n = m$nobs
probitfe y L.y x, nocorrection
*= e(N) 2471
*= _b[L.y] -0.136258053
*= el(e(b2),1,1) -0.01952289761
*= el(e(b2),1,2) 0.09659648162

* With the whole population at hand, only the estimation adds to the average effects' errors, which is alpaca's default.
probitfe y L.y x, nocorrection population(`=e(N) + e(N_drop)')
*= el(e(V2),1,1) 9.761197924e-05
*= el(e(V2),1,2) 5.230519278e-06
scalar rows = e(N) + e(N_drop)

* alpaca divides the average effects by all rows, but their bias by the rows that are left. Here its bias is put over all rows too.
* R: c = biasCorr(m, L = 2L); plain = c; class(plain) = "feglm"; plain$bandwidth = NULL
*    before = getAPEs(plain)$delta; a = getAPEs(c); after = before + (a$delta - before) * n["nobs"] / n["nobs.full"]
probitfe y L.y x, analytical lags(2) population(`=rows')
*= _b[L.y] 0.2491738082
*= _b[x] 0.5027237005
*= _se[L.y] 0.06695443044
*= el(e(b2),1,1) 0.04615829544
*= el(e(b2),1,2) 0.09149177527
*= el(e(V2),2,2) 2.084684841e-05
predict double p
summarize p
*= r(Var) 0.07005631939
margins, dydx(x)
*= el(r(b),1,1) 0.152208405

* R: m = fit(y ~ ly + x | id, "logit"); c = biasCorr(m, L = 1L); plain = c; class(plain) = "feglm"; plain$bandwidth = NULL
*    before = getAPEs(plain)$delta; after = before + (getAPEs(c)$delta - before) * m$nobs["nobs"] / m$nobs["nobs.full"]
gsort -year x
logitfe y L.y x, lags(1) teffects(no) tbias(no) or
*= _b[L.y] 0.7852578664
*= _se[x] 0.06109675769
*= el(e(b2),1,1) 0.09100263067
*= el(e(b2),1,2) 0.09613825141
sort id year

* R: c = biasCorr(fit(y ~ ly + x | year, "logit"))
logitfe y L.y x, ieffects(no) ibias(no)
*= _b[x] 0.6906212994

* Factors and interactions: each variable's effect goes through every column that it is in.
* R: s = subset(u, id <= 300); all = nrow(s); s = subset(s, ave(y, id) > 0 & ave(y, id) < 1)
*    g = glm(y ~ factor(f) * x + I(x^2) + factor(id), binomial, s, control = list(epsilon = 1e-14))
*    p = function(...) sum(predict(g, transform(s, ...), type = "response")) / all
logitfe y i.f##c.x c.x#c.x if id <= 300 & L.y < ., nocorrection teffects(no)
*= _b[3.f#c.x] 0.02474490558
*= _se[x] 0.141135594
*= el(e(b2),1,2) 0.02053501171
*= el(e(b2),1,3) 0.1098194501

* The jackknives, from alpaca's fits to the parts. There are seven periods, so the fourth is in both halves.
* R: s = subset(u, id <= 120); ids = unique(s$id); N = length(ids); rank = match(s$id, ids)
*    part = function(rows) { m = fit(y ~ x | id + year, "logit", s[rows, ]); c(coef(m), getAPEs(m)$delta) }
*    average = function(parts) rowMeans(sapply(parts, part)); whole = part(rank > 0)
*    units = list(rank <= ceiling(N / 2), rank > floor(N / 2)); periods = list(s$year <= 2005, s$year >= 2005)
*    halfN = average(units); halfT = average(periods)
*    lessN = average(lapply(1:N, function(i) rank != i)); lessT = average(lapply(2002:2008, function(t) s$year != t))
keep if id <= 120
generate used = L.y < .
logitfe y x if used, jackknife
*= _b[x] 0.7750026298
*= el(e(b2),1,1) 0.1077257914
logitfe y x if used, jackknife ss2 tbias(no)
*= _b[x] 0.7974424557
logitfe y x if used, jackknife ss1
*= _b[x] 0.6186504451
logitfe y x if used, jackknife js
*= _b[x] 0.7590552033
logitfe y x if used, jackknife sj
*= _b[x] 0.6569353796
logitfe y x if used, jackknife jj
*= _b[x] 0.6409879531

* estat compare, all. The GMM row is held to xtabond2, which has tests of its own.
* R: u = read.csv("data/unbalanced.csv")
*    u$ly = u$y[match(paste(u$id, u$year - 1), paste(u$id, u$year))]; u = subset(u, !is.na(ly))
*    g = glm(y ~ ly + x, binomial("probit"), u, control = list(epsilon = 1e-14))
*    p = function(lag) mean(predict(g, transform(u, ly = lag), type = "response"))
*    m = fit(y ~ ly + x | id, "probit", u); c = biasCorr(m, L = 1L); plain = c; class(plain) = "feglm"; plain$bandwidth = NULL
*    before = getAPEs(plain)$delta; after = before + (getAPEs(c)$delta - before) * m$nobs["nobs"] / m$nobs["nobs.full"]
import delimited using "data/unbalanced.csv", asdouble clear
xtset id year
xtunbal y L.y x
estat compare, all
matrix effects = r(ame)
matrix errors = r(se_ame)
*= el(effects,1,1) 0.4336214544
*= el(effects,1,3) 0.09796547665
margins, dydx(L.y)
assert reldif(el(r(b),1,1), effects[1,2]) < 1e-10
xtabond2 y L.y x, gmm(y, lag(2 4)) iv(x) noleveleq twostep robust
assert reldif(_b[L.y], effects[1,4]) < 1e-10 & reldif(_se[L.y], errors[1,4]) < 1e-10
