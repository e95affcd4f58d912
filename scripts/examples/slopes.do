* Does last year's membership hold some men in a union more firmly than others? Data from Vella and Verbeek (1998).
sysuse wagepan, clear
xtset nr year
xtunbal union L.union married, slopes(L.union)

* The average effect is taken over the slopes too.
margins, dydx(L.union)
