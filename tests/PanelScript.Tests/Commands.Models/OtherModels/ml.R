source("tests/PanelScript.Tests/Commands.Models/OtherModels/reference.R")
begin("ml", "R's glm and lm, and likelihoods written in R")
u <- transform(subset(read.csv("scripts/data/unbalanced.csv"), id <= 50), f = 1 + id %% 3, big = 1e6 * w)
say('import delimited using "data/unbalanced.csv", asdouble clear', "keep if id <= 50", "generate f = 1 + mod(id, 3)", "generate double big = 1e6*w", "
program branches
    version 11
    args lnf xb
    quietly replace `lnf' = ln(normal(`xb')) if $ML_y1 == 1
    quietly replace `lnf' = ln(1 - normal(`xb')) if $ML_y1 == 0
end
program plain
    args lnf mu sigma
    tempvar z
    local y $ML_y1
    quietly {
        generate double `z' = (`y' - `mu')/`sigma'
        replace `lnf' = -0.5*`z'^2 - ln(`sigma') - 0.5*ln(2*_pi)
    }
end
program roundabout
    args lnf mu sigma
    tempname s
    quietly summarize `sigma', meanonly
    scalar `s' = r(max)
    sort x
    quietly replace `lnf' = lnnormalden($ML_y1, `mu', `s')
end
program joint
    args lnf first second rho
    quietly replace `lnf' = ln(binormal((2*$ML_y1 - 1)*`first', (2*$ML_y2 - 1)*`second', (2*$ML_y1 - 1)*(2*$ML_y2 - 1)*tanh(`rho')))
end
program counts
    args lnf xb
    quietly replace `lnf' = cond(missing($ML_y1), 0, $ML_y1*`xb' - exp(`xb') - lnfactorial($ML_y1))
end")
attach(u, warn.conflicts = FALSE); tight <- glm.control(1e-15, 100)
exact <- c(`e(derivatives)=="exact"` = 1); numerical <- c(`e(derivatives)=="numerical"` = 1)

fit <- maximise(function(b) pnorm((2 * y - 1) * (b[1] + b[2] * x + b[3] * d), log.p = TRUE), rep(0, 3)); names <- c("_cons", "x", "1.d")
case(c("ml model lf branches (y = x i.d)", "ml check", "ml search", "ml maximize, difficult noclear nooutput tolerance(1e-4) ltolerance(0) nrtolerance(1e-5) gradient hessian showstep"),
     table_of(names, fit$b, fit$v), `e(ll)` = fit$ll, exact)
case(c("ml init 0.1 0 0.1 0, copy", "ml maximize, search(off)", "margins, expression(normal(xb()))"), margin(function(b) mean(pnorm(b[1] + b[2] * x + b[3] * d)), fit))
case(c('ml model lf branches (y = x i.d), maximize vce(cluster id) init(x=0.3) title("Probit") nopreserve', "ml display"), table_of(names, fit$b, clustered(fit, id)))

line <- lm(big ~ x); s <- sqrt(mean(resid(line)^2)); n <- nrow(u); V <- diag(c(diag(vcov(line)) * (n - 2) / n, s^2 / 2 / n))
case(c("ml model lf plain (big = x) (sigma:)", "ml maximize"), table_of(c("eq1:_cons", "eq1:x", "sigma:_cons"), c(coef(line), s), V), exact)
case(c("ml model lf roundabout (mu: big = x) /sigma", "ml maximize"), table_of(c("mu:_cons", "mu:x", "/sigma"), c(coef(line), s), V), numerical)
fit <- maximise(function(b) dnorm(w, b[1] + b[2] * x, b[3] + b[4] * d, TRUE), c(0, 0, 2, 0), f); slopes <- c(2, 4)
case("ml model lf plain (w = x) (d) [fweight=f], maximize waldtest(2)", table_of(c("eq1:_cons", "eq1:x", "eq2:_cons", "eq2:d"), fit$b, fit$v),
     `e(chi2)` = drop(fit$b[slopes] %*% solve(fit$v[slopes, slopes], fit$b[slopes])))

pair <- VGAM::vglm(cbind(y, k > 0) ~ x, VGAM::binom2.rho(), epsilon = 1e-12)
case(c("generate any = k > 0", "ml model lf joint (y = x) (any = x) /rho, maximize"), `e(ll)` = VGAM::logLik(pair), `_b[eq2:x]` = VGAM::coef(pair)[[5]], numerical)
m <- glm(k ~ x + offset(log(f)), poisson, subset = d == 1, control = tight)
case(c("generate some = k if d", "generate double twin = x", "constraint 1 x = twin", "ml model lf counts (some = x twin, exposure(f)), maximize missing collinear constraints(1)"),
     table_of(c("_cons", "twin"), coef(m) / 1:2, vcov(m) / outer(1:2, 1:2)), `e(N)` = n, exact)
