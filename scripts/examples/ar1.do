* Simulated errors with a negative autocorrelation. Taking them to be independent halves the lag's coefficient.
sysuse richer, clear
xtset id year
xtunbal a L.a x d, ic(heckman)
estimates store independent
xtunbal a L.a x d, errors(ar1)
lrtest independent .
margins, dydx(L.a)
