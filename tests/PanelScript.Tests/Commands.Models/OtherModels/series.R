source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("series", "R's lm, plm and survival")
u <- subset(read.csv("scripts/data/wagepan.csv"), nr < 400)
say('import delimited using "data/wagepan.csv", asdouble clear', "keep if nr < 400", "xtset nr year")
adf <- function(y, trend) { d <- diff(y); t <- 2:length(d)
  coef(summary(if (trend) lm(d[t] ~ y[t] + d[t - 1] + t) else lm(d[t] ~ y[t] + d[t - 1])))[2, 3] }
p <- function(t, trend) plm:::padf(t, if (trend) "trend" else "intercept", p.approx = "MacKinnon1994")
t <- adf(u$lwage[u$nr == 13], FALSE)
case("dfuller lwage if nr == 13, lags(1)", `r(Zt)` = t, `r(p)` = p(t, FALSE)[[1]])
case("dfuller lwage if nr == 13, lags(1) drift", `r(p)` = pt(t, 3))
all <- sapply(tapply(u$lwage - ave(u$lwage, u$year), u$nr, adf, FALSE), p, FALSE)
case("xtunitroot fisher lwage, dfuller lags(1) demean", `r(P)` = -2 * sum(log(all)), `r(Z)` = sum(qnorm(all)) / sqrt(length(all)))
t <- tapply(u$lwage, u$nr, adf, TRUE); inside <- names(t)[t > -16 & t < .7]
case(sprintf("xtfisher lwage if inlist(nr, %s), lags(1) trend", paste(inside, collapse = ", ")), `r(P)` = -2 * sum(log(sapply(t[inside], p, TRUE))))
fit <- plm::plm(lwage ~ exper, subset(u, (nr + year) %% 7 > 0), index = c("nr", "year"))
case(c("xtreg lwage exper if mod(nr + year, 7), fe", "xtcsd, pesaran abs"), `r(pesaran)` = plm::pcdtest(fit)$statistic[[1]],
     `r(abs)` = plm::pcdtest(fit, test = "absrho")$statistic[[1]])

library(survival); u$time <- u$exper + 1; u$level <- pmin(pmax(u$educ, 11), 13)
say("", "generate time = exper + 1", "generate level = min(max(educ, 11), 13)", "stset time, failure(married)")
case("sts test level, logrank", `r(chi2)` = survdiff(Surv(time, married) ~ level, u)$chisq, `r(df)` = 2)
km <- survfit(Surv(time, married) ~ 1, u, subset = level == 12); row <- which(u$level == 12 & u$time == 7)[1]
case("sts generate left = s hazard = na, by(level)", named(unlist(summary(km, 7)[c("surv", "cumhaz")]), sprintf(c("left[%d]", "hazard[%d]"), row)))
case("stsum if level == 12", `r(p50)` = quantile(km, .5)$quantile[[1]], `r(ir)` = with(subset(u, level == 12), sum(married) / sum(time)))
each <- sapply(sort(unique(u$time)), function(t) with(u, { n <- sum(time >= t); a <- sum(time >= t & union); d <- sum(time == t & married)
  c(n * sum(time == t & married & union) - d * a, if (n > 1) d * a * (n - a) * (n - d) / (n - 1) else 0) }))
case("sts test union, wilcoxon", `r(chi2)` = sum(each[1, ])^2 / sum(each[2, ]))

w <- read.csv("scripts/data/wagepan.csv")
fit <- plm::plm(lwage ~ exper + married + union + black + educ | exper + married + black | union, w, index = c("nr", "year"),
                model = "random", random.method = "ht", inst.method = "baltagi")
case(c('import delimited using "data/wagepan.csv", asdouble clear', "xthtaylor lwage exper married union black educ, endog(union educ) i(nr)"),
     table_of(c("_cons", names(coef(fit))[-1]), coef(fit), vcov(fit)), `e(sigma_u)` = sqrt(fit$ercomp$sigma2[["id"]]))
