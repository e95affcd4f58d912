source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("profiles", "R's glm, lm, pscl and car, and each definition written in R")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 100)
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 100", "set type double")
attach(u, warn.conflicts = FALSE); tight <- glm.control(1e-15, 100)
logit <- glm(y ~ x + d, binomial, control = tight); fit <- list(b = unname(coef(logit)), v = vcov(logit))
at <- function(x, d) function(b) plogis(b[1] + b[2] * x + b[3] * d); p <- function(x, d) at(x, d)(fit$b); z <- qnorm(.975)

one <- delta(at(1, mean(d)), fit)
case(c("logit y x d", "prvalue, x(x=1) save delta"), `r(p1)` = one[1], `r(p0)` = 1 - one[1], `r(p1_lo)` = one[1] - z * one[2])
change <- delta(function(b) at(max(x), median(d))(b) - at(1, mean(d))(b), fit)
case("prvalue, x(x = max) rest(median) diff brief all", `r(dp1)` = change[1], `r(dp1_hi)` = change[1] + z * change[2])
case("prchange, x(d=1) fromto help", `el(r(change),1,1)` = p(max(x), 1) - p(min(x), 1), `el(r(change),2,2)` = p(mean(x), 1) - p(mean(x), 0),
     `el(r(change),1,3)` = p(mean(x) + .5, 1) - p(mean(x) - .5, 1), `el(r(change),1,4)` = p(mean(x) + sd(x) / 2, 1) - p(mean(x) - sd(x) / 2, 1),
     `el(r(change),1,5)` = p(mean(x), 1) * (1 - p(mean(x), 1)) * fit$b[2])
case(c("prgen x, from(-1) to(1) gap(.5) generate(g) ci", "prgen x, ncases(3) generate(h)"), `gx[4]` = .5, `gp1[5]` = one[1],
     `gp1ub[5]` = one[1] + z * one[2], `hp0[3]` = 1 - p(max(x), mean(d)))
pseudo <- NULL; invisible(capture.output(pseudo <- pscl::pR2(logit))); index <- predict(logit); right <- sum((fitted(logit) >= .5) == y)
case("fitstat", `r(r2_mf)` = pseudo[["McFadden"]], `r(r2_ml)` = pseudo[["r2ML"]], `r(r2_cu)` = pseudo[["r2CU"]], `r(statabic)` = BIC(logit),
     `r(r2_mfadj)` = 1 - (pseudo[["llh"]] - 3) / pseudo[["llhNull"]], `r(r2_mz)` = var(index) / (var(index) + pi^2 / 3),
     `r(r2_ef)` = 1 - sum((y - fitted(logit))^2) / sum((y - mean(y))^2), `r(r2_ctadj)` = (right - max(table(y))) / (length(y) - max(table(y))))
case("linktest", `r(t)` = coef(summary(glm(y ~ index + I(index^2), binomial, control = tight)))[3, 3], `_b[x]` = fit$b[2])
case("collin x d k", `r(m_vif)` = mean(car::vif(lm(w ~ x + d + k))))
slope <- p(mean(x), mean(d)) * (1 - p(mean(x), mean(d))) * fit$b[2]
case("mfx, nose force", `el(e(Xmfx_dydx),1,1)` = slope, `el(e(Xmfx_se_dydx),1,1)` = 0)

s <- survival::survreg(survival::Surv(w) ~ x, dist = "gaussian", rel.tolerance = 1e-13); se <- sqrt(vcov(s)[3, 3])
case(c("intreg w w x", "_diparm lnsigma, exp label(sigma) noprob"), `r(est)` = s$scale, `r(se)` = s$scale * se, `r(lb)` = s$scale * exp(-z * se))
case("_diparm lnsigma, function(exp(-@)) derivative(-exp(-@)) prob", `r(lb)` = exp(-z * se) / s$scale)
case("_diparm lnsigma, tanh", `r(est)` = tanh(log(s$scale)))
case("_diparm lnsigma, invlogit", `r(est)` = plogis(log(s$scale)))

