source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
folder <- "tests/PanelScript.Tests/Commands.Data/Describing/"
begin("classical", "R's stats and car")
u <- subset(read.csv("scripts/data/unbalanced.csv"), id <= 40)
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 40")
attach(u, warn.conflicts = FALSE)

case("oneway x o, tabulate bonferroni sidak scheffe", `r(F)` = anova(lm(x ~ factor(o)))$F[1], `r(chi2bart)` = bartlett.test(x, o)$statistic[[1]])
case("sdtest x, by(y)", `r(F)` = var.test(x ~ y)$statistic[[1]], `r(p)` = var.test(x ~ y)$p.value)
case("sdtest x == 1", `r(p_u)` = pchisq((length(x) - 1) * var(x), length(x) - 1, lower.tail = FALSE))
case("robvar x, by(o)", `r(w0)` = car::leveneTest(x, factor(o), center = mean)$F[1], `r(p_w50)` = car::leveneTest(x, factor(o))$`Pr(>F)`[1])
case("bitest d == .45", `r(p)` = binom.test(sum(d), length(d), .45)$p.value, `r(p_l)` = pbinom(sum(d), length(d), .45))
case("signtest k = o", `r(p_2)` = binom.test(sum(k > o), sum(k != o))$p.value, `r(N_tie)` = sum(k == o))
case("ksmirnov x, by(d)", `r(D)` = ks.test(x[d == 0], x[d == 1])$statistic[[1]],
     `r(p_1)` = ks.test(x[d == 0], x[d == 1], alternative = "greater", exact = FALSE)$p.value)
kendall <- cor.test(k, o, method = "kendall", exact = FALSE, continuity = TRUE)
case("ktau k o", `r(tau_b)` = kendall$estimate[[1]], `r(p)` = kendall$p.value)
case("swilk x, noties", `r(W)` = shapiro.test(x)$statistic[[1]], `r(p)` = shapiro.test(x)$p.value)
own <- x[id == id[1]]
case(c("egen double a = var(x), by(id)", "gegen double b = semean(x), by(id)", "egen double f = first(x), by(id)",
       "egen double l = lastnm(cond(_n > 2, ., x)), by(id)"), `a[1]` = var(own), `b[1]` = sd(own) / sqrt(length(own)), `f[2]` = own[1], `l[1]` = own[2])
case("pcorr w x k", `el(r(p_corr),1,1)` = cor(resid(lm(w ~ k)), resid(lm(x ~ k))))
a <- x[y == 0]; b <- x[y == 1]; summary_of <- function(z) sprintf("%d %.15g %.15g", length(z), mean(z), sd(z))
case(paste0("ttesti ", summary_of(a), " ", summary_of(b), ", unequal"), `r(t)` = t.test(a, b)$statistic[[1]], `r(df_t)` = t.test(a, b)$parameter[[1]])
case(paste("ttesti", summary_of(a), "-.5"), `r(p)` = t.test(a, mu = -.5)$p.value)
case("swilk k, noties", `r(W)` = shapiro.test(k)$statistic[[1]])
n <- length(k); m <- qnorm((rank(sort(k)) - .375) / (n + .25)); powers <- n^(-(1:5) / 2)
ends <- m[n:(n - 1)] / sqrt(sum(m^2)) + c(sum(powers * c(.221157, -.147981, -2.07119, 4.434685, -2.706056)),
                                         sum(powers * c(.042981, -.293762, -1.752461, 5.682633, -3.582633)))
inner <- m[3:(n - 2)] / sqrt((sum(m^2) - 2 * sum(m[n:(n - 1)]^2)) / (1 - 2 * sum(ends^2)))
case("swilk k", `r(W)` = cor(c(-ends, inner, rev(ends)), sort(k))^2)
