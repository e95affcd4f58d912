source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("surveys", "R's survey package; for the jackknife, R's fits without each row or cluster")
suppressMessages(library(survey)); tight <- glm.control(1e-15, 100)
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 40)
u <- transform(u, weight = 1 + id %% 3 + d / 2, layer = id %% 4, size = 20 + 10 * (id %% 4), part = as.numeric(id > 9 & year > 2002), m = cos(id + year),
               lonely = ifelse(id == 1, 9, id %% 4), t = ceiling(8 * exp(-w / 3)))
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 40", "generate weight = 1 + mod(id, 3) + d/2", "generate layer = mod(id, 4)",
    "generate size = 20 + 10*layer", "generate part = id > 9 & year > 2002", "generate double m = cos(id + year)", "generate lonely = cond(id == 1, 9, layer)",
    "generate t = ceil(8*exp(-w/3))", "svyset id [pweight=weight], strata(layer) fpc(size) vce(linearized)")
design <- svydesign(~id, strata = ~layer, weights = ~weight, fpc = ~size, data = u); names <- c("_cons", "x", "m")
agree <- function(command, names, fit) { case(command, table_of(names, coef(fit), vcov(fit))); invisible(fit) }
agree("svy: mean w x", c("w", "x"), svymean(~ w + x, design)); expect(`e(df_r)` = degf(design), `e(N_pop)` = sum(u$weight))
agree("svy: total k", "k", svytotal(~k, design))
agree("svy: proportion d", c("0.d", "1.d"), svymean(~ factor(d), design))
agree("svy: mean w, over(d)", c("c.w@0.d", "c.w@1.d"), svyby(~w, ~d, design, svymean, covmat = TRUE))
agree("svy, subpop(part): total k", "k", svytotal(~k, subset(design, part == 1))); expect(`e(N)` = nrow(u), `e(N_sub)` = sum(u$part))
fit <- agree("svy: regress w x m", names, svyglm(w ~ x + m, design))
f <- drop(coef(fit)[-1] %*% solve(vcov(fit)[-1, -1], coef(fit)[-1])) * (degf(design) - 1) / (2 * degf(design))
expect(`e(F)` = f); case("test x m", `r(F)` = f, `r(df_r)` = degf(design) - 1)
agree("svy, subpop(if part) or level(90): logit y x m", names, svyglm(y ~ x + m, subset(design, part == 1), family = quasibinomial, control = tight))
agree("svy linearized, irr: poisson k x m", names, svyglm(k ~ x + m, design, family = quasipoisson, control = tight))
agree("svy: glm k x m, family(poisson)", names, svyglm(k ~ x + m, design, family = quasipoisson, control = tight))
agree(c("stset t, failure(y)", "svy: stcox x m"), names[-1], svycoxph(Surv(t, y) ~ x + m, design, method = "breslow", control = coxph.control(eps = 1e-11, toler.chol = 1e-13)))
agree(c("svyset [pweight=weight], strata(layer)", "svy: mean w"), "w", svymean(~w, svydesign(~1, strata = ~layer, weights = ~weight, data = u)))
for (rule in list(c("certainty", "certainty"), c("scaled", "average"), c("centered", "adjust"))) {
  options(survey.lonely.psu = rule[2])
  agree(c(sprintf("svyset [pweight=weight], psu(id) strata(lonely) singleunit(%s)", rule[1]), "svy: mean w"), "w",
        svymean(~w, svydesign(~id, strata = ~lonely, weights = ~weight, data = u)))
}
case(c("svyset, clear", "capture svy: mean w"), `_rc` = 119)

jackknife <- function(command, names, statistic, by, rows = u, mse = FALSE) {
  whole <- statistic(rows); left <- matrix(sapply(unique(by), function(one) statistic(rows[by != one, ])), length(whole)); n <- ncol(left)
  case(command, table_of(names, whole, tcrossprod(left - if (mse) whole else rowMeans(left)) * (n - 1) / n), `e(df_r)` = n - 1)
}
say("", "xtset, clear")
jackknife("regress w x m, vce(jackknife, nodots)", names, function(d) coef(lm(w ~ x + m, d)), seq_len(nrow(u)))
jackknife("logit y x m, vce(jackknife, cluster(id) idcluster(copy) mse dots(10))", names, function(d) coef(glm(y ~ x + m, binomial, d, control = tight)), u$id, mse = TRUE)
jackknife(c("xtset id year", "xtreg w x m, fe vce(jackknife, nodots)"), names[-1], function(d) coef(lm(w ~ x + m + factor(id), d))[2:3], u$id)
jackknife(c("generate double some = w if part", "jackknife sd=r(sd), rclass nodots nolegend: summarize some"), "sd", function(d) sd(d$w), seq_len(sum(u$part)), u[u$part == 1, ])
jackknife("jackknife sd=r(sd), n(r(N)) cluster(id) nodots reject(r(sd) < 0): summarize some", "sd", function(d) sd(d$w), u$id[u$part == 1], u[u$part == 1, ])
jackknife("jackknife r2=e(r2), eclass cluster(id) nodots: regress w x [aweight=weight]", "r2", function(d) summary(lm(w ~ x, d, weights = weight))$r.squared, u$id)
