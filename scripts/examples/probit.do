* A binary outcome, on simulated data in four subpanels.
sysuse unbalanced, clear
xtset id year
xtunbal y L.y x d
margins, dydx(L.y x)
estat subpanels
estat dynamics
estat heterogeneity

* What ignoring the subpanels, or cutting the panel to a balanced one, would have given.
estat compare, over(d)

* Heckman's method models the first period too.
xtunbal y L.y x d, ic(heckman)
