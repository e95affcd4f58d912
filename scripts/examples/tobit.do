* An outcome that piles up at 0.
sysuse unbalanced, clear
xtset id year
xtunbal c L.c x d, family(tobit) ll(0)

* Effects on the mean, on being above 0, and on the mean of those who are.
margins, dydx(L.c x)
margins, dydx(L.c x) predict(pr)
margins, dydx(L.c x) predict(e(0,.))