say("", "* Antithetic draws have the estimates as their mean. What simqi makes of each draw is written out beside it.")
case(c("set seed 1", "estsimp logit y x d, sims(4000) antisim", "summarize b1"), `r(mean)` = fit$b[2], `r(N)` = 4000)
say(sprintf("assert abs(r(sd)/%.8g - 1) < .05", sqrt(fit$v[2, 2])), "correlate b2 b3", sprintf("assert abs(r(rho) - %.8g) < .05", cov2cor(fit$v)[1, 3]))
case(c("setx median", "setx x mean if d == 1"), `el(mrt_xc,1,1)` = mean(x[d == 1]), `el(mrt_xc,1,2)` = median(d))
case("setx (x d) [3], noinher", `el(mrt_xc,1,1)` = x[3])
say("setx x sqrt(4) d 1", "simqi, pr genpr(no yes) fd(prval(1) genpr(up down)) changex(d 0 1 & x 1 -1 d 0 0) listx",
    "assert reldif(yes, invlogit(2*b1 + b2 + b3)) < 1e-12 & reldif(no, 1 - yes) < 1e-12",
    "assert reldif(up, yes - invlogit(2*b1 + b3)) < 1e-12 & reldif(down, invlogit(b3 - b1) - invlogit(b3 + b1)) < 1e-12",
    "matrix shown = r(table)", "_pctile yes, percentiles(2.5)", "assert reldif(r(r1), shown[2,3]) < 1e-12",
    "sumqi up", "assert mreldif(r(table), shown[3,1...]) < 1e-12",
    "estsimp oprobit o x, dropsims sims(4000)", "setx x 1", "simqi, prval(1) genpr(middle) pv genpv(category)",
    "assert reldif(middle, normal(b3 - b1) - normal(b2 - b1)) < 1e-10",
    "generate surprise = (category == 1) - middle", "summarize surprise", "assert abs(r(mean)) < 4*r(sd)/sqrt(r(N))",
    "estsimp mlogit o x, baseoutcome(0) genname(m)", "setx x 1", "simqi, prval(2) genpr(top)",
    "assert reldif(top, exp(m3 + m4)/(1 + exp(m1 + m2) + exp(m3 + m4))) < 1e-10 in 1/1000",
    "generate n = k*(1 + mod(year, 4))", "estsimp nbreg n x, genname(c) sims(4000)", "setx x 1",
    "simqi, ev genev(rate) prval(0) genpr(none) genpv(count)",
    "assert reldif(rate, exp(c1 + c2)) < 1e-10 & reldif(none, (1 + exp(c3)*rate)^(-exp(-c3))) < 1e-10",
    "replace surprise = count - rate", "summarize surprise", "assert abs(r(mean)) < 4*r(sd)/sqrt(r(N))",
    "estsimp regress w x, genname(r) sims(4000)", "setx x 1", "simqi, genev(level) tfunc(exp)", "simqi, genpv(drawn)",
    "assert reldif(level, exp(r1 + r2 + r3/2)) < 1e-10",
    "summarize r3", sprintf("assert abs(r(mean)/%.8g - 1) < .01", sigma(lm(w ~ x))^2),
    "summarize drawn", sprintf("assert abs(r(sd)/%.8g - 1) < .05", sigma(lm(w ~ x))))

case(c("program aside", "    _estimates hold kept, restore nullok", "    regress w d", "end", "logit y x d", "aside"), `_b[x]` = fit$b[2])
case(c("_estimates hold kept, copy", "regress w d if id < 9", "_estimates unhold kept, not", "estimates unhold kept", "count if e(sample)"),
     `r(N)` = length(y), `_b[x]` = fit$b[2])
case("listcoef x, factor help", `el(r(table),1,5)` = exp(fit$b[2] * sd(x)))
case("listcoef, percent", `el(r(table),2,4)` = 100 * expm1(fit$b[3]))
