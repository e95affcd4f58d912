* An outcome y that is seen only when a unit takes part (d = 1), on data simulated from the design of Raymond et al. (2007).
sysuse selection2, clear
xtset id t

* w moves participation and not the outcome, which is what tells the two apart.
xtselect y L.y x, select(d = L.d w)
estimates store full

* Effects on taking part, on the outcome of those who do, and on the outcome of everyone.
margins, dydx(L.d w) predict(psel)
margins, dydx(x w) predict(ycond) predict(yexpected)

* The model with no selection is nested in it.
quietly xtselect y L.y x, select(d = L.d w) norecorrelation noerrcorrelation
lrtest full .

* Type 3: the selection variable is an amount, censored at 0.
sysuse selection3, clear
xtset id t
xtselect y L.y x, select(d = L.d w) type(3)
