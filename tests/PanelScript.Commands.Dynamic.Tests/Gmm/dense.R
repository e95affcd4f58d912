# Panel GMM and the corrected within estimator with whole matrices, as textbooks write them. It gives the values of dense.do, for
# the forms that neither plm nor gretl has. Run it from the repository's root. Windmeijer's derivative is taken numerically.
d <- read.csv("scripts/data/unbalanced.csv")
d <- d[d$id %% 4 == 0 & !(d$id %% 5 == 0 & d$year == 2004), ]
P <- 8
units <- lapply(split(d, d$id), function(u) u[match(2000 + 1:P, u$year), ])
L <- function(v, k = 1) v[ifelse(1:P - k >= 1, 1:P - k, NA)]
D <- function(v) v - L(v)
zero <- function(m) replace(m, is.na(m), 0)
by_period <- function(v, lags) do.call(cbind, lapply(lags, function(k) diag(zero(L(v, k)))))
collapsed <- function(v, lags) sapply(lags, function(k) zero(L(v, k)))

# Each transform's matrix for a unit whose complete periods are ok. A row that does not exist is 0.
level <- function(ok) diag(ok * 1)
difference <- function(ok) (diag(P) - rbind(0, diag(P)[-P, ])) * (ok & zero(L(ok)))
forward <- function(ok) t(sapply(1:P, function(t) {
  later <- ok & 1:P > t
  if (ok[t] && any(later)) sqrt(sum(later) / (sum(later) + 1)) * ((1:P == t) - later / sum(later)) else numeric(P)
}))
centred <- function(ok) if (sum(ok) > 1) sqrt(sum(ok) / (sum(ok) - 1)) * (diag(ok * 1) - outer(ok, ok) / sum(ok)) else 0 * diag(P)
blocks <- function(...) as.matrix(Matrix::bdiag(...))
total <- function(items, f) Reduce(`+`, lapply(items, f))

fit <- function(label, X, transforms, Z, H = function(B) B %*% t(B), steps = 2, cluster = function(u) max(u$id, na.rm = TRUE)) {
  parts <- lapply(units, function(u) {
    ok <- complete.cases(u$w, X(u))
    B <- do.call(rbind, lapply(transforms, function(f) f(ok)))
    z <- zero(Z(u, ok)) * (rowSums(B^2) > 0)
    list(zhz = t(z) %*% H(B) %*% z, zx = t(z) %*% B %*% zero(X(u)), zy = t(z) %*% B %*% zero(u$w))
  })
  groups <- lapply(split(parts, sapply(units, cluster)), function(g) list(zx = total(g, \(p) p$zx), zy = total(g, \(p) p$zy)))
  zx <- total(parts, \(p) p$zx)
  zy <- total(parts, \(p) p$zy)
  S <- function(b) total(groups, \(g) tcrossprod(g$zy - g$zx %*% b))
  Q <- function(A) solve(t(zx) %*% A %*% zx, t(zx) %*% A)
  update <- function(b) Q(MASS::ginv(S(b), 1e-12)) %*% zy
  Q1 <- Q(MASS::ginv(total(parts, \(p) p$zhz), 1e-12))
  b <- Q1 %*% zy
  V <- Q1 %*% S(b) %*% t(Q1)
  for (step in seq_len(max(steps - 2, 0))) b <- update(b)
  A <- MASS::ginv(S(b), 1e-12)
  g <- zy - zx %*% update(b)
  if (steps > 1) {
    slope <- sapply(seq_along(b), function(k) (update(b + 1e-5 * (seq_along(b) == k)) - update(b - 1e-5 * (seq_along(b) == k))) / 2e-5)
    V2 <- solve(t(zx) %*% A %*% zx)
    feedback <- solve(diag(length(b)) - slope)
    V <- if (steps == 2) V2 + slope %*% V2 + V2 %*% t(slope) + slope %*% V %*% t(slope) else feedback %*% V2 %*% t(feedback)
    b <- update(b)
  }
  cat(label, "| b", sprintf("%.10g", b), "| se", sprintf("%.10g", sqrt(diag(V))), "| hansen", sprintf("%.10g", t(g) %*% A %*% g), "\n")
}

plain <- function(u) cbind(L(u$w), u$x)
constant <- function(u) cbind(L(u$w), u$x, 1)
apart <- function(B) B %*% t(B) * blocks(matrix(1, P, P), matrix(1, P, P))
system <- function(u, ok) cbind(blocks(by_period(u$w, 2:7), cbind(by_period(D(u$w), 1), 1)), c(D(u$x), u$x))
fit("clusters", constant, c(difference, level), system, cluster = function(u) max(u$id, na.rm = TRUE) %/% 8)
fit("identity", constant, c(difference, level), system, H = function(B) diag(2 * P), steps = 1)
fit("xtdpd", constant, c(difference, level), system, H = apart)
fit("liv", constant, c(difference, level), function(u, ok) blocks(cbind(by_period(u$w, 2:7), D(u$x)), cbind(u$c, 1)), H = apart)
fit("xtdpdsys", function(u) cbind(L(u$w), u$x, u$c, 1), c(difference, level), H = apart, function(u, ok)
  blocks(cbind(by_period(u$w, 2:3), by_period(u$x, 1:2), by_period(u$c, 2:3)), cbind(by_period(D(u$w), 1), by_period(D(u$x), 0), by_period(D(u$c), 1), 1)))
