* Union membership and marriage, each of which may follow the other. Data from Vella and Verbeek (1998).
sysuse wagepan, clear
xtset nr year
xtjoint (union = L.union L.married) (married = L.union L.married)

* Effects on each outcome, and on the chance of both.
margins, dydx(L.union L.married)
margins, dydx(L.married) predict(p11)
