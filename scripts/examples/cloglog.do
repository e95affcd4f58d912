* A binary outcome as a discrete-time hazard, with two lags.
sysuse unbalanced, clear
xtset id year
xtunbal y L(1/2).y x d, family(cloglog) by(entry)
margins, dydx(L.y L2.y)
