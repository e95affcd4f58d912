source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
folder <- "tests/PanelScript.Tests/Commands.Models/Postestimation/"
suppressMessages({library(emmeans); library(lmtest); library(sandwich); library(pROC)})
begin("after-a-fit", "R's emmeans, car, lmtest and pROC; margins and their influence functions are written out")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 200); u <- u[order(u$id, u$year), ]
u <- transform(u, a = factor(c(1, 2, 4, 8)[1 + (id %% 7) %% 4]), b = factor(o))
load <- c('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 200")
say(load, "generate a = 2^mod(mod(id, 7), 4)", "generate b = o", "regress w i.a##i.b x")
cell <- function(matrix, row, values) named(values, sprintf("el(r(%s),%d,%d)", matrix, row, seq_along(values)))
table_is <- function(s, matrix = "table", sign = 1) c(cell(matrix, 1, sign * s$estimate), cell(matrix, 2, s$SE))

# contrast and pwcompare
m <- lm(w ~ a * b + x, u); means <- suppressMessages(emmeans(m, ~a)); cells <- emmeans(m, ~ a * b)
by <- function(method, ...) summary(contrast(means, method, ...))
case("contrast a##b, asbalanced", cell("F", 1, car::Anova(update(m, contrasts = list(a = contr.sum, b = contr.sum)), type = 3)[c("a", "b", "a:b"), "F value"]))
case("contrast a b, overall noeffects", `el(r(F),1,3)` =
  local({ L <- rbind(contrast(means, "consec")@linfct, contrast(suppressMessages(emmeans(m, ~b)), "consec")@linfct); car::linearHypothesis(m, L)$F[2] }))
case("contrast r.a, nowald", table_is(by("trt.vs.ctrl")))
case("contrast rb4.a", table_is(by("trt.vs.ctrl", ref = 3)))
case("contrast r(4 8).a", table_is(by("trt.vs.ctrl")[2:3, ]))
case("contrast ar.a", table_is(by("consec"))); case("contrast a.a", table_is(by("consec"), sign = -1))
case("contrast g.a", table_is(by("eff")))
sizes <- c(table(u$a)); case("contrast gw.a", table_is(by(as.data.frame(diag(4) - sizes / sum(sizes)))))
case("contrast h.a j.a", table_is(by(list(h1 = c(3, -1, -1, -1) / 3, h2 = c(0, 2, -1, -1) / 2, h3 = c(0, 0, 1, -1), j1 = c(-1, 1, 0, 0), j2 = c(-1, -1, 2, 0) / 2))))
case("contrast p.a", table_is(by(as.data.frame(contr.poly(4, c(1, 2, 4, 8)) / 2)))); case("contrast q.a", table_is(by(as.data.frame(contr.poly(4) / 2))))
case("contrast {a -1 .5 .5}", table_is(by(list(one = c(-1, 0.5, 0.5, 0)))))
case("contrast r.a#ar.b, effects", table_is(local({ s <- summary(contrast(cells, interaction = c("trt.vs.ctrl", "consec"))); s[c(1, 4, 2, 5, 3, 6), ] })))
case("contrast a@b", cell("df", 1, c(9, 3, 3, 3)), `el(r(F),1,3)` = car::linearHypothesis(m, contrast(cells, "consec", by = "b")@linfct[4:6, ])$F[2])
case("contrast r.a, asobserved", table_is(summary(contrast(suppressMessages(emmeans(m, ~a, weights = "proportional")), "trt.vs.ctrl"))))
for (method in c("bonferroni", "sidak", "scheffe")) {
  s <- summary(contrast(means, "revpairwise"), infer = TRUE, adjust = method)[c(1, 2, 4, 3, 5, 6), ]
  case(sprintf("pwcompare a, mcompare(%s) effects cimargins", method), table_is(s, "table_vs"), cell("table_vs", 4, s$p.value), cell("table_vs", 6, s$upper.CL))
}
case("pwcompare a, sort", cell("b_vs", 1, sort(s$estimate)))
m <- lm(w ~ a * x, u); case(c("regress w i.a##c.x", "contrast r.a#c.x"), table_is(summary(contrast(emtrends(m, ~a, "x"), "trt.vs.ctrl"))))
counts <- table(u$a, u$b)
case(c("mlogit b i.a, baseoutcome(0)", "contrast r.a, equation(2) rrr"), `el(r(table),1,1)` = counts[2, 3] / counts[2, 1] / (counts[1, 3] / counts[1, 1]))

# test, mtest, and the diagnostics of a regression
m <- lm(w ~ x + d + k, u); p <- coef(summary(m))[-1, 4]; say("", "regress w x d k")
adjusted <- function(values, column = 4) named(values, sprintf("el(r(mtest),%d,%d)", 1:3, column))
case("test x d k, mtest", adjusted(coef(summary(m))[-1, 3]^2, 1)); case("test x d k, mtest(holm)", adjusted(p.adjust(p, "holm")))
case("test x d k, mtest(bonferroni)", adjusted(p.adjust(p, "bonferroni")))
case("estat vif", named(sort(car::vif(m), TRUE), sprintf("r(vif_%d)", 1:3)))
X <- model.matrix(m); case("vif, uncentered", `r(vif_1)` = max(diag(solve(crossprod(X))) * colSums(X^2)))
case("estat hettest, normal", `r(chi2)` = bptest(m, ~ fitted(m), studentize = FALSE)$statistic[[1]])
case("hettest, rhs iid", `r(chi2)` = bptest(m)$statistic[[1]])
case("estat hettest i.a, fstat", `r(F)` = summary(lm(resid(m)^2 ~ u$a))$fstatistic[[1]])
case("estat ovtest", `r(F)` = resettest(m, 2:4)$statistic[[1]])
case("ovtest, rhs", `r(F)` = anova(m, lm(w ~ poly(x, 4) + d + poly(k, 4), u))$F[2], `r(df)` = 6)
case(c("preserve", "parmest, norestore label level(90 95) stars(.05 1e-90) idnum(7) idstr(w) escal(N) emac(cmd) format(prob %5.3f) rename(p prob) list(parm)"),
     `estimate[2]` = coef(m)[["d"]], `min90[1]` = confint(m, "x", 0.9)[1], `prob[2]` = p[["d"]], `es_1[4]` = nrow(u), `strlen(stars[3])` = sum(p[["k"]] <= c(0.05, 1e-90)))
case(c("restore, preserve", "parmest, eform saving(ratios)", "use ratios, clear"), `max95[1]` = exp(confint(m, "x")[2])); say("restore")

# Goodness of fit, and ROC curves
tight <- glm.control(1e-14)
m <- glm(k ~ x, poisson, u, control = tight); case(c("poisson k x", "estat gof"), `r(chi2_d)` = deviance(m), `r(chi2_p)` = sum(resid(m, "pearson")^2))
patterns <- aggregate(cbind(y, n = 1) ~ a + b, u, sum); m <- glm(cbind(y, n - y) ~ a + b, binomial, patterns, control = tight)
case(c("logit y i.a i.b", "lfit"), `r(chi2)` = sum(resid(m, "pearson")^2), `r(df)` = df.residual(m))
m <- glm(y ~ x + a, binomial, u, control = tight); chance <- fitted(m); tenth <- cut(chance, c(0, quantile(chance, 1:9 / 10, type = 2), 1))
seen <- xtabs(cbind(u$y, 1 - u$y) ~ tenth); expected <- xtabs(cbind(chance, 1 - chance) ~ tenth)
case(c("logit y x i.a", "estat gof, group(10) table"), `r(chi2)` = sum((seen - expected)^2 / expected), `r(df)` = 8)
case("estat gof, group(10) outsample all", `r(df)` = 10)
curve <- function(score, rows = TRUE) roc(u$y[rows], score[rows], levels = 0:1, direction = "<")
case("roctab y k, detail", `r(area)` = auc(curve(u$k))[1], `r(se)` = sqrt(var(curve(u$k))), `r(lb)` = ci.auc(curve(u$k))[1])
case("roccomp y k x, graph summary", `r(chi2)` = roc.test(curve(u$k), curve(u$x))$statistic[[1]]^2)
case("roccomp y x, by(d)", `r(chi2)` = roc.test(curve(u$x, u$d == 0), curve(u$x, u$d == 1), paired = FALSE)$statistic[[1]]^2)

# margins
set <- function(...) model.matrix(~ x + a, transform(u, ...)); level <- function(k) factor(k, levels(u$a))
fit <- list(b = coef(m), v = vcov(m)); average <- function(X, b, rows = TRUE) mean(plogis(X %*% b)[rows])
gap <- function(b, ...) average(set(a = level(2), ...), b) - average(set(a = level(1), ...), b)
case("margins r.a, plot", margin(gap, fit))
case("margins a, contrast(effects)", margin(gap, fit))
case("margins a, pwcompare(effects) mcompare(sidak)", named(delta(gap, fit), c("el(r(table_vs),1,1)", "el(r(table_vs),2,1)")))
case("margins r.a, at(x=(0 1)) contrast(atcontrast(r._at))", margin(function(b) gap(b, x = 1) - gap(b, x = 0), fit))
case("margins r2.a, at(x=(0 1)) over(d) contrast(atjoint overjoint)", `el(r(df),1,1)` = 2)
groups <- margin(function(b) average(set(), b, u$d == 1) - average(set(), b, u$d == 0), fit)
case("margins, over(r.d)", groups); case("margins, over(d) contrast(overcontrast(ar))", groups)
case("margins, predict(pr) predict(xb) contrast(predictcontrast(r))", margin(function(b) mean(set() %*% b) - average(set(), b), fit))
case("margins, subpop(d if x > 0)", margin(function(b) average(set(), b, u$d == 1 & u$x > 0), fit), `r(N_sub)` = sum(u$d == 1 & u$x > 0))
case(c("preserve", "margins a, at(x=(0 1)) saving(cells)", "use cells, clear"),
     named(delta(function(b) average(set(x = 1, a = level(2)), b), fit), c("_margin[6]", "_se_margin[6]")), `_at1[6]` = 1, `_m1[6]` = 2)
say("restore")
unconditional <- function(each, b, v, scores, by, rows = rep(TRUE, length(by))) {
  own <- rowsum(rows * (each(b) - mean(each(b)[rows])) / sum(rows), by)
  influence <- own + scores %*% v %*% numDeriv::grad(function(b) mean(each(b)[rows]), b)
  named(c(mean(each(b)[rows]), sqrt(sum(influence^2) * nrow(own) / (nrow(own) - 1))), c("el(r(b),1,1)", "sqrt(el(r(V),1,1))"))
}
slope <- function(b) b[[2]] * dlogis(drop(set() %*% b))
case(c("logit y x i.a, vce(robust)", "margins, dydx(x) vce(unconditional)"), unconditional(slope, coef(m), vcov(m), estfun(m), seq_len(nrow(u))))
case(c("logit y x i.a, vce(cluster id)", "margins r.a, vce(unconditional) subpop(d)"),
     unconditional(function(b) drop(plogis(set(a = level(2)) %*% b) - plogis(set(a = level(1)) %*% b)), coef(m), vcov(m), rowsum(estfun(m), u$id), u$id, u$d == 1))

# Wooldridge's dynamic probit in one group, with 60 fixed nodes
s <- transform(u, last = ave(y, id, FUN = function(y) c(NA, head(y, -1))), first = ave(y, id, FUN = function(y) y[1])); s <- s[!is.na(s$last), ]
X <- cbind(s$last, s$x, s$first, 1); nodes <- lme4::GHrule(60)
dynamic <- maximise(function(b) log(drop(sapply(nodes[, 1], function(z) exp(rowsum(pnorm((2 * s$y - 1) * (X %*% b[1:4] + b[5] * z), log.p = TRUE), s$id))) %*% nodes[, 2])), c(0.5, 0.5, 1, -0.5, 0.7))
case(c("xtset id year", "xtunbal y L.y x, by(none) means(none) vce(robust) intpoints(40)", "margins, vce(unconditional)"),
     unconditional(function(b) drop(pnorm(X %*% b[1:4] / sqrt(1 + b[5]^2))), dynamic$b, dynamic$v, dynamic$scores, s$id))

# statsby
u$last <- u$x[match(paste(u$id, u$year - 1), paste(u$id, u$year))]
case(c("preserve", "statsby _b _se n=e(N), by(year) clear nodots verbose: regress w L.x"), `missing(_eq2_n[1])` = 1,
     `_stat_1[3]` = coef(lm(w ~ last, u, year == 2003))[[2]], `_se_cons[3]` = sqrt(vcov(lm(w ~ last, u, year == 2003))[1]))
case(c("restore", "statsby mean=r(mean), by(id, missing) total saving(means, double) nolegend noisily: summarize x if k > 0 & id < 4", "use means, clear"),
     `mean[2]` = mean(u$x[u$id == 2 & u$k > 0]), `mean[4]` = mean(u$x[u$id < 4 & u$k > 0]))
