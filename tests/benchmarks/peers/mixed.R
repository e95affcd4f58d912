# Wooldridge's dynamic probit in lme4 (12 adaptive points) or glmmTMB (Laplace).
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(arguments[1], character.only = TRUE))
panel <- read.csv(arguments[2])
panel$lagged <- ave(panel$y, panel$id, FUN = function(y) c(NA, head(y, -1)))
panel$first <- ave(panel$y, panel$id, FUN = function(y) y[1])
panel <- panel[panel$t > 1, ]
for (k in 1:4) panel[[paste0("mean", k)]] <- ave(panel[[paste0("x", k)]], panel$id)
model <- y ~ lagged + x1 + x2 + x3 + x4 + first + mean1 + mean2 + mean3 + mean4 + (1 | id)
seconds <- system.time(fit <- if (arguments[1] == "lme4") {
  glmer(model, panel, binomial("probit"), nAGQ = 12)
} else {
  glmmTMB(model, panel, binomial("probit"))
})[["elapsed"]]
cat("@@ fit", seconds, "\n@@ lag", unlist(fixef(fit))[[2]], "\n")
