# The statistics of formulas.do that no package at hand computes, from their papers' formulas with whole matrices.
# Run it from the repository's root. The model is w on x and c, both endogenous, and d, with instruments k, o, y and t.
d <- read.csv("scripts/data/unbalanced.csv")
d <- transform(d[d$id %% 4 == 0 & !(d$id %% 5 == 0 & d$year == 2004), ], t = year - 2000)
n <- nrow(d)
W <- cbind(d$d, 1); Y <- cbind(d$x, d$c); Z <- cbind(d$k, d$o, d$y, d$t); y <- d$w
show <- function(label, ...) cat(label, sprintf("%.10g", c(...)), "\n")
off <- function(a, b) qr.resid(qr(b), a)
root <- function(m) with(eigen(m), vectors %*% diag(sqrt(values), length(values)) %*% t(vectors))
meat <- function(scores, by) crossprod(rowsum(scores, by))
Yp <- off(Y, W); Zp <- off(Z, W)

# Kleibergen and Paap (2006), equations 8 to 19, for rank 1 against 2.
rank_test <- function(errors, by) {
  G <- root(crossprod(Zp)); H <- solve(root(crossprod(Yp)))
  theta <- G %*% solve(crossprod(Zp), crossprod(Zp, Yp)) %*% H
  s <- svd(theta, nu = 4)
  A <- s$u[, 2:4] %*% solve(s$u[2:4, 2:4]) %*% root(tcrossprod(s$u[2:4, 2:4]))
  pick <- (t(s$v[, 2]) %x% t(A))
  scale <- H %x% (G %*% solve(crossprod(Zp)))
  V <- pick %*% scale %*% meat(cbind(Zp * errors[, 1], Zp * errors[, 2]), by) %*% t(scale) %*% t(pick)
  c(t(pick %*% c(theta)) %*% solve(V, pick %*% c(theta)))
}
show("robust LM, Wald F", rank_test(Yp, 1:n), rank_test(off(Yp, Zp), 1:n) * (n - 6) / n / 4)
show("clustered LM, Wald F", rank_test(Yp, d$id), rank_test(off(Yp, Zp), d$id) * (n - 6) / (n - 1) * 299 / 300 / 4)
show("Anderson LM", n * min(cancor(Yp, Zp)$cor)^2)

# Hansen (1982): the second step, its errors under the first step's weights and from a sandwich, and J.
X <- cbind(Y, W); ZZ <- cbind(Z, W)
step <- function(Z, S, X. = X) {
  V <- solve(t(X.) %*% Z %*% solve(S, t(Z) %*% X.))
  Q <- V %*% t(X.) %*% Z %*% solve(S)
  e <- c(y - X. %*% Q %*% t(Z) %*% y)
  list(b = Q %*% t(Z) %*% y, V = V, Q = Q, e = e, J = c(e %*% Z %*% solve(S, t(Z) %*% e)))
}
first <- step(ZZ, crossprod(ZZ))
two <- step(ZZ, meat(ZZ * first$e, d$id))
show("clustered GMM b, se, sandwich, J", two$b[1], sqrt(two$V[1]), sqrt((two$Q %*% meat(ZZ * two$e, d$id) %*% t(two$Q))[1]), two$J)

# Hayashi (2000), section 3.6: the C statistic of the last instrument.
C <- function(Z) {
  S <- meat(Z * step(Z, crossprod(Z))$e, d$id)
  step(Z, S)$J - step(Z[, -ncol(Z)], S[-ncol(Z), -ncol(Z)])$J
}
show("C of c, t, d", C(cbind(ZZ, d$c)), C(ZZ[, c(1:3, 5:6, 4)]), C(ZZ[, c(1:4, 6, 5)]))

# Sanderson and Windmeijer (2016), Shea (1997) and Stock and Wright (2000).
fitted <- Yp - off(Yp, Zp)
rest <- Yp[, 1] - Yp[, 2] * qr.coef(qr(fitted[, 2]), Yp[, 1])
show("conditional F of x", (sum(rest^2) / sum(off(rest, Zp)^2) - 1) * (n - 6) / 3)
show("Shea of x", cor(off(Yp[, 1], Yp[, 2]), off(fitted[, 1], fitted[, 2]))^2)
show("S", n * (1 - sum(off(y, ZZ)^2) / sum(off(y, W)^2)))

# Wooldridge (1995): the robust score tests of exogeneity and of the overidentifying restrictions.
score <- function(products) n - sum(off(rep(1, n), products)^2)
show("scores", score(off(y, X) * off(off(Y, ZZ), X)), score(first$e * off(Z[, 1:2], X - off(X, ZZ))))

# The k-class, with Fuller's (1977) constant of 1 and with k = 0.5; and LIML's sandwich.
ratio <- min(eigen(solve(crossprod(off(cbind(y, Y), ZZ)), crossprod(off(cbind(y, Y), W))))$values)
for (k in c(ratio - 1 / (n - 6), 0.5, ratio)) {
  bread <- solve(crossprod(X - k * off(X, ZZ), X))
  b <- bread %*% crossprod(X - k * off(X, ZZ), y)
  e <- c(y - X %*% b)
  scored <- X - (if (k == 0.5) k else 1) * off(X, ZZ)
  show("k, b, se, robust", k, b[1], sqrt(mean(e^2) * bread[1]), sqrt((bread %*% meat(scored * e, 1:n) %*% bread)[1]))
}

# Baltagi and Chang (2000): random effects, with x endogenous, d exogenous, and instruments k and o.
X <- cbind(d$x, d$d, 1); Z <- cbind(d$k, d$o, d$d, 1); rows <- ave(y, d$id, FUN = length); one <- !duplicated(d$id)
means <- function(m) apply(cbind(m), 2, ave, d$id)
tsls <- function(y, X, Z) qr.coef(qr(qr.fitted(qr(Z), X)), y)
within <- sum(((y - means(y)) - (X - means(X))[, 1] * c(tsls(y - means(y), (X - means(X))[, 1], (Z - means(Z))[, 1:2])))^2)
between <- sum((means(y) - means(X) %*% tsls(means(y)[one], means(X)[one, ], means(Z)[one, ]))^2)
for (K in c(3, 0)) {
  error <- within / (n - 300 - max(K - 1, 0))
  effect <- (between - (300 - K) * error) / (n - (K > 0) * sum(diag(solve(crossprod(means(X)), crossprod(means(X) * sqrt(rows))))))
  gls <- function(m) m - (1 - sqrt(error / (rows * effect + error))) * means(m)
  split <- cbind(Z - means(Z), means(Z), gls(Z)[, 4])
  show("sigma_u, G2SLS, EC2SLS", sqrt(effect), tsls(gls(y), gls(X), gls(Z))[1], tsls(gls(y), gls(X), split)[1])
}
