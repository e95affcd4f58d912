* A unit effect that is far from normal, on simulated data. BIC chooses the number of points.
sysuse richer, clear
xtset id year
xtunbal m L.m x d
estimates store normal
xtunbal m L.m x d, masspoints(auto)
estimates store points
estimates table normal points, keep(L.m x d) se
margins, dydx(L.m)
