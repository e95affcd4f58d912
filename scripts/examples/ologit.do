* An ordered outcome with logistic errors, by minimum distance.
sysuse unbalanced, clear
xtset id year
xtunbal o iL.o x d, family(ologit) method(md)
margins, dydx(x) predict(outcome(2))
