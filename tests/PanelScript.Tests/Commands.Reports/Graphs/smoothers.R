# Writes smoothers.do. Each value comes from lm() with the weights that docs/plots.md describes.
d <- read.csv("../../../../scripts/data/empluk.csv")
d <- d[d$year == 1980, ]
x <- d$wage; y <- log(d$emp); n <- nrow(d)
say <- function(...) cat(..., "\n", sep = "")
expect <- function(what, value) say("*= ", what, " ", format(unname(value), digits = 12))
sink("smoothers.do")
say("* From R's lm(), by smoothers.R. Tolerance 1e-6: lowess keeps floats.")
say("import delimited data/empluk.csv, asdouble\nkeep if year == 1980\ngenerate double y = ln(emp)")

running <- function(y, row, share, line = TRUE, tricube = TRUE) {
  o <- order(x); i <- which(o == row); k <- floor((n * share - 0.5) / 2)
  near <- o[max(1, i - k):min(n, i + k)]; z <- x[near] - x[row]
  w <- if (tricube) (1 - (abs(z) / (1.0001 * max(abs(z))))^3)^3 else rep(1, length(z))
  coef(if (line) lm(y[near] ~ z, weights = w) else lm(y[near] ~ 1, weights = w))[1]
}
say("lowess y wage, generate(a) nograph"); expect("a[7]", running(y, 7, .8))
say("lowess y wage, generate(b) bwidth(.3) mean noweight"); expect("b[7]", running(y, 7, .3, FALSE, FALSE))
all <- sapply(1:n, function(row) running(y, row, .8))
say("lowess y wage, generate(c) adjust"); expect("c[7]", all[7] * mean(y) / mean(all))
say("generate large = y > 1\nlowess large wage, generate(d) logit"); expect("d[7]", qlogis(running(1 * (y > 1), 7, .8)))

K <- function(z) pmax(0, .75 * (1 - z^2))
local <- function(at, h, p, kernel = K, f = 1) lm(y ~ outer(x - at, 0:p, "^") - 1, weights = f * kernel((x - at) / h))
quartic <- lm(y ~ poly(x, 4, raw = TRUE)); b <- coef(quartic); span <- diff(range(x))
inner <- x[x >= min(x) + .05 * span & x <= max(x) - .05 * span]
h <- (15 * sigma(quartic)^2 * .9 * span / sum((2 * b[3] + 6 * b[4] * inner + 12 * b[5] * inner^2)^2))^.2 # C(K) = 15^(1/5)
at <- seq(min(x), max(x), length.out = 5)[3]
say("lpoly y wage, degree(1) kernel(epan2) n(5) generate(grid fit) se(error) pwidth(8) ci level(90)")
expect("r(bwidth)", h); expect("grid[3]", at); expect("fit[3]", coef(local(at, h, 1))[1])
pilot <- local(at, 8, 3); w <- K((x - at) / 8); X <- outer(x - at, 0:3, "^")
variance <- sum(w * (y - X %*% coef(pilot))^2) / (sum(w) - sum(diag(solve(crossprod(X, w * X), crossprod(X, w^2 * X)))))
w <- K((x - at) / h); X <- X[, 1:2]
expect("error[3]", sqrt(variance * sum(solve(crossprod(X, w * X), t(w * X))[1, ]^2)))
say("lpoly y wage [aweight=capital], kernel(gaussian) bwidth(2) at(wage) generate(own) nograph")
expect("own[7]", coef(local(x[7], 2, 0, dnorm, d$capital)))
say("kdensity y, kernel(gaussian) bwidth(.5) at(y) generate(density) nograph"); expect("density[7]", mean(dnorm(y[7], y, .5)))
sink()
