* Draws the README's figure: state dependence in employment, by estimator and group.
* It writes compare.png in the current folder; the README's copy is in docs/figures.
sysuse keane, clear
xtset id year
label define race 0 "no" 1 "yes"
label values black race
xtunbal employ L.employ educ black
estat compare, over(black initial) plot(ytitle("Effect of last year's job on Pr(employed)") xsize(6.5) ysize(3.6))
graph export compare.png, width(1500) replace
