* Does working this year cause working next year?
* Young men, 1981 to 1987, from Keane and Wolpin (1997); see data/CREDITS.md. Some leave the survey early.
sysuse keane, clear
xtset id year

* Each subpanel (the same first and last year) gets its own distribution of the unit effect.
xtunbal employ L.employ educ black, re ic(wooldridge) method(md) by(subpanel)

* State dependence: how much last year's work raises the chance of working.
margins, dydx(L.employ)
