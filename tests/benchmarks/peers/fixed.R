# Times one of fixest's or alpaca's fits on two threads, and prints the best of three with its first coefficient.
arguments <- commandArgs(trailingOnly = TRUE)
d <- read.csv(arguments[2])
fixest::setFixest_nthreads(2)
fit <- switch(arguments[1],
  feols = function() fixest::feols(index ~ x1 + x2 | id + t + firm, d, cluster = ~id),
  fepois = function() fixest::fepois(count ~ x1 + x2 | id + t + firm, d, cluster = ~id),
  feglm = function() alpaca::biasCorr(alpaca::feglm(y ~ lag + x1 | id + t, d, binomial("probit")), L = 1L)
)
seconds <- replicate(3, system.time(model <<- fit())[["elapsed"]])
cat("@@ fit", min(seconds), "\n@@ first", coef(model)[1], "\n")
