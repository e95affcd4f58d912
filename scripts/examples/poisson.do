* A count. A lag in levels would make the mean explode, so the state is ln(1 + k).
sysuse unbalanced, clear
xtset id year
generate lnk = ln(1 + k)
xtunbal k L.lnk x d, family(poisson) states(lnk)
margins, dydx(x)

* A lognormal effect in place of the gamma one allows Heckman's method.
xtunbal k L.lnk x d, family(poisson) normal states(lnk) ic(heckman)
