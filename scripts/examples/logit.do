* A binary outcome with logistic errors, and state dependence that differs with d.
sysuse unbalanced, clear
xtset id year
xtunbal y iL.y##i.d x, family(logit) vce(robust)
margins, dydx(L.y) at(d=(0 1))
