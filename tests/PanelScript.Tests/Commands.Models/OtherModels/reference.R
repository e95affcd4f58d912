# Shared by the R files here. Each writes the do-file of its own name, with R's values; run it from the repository's root.
options(warn = -1)
folder <- "tests/PanelScript.Tests/Commands.Models/OtherModels/"
begin <- function(name, source) {
  sink(paste0(folder, name, ".do"))
  cat("* Written by ", name, ".R. Expected values: ", source, ".\n",
      "* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.\n", sep = "")
}
say <- function(...) cat(paste0(c(...), "\n"), sep = "")
expect <- function(...) { values <- c(...); cat(sprintf("*= %s %.10g\n", names(values), values), sep = "") }
case <- function(commands, ...) { say("", commands); expect(...) }
named <- function(values, names) setNames(as.numeric(values), names)
# Coefficients and standard errors under Stata's names; NA passes one over.
table_of <- function(names, b, v) {
  keep <- !is.na(names)
  c(named(b[keep], sprintf("_b[%s]", names[keep])), named(sqrt(diag(as.matrix(v)))[keep], sprintf("_se[%s]", names[keep])))
}
# Maximises a likelihood that is written by row, with numDeriv's derivatives.
maximise <- function(rows, start, weights = 1) {
  total <- function(b) sum(weights * rows(b))
  b <- optim(start, total, method = "BFGS", control = list(fnscale = -length(rows(start)), maxit = 1000))$par
  for (step in 1:3) {
    v <- solve(-numDeriv::hessian(function(move) total(b + move - 1), rep(1, length(b)), method.args = list(d = 0.01)))
    b <- b + drop(v %*% numDeriv::grad(function(move) total(b + move - 1), rep(1, length(b)), method.args = list(d = 0.001)))
  }
  list(b = b, v = v, ll = total(b), scores = weights * numDeriv::jacobian(rows, b))
}
clustered <- function(fit, by = seq_len(nrow(fit$scores))) {
  sums <- rowsum(fit$scores, by)
  fit$v %*% crossprod(sums) %*% fit$v * nrow(sums) / (nrow(sums) - 1)
}
delta <- function(f, fit) { g <- numDeriv::grad(f, fit$b); c(f(fit$b), sqrt(drop(g %*% fit$v %*% g))) }
margin <- function(f, fit) named(delta(f, fit), c("el(r(b),1,1)", "sqrt(el(r(V),1,1))"))