fit("deviations", plain, c(forward), function(u, ok) cbind(by_period(u$w, 1:3), forward(ok) %*% zero(u$x)))
fit("passthru", constant, c(difference, level), function(u, ok)
  blocks(cbind(collapsed(u$w, 2:4), L(u$c, 3), u$x), cbind(collapsed(u$x, 0:1), collapsed(D(u$c), 1:2), 1)))
fit("inst", plain, c(difference), function(u, ok) cbind(by_period(u$w, 2:7), D(u$x), u$c), steps = 1)
mixed <- function(u, ok) blocks(collapsed(u$w, 1:3), cbind(u$x, u$c), cbind(by_period(D(u$w), 1), 1))
fit("three equations", constant, c(forward, centred, level), mixed)
fit("iterated", constant, c(forward, centred, level), mixed, steps = 60)
fit("teffects", function(u) cbind(L(u$w), u$x, diag(P)[, 3:P], 1), c(difference, level), H = apart, function(u, ok)
  blocks(cbind(collapsed(u$w, 2:4), D(u$x)), cbind(diag(P)[, 3:P], 1)))

# With fewer units than instruments: the Moore-Penrose inverse of S, among moments that the first step's weights make orthonormal.
parts <- lapply(units[1:12], function(u) {
  B <- difference(complete.cases(u$w, plain(u)))
  z <- zero(cbind(by_period(u$w, 2:7), D(u$x))) * (rowSums(B^2) > 0)
  list(zhz = crossprod(t(B) %*% z), zx = t(z) %*% B %*% zero(plain(u)), zy = t(z) %*% B %*% zero(u$w))
})
white <- with(eigen(total(parts, \(p) p$zhz)), t(vectors[, values > 1e-9]) / sqrt(values[values > 1e-9]))
zx <- white %*% total(parts, \(p) p$zx)
zy <- white %*% total(parts, \(p) p$zy)
A <- MASS::ginv(total(parts, \(p) tcrossprod(white %*% (p$zy - p$zx %*% qr.solve(zx, zy)))))
V <- solve(t(zx) %*% A %*% zx)
cat("singular | b", sprintf("%.10g", V %*% t(zx) %*% A %*% zy), "| se", sprintf("%.10g", sqrt(diag(V))), "\n")

# Bruno's correction, at the starting values 0.5, 0.4 and a variance of 1.1, on periods 2 to 8.
shift <- rbind(0, diag(P - 1)[-(P - 1), ])
parts <- lapply(units, function(u) {
  ok <- complete.cases(u$w, plain(u))[-1]
  M <- diag(ok * 1) - outer(ok, ok) / max(sum(ok), 1)
  W <- zero(plain(u))[-1, ]
  y <- zero(u$w)[-1]
  C <- shift %*% solve(diag(P - 1) - 0.5 * shift)
  list(M = M, Pi = M %*% C, W = W, y = y, E = W - cbind(C %*% M %*% (y - W %*% c(0.5, 0.4)), 0))
})
tr <- function(f) total(parts, \(p) sum(diag(f(p$Pi))))
within <- solve(total(parts, \(p) t(p$W) %*% p$M %*% p$W), total(parts, \(p) t(p$W) %*% p$M %*% p$y))
Q <- solve(total(parts, \(p) t(p$E) %*% p$M %*% p$E) + diag(c(1.1 * tr(crossprod), 0)))
q <- Q[, 1]
A <- Q %*% total(parts, \(p) t(p$E) %*% p$Pi %*% p$M %*% p$E)
R <- total(parts, \(p) t(p$E) %*% tcrossprod(p$Pi) %*% p$E)
c1 <- 1.1 * tr(identity) * q
c2 <- -1.1 * (A %*% q + (sum(diag(A)) + 2.2 * q[1] * tr(\(p) crossprod(p) %*% p)) * q)
c3 <- 1.21 * tr(identity) * (2 * q[1] * Q %*% R %*% q + c(q %*% R %*% q + q[1] * sum(diag(Q %*% R)) + 2 * q[1]^2 * tr(\(p) crossprod(crossprod(p)))) * q)
cat("lsdv | within", sprintf("%.10g", within), "| corrected", sprintf("%.10g", within - c1 - c2 - c3), "\n")
