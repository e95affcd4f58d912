# Writes several-effects.do: Rscript several-effects.R, from this folder.
# Each likelihood is integrated by a plain 32 by 32 Gauss-Hermite rule from statmod, and maximised by optim.
data <- subset(read.csv("../../../../scripts/data/richer.csv"), id <= 150)
rule <- statmod::gauss.quad.prob(32, "normal")
grid <- subset(data.frame(z = rep(rule$nodes, 32), w = rep(rule$nodes, each = 32), weight = c(outer(rule$weights, rule$weights))),
               weight > 1e-12)
total <- function(log_density) sum(log(exp(rowsum(log_density, data$id)) %*% grid$weight))
effects <- function(v1, v2, covariance) {
  loading <- covariance / sqrt(v1)
  list(sqrt(v1) * grid$z, loading * grid$z + sqrt(max(0, v2 - loading^2)) * grid$w)
}
slope <- function(cdf, b, u) {
  total(cdf((2 * data$s - 1) * (b[1] * data$x + b[2] + outer(data$x, u[[1]]) + rep(u[[2]], each = nrow(data))), log.p = TRUE))
}
multinomial <- function(b, u) {
  one <- outer(b[1] * data$x + b[2], u[[1]], "+")
  two <- outer(b[3] * data$x + b[4], u[[2]], "+")
  total((data$c == 1) * one + (data$c == 2) * two - log1p(exp(one) + exp(two)))
}
case <- function(command, names, start, loglik) {
  fit <- optim(start, function(b) -loglik(b), method = "BFGS", hessian = TRUE, control = list(reltol = 1e-12))
  errors <- sqrt(diag(solve(fit$hessian)))
  shown <- which(names != "")
  cat(command, sprintf("*= e(ll) %.4f", -fit$value), sprintf("*= _b[%s] %.6f", names[shown], fit$par[shown]),
      sprintf("*= _se[%s] %.6f", names[shown], errors[shown]), sep = "\n")
}

sink("several-effects.do")
cat("* Random slopes and xtmlogit's patterns, against several-effects.R.",
    "* Tolerance 3e-3: neither rule of integration is exact, and R's errors come from a differenced Hessian.",
    'import delimited using "data/richer.csv", asdouble clear', "keep if id <= 150", "xtset id year", sep = "\n")
case("melogit s x || id: x, covariance(unstructured)", c("x", "", "/var(x[id])", "/var(_cons[id])", "/cov(x[id],_cons[id])"),
     c(1, 0, 0.7, 3, 0.2), function(b) slope(plogis, b, effects(b[3], b[4], b[5])))
case("meprobit s x || id: x", c("x", "", "/var(x[id])", "/var(_cons[id])"), c(0.5, 0, 0.2, 1),
     function(b) slope(pnorm, b, effects(b[3], b[4], 0)))
patterns <- list(
  unstructured = list(c(3.5, 2.5, 0.5), function(v) effects(v[1], v[2], v[3]), c("/var(u2)", "/var(u3)", "/cov(u2,u3)")),
  independent = list(c(3, 2), function(v) effects(v[1], v[2], 0), c("/var(u2)", "/var(u3)")),
  exchangeable = list(c(3, 0.5), function(v) effects(v[1], v[1], v[2]), c("", "")),
  identity = list(2.5, function(v) effects(v, v, 0), ""),
  shared = list(1.5, function(v) effects(v, v, v), ""))
for (name in names(patterns)) {
  pattern <- patterns[[name]]
  case(sprintf("xtmlogit c x, re baseoutcome(0) covariance(%s)", name), c("1:x", "", "2:x", "", pattern[[3]]),
       c(0.7, 0, -0.4, 0.7, pattern[[1]]), function(b) multinomial(b, pattern[[2]](b[-(1:4)])))
}
