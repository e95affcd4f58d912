* Heckman's selection model against gretl.
* Tolerance 2e-6: each side stops its own search at about 1e-7 of a coefficient.
import delimited using "data/selection2.csv", asdouble clear

* gretl: heckit y const x ; d const w x
heckman y x, select(d = w x)
*= _b[y:x] 1.01124534
*= _se[y:x] 0.04274878598
*= _b[d:w] 0.7818346963
*= _se[d:w] 0.03874415833
*= e(lambda) 0.2218580546
*= e(selambda) 0.1242482091
*= e(ll) -3377.308837

* gretl: heckit y const x ; d const w x --two-step
heckman y x, select(w x) twostep
*= _b[y:x] 1.012282862
*= _se[y:x] 0.04279695035
*= _se[y:_cons] 0.07527514429
*= _b[/mills:lambda] 0.2590745801
*= _se[/mills:lambda] 0.1323724755
*= _se[select:w] 0.03873099786
