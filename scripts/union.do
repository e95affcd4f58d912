* Wooldridge's dynamic probit of union membership, from the 2002 working paper
* "Simple solutions to the initial conditions problem in dynamic, nonlinear panel data models with unobserved heterogeneity".
* The data are Vella and Verbeek's (1998); see data/CREDITS.md.
sysuse wagepan, clear
xtset nr year

* The effect depends on membership in 1980, and on marital status in each later year.
quietly xtunbal union L.union married i.year, history(married) intmethod(ghermite) intpoints(12)
scalar lag_plain = _b[L.union]
xtunbal union L.union married i.year, history(married)
scalar lag_exact = _b[L.union]

* His Table 2: the chance of membership in 1987, averaged over the unit effect.
margins if year == 1987, at(married=(1 0) L.union=(1 0))
matrix ours = r(b)

* The lag's coefficient moves with the quadrature rule by more than its last printed digits.
matrix lag = (.884 \ lag_plain \ lag_exact)
matrix rownames lag = working_paper plain_12_points exact_integral
matrix colnames lag = L.union
matrix list lag, format(%6.3f)

matrix chances = (.415, .227, .415 - .227, .373, .197, .373 - .197)'
matrix chances = chances, (ours[1,1], ours[1,2], ours[1,1] - ours[1,2], ours[1,3], ours[1,4], ours[1,3] - ours[1,4])'
matrix rownames chances = married:member_1986 married:not_member married:effect single:member_1986 single:not_member single:effect
matrix colnames chances = working_paper PanelScript
matrix list chances, format(%6.3f)
