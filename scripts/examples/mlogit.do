* Young men move between school (1), home (2) and work (3). Data from Keane and Wolpin (1997).
sysuse keane, clear
xtset id year
xtunbal status iL.status black i.year, family(mlogit) baseoutcome(3) keep(all)

* What last year's state does to the chance of each state, and the transition matrix.
margins, dydx(L.status)
estat dynamics
