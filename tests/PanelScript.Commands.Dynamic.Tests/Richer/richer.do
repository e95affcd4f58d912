* The richer models against independent likelihoods on dense grids, from the project's reference cases.
* Tolerance 3e-3: the reference allows a hundredth of a standard error, and 0.3% or more in the errors themselves.
import delimited using "data/richer.csv", asdouble clear
xtset id year
xtunbal s L.s x d, slopes(x) by(none)
*= _b[L.s] 0.6638031
*= _se[L.s] 0.0704105
margins, dydx(L.s) post
*= _b[L.s] 0.1854715
*= _se[L.s] 0.0230709
xtunbal h L.h x d, slopes(L.h) by(none)
margins, dydx(L.h) post
*= _b[L.h] 0.2901697
*= _se[L.h] 0.0322167
xtunbal m L.m x d, masspoints(2) by(none)
*= _b[L.m] 0.7479428
*= _se[L.m] 0.0691837
xtunbal c iL.c x d, family(mlogit) baseoutcome(0) by(none)
*= _b[1:1L.c] 1.0021675
*= _se[2:2L.c] 0.1512326
xtjoint (p = L.p L.q x d) (q = L.p L.q x d)
*= _b[q:L.p] -0.2012967
*= _se[q:L.p] 0.0680857
*= _b[/athrho] 0.4231275
*= _se[/athrho] 0.0451666
keep if year <= 2006
xtunbal a L.a x d, errors(ar1) by(none) means(none)
*= _b[L.a] 0.7662421
*= _se[L.a] 0.1083029
*= _b[/athrho] -0.3497096
*= _se[/athrho] 0.0601764

* The same model in Stewart's syntax.
generate lag = L.a
generate t = year - 2000
matrix primes = (2, 3, 5, 7, 11)
redpace a lag x d (x d), i(id) t(t) rep(500) halton primes(primes) drop(15) seg(2) seed(1)
*= _b[a:lag] 0.7662421
*= _se[atar1:_cons] 0.0601764

* Fixed effects, against R's survival::coxph on the enumerated sequences.
import delimited using "data/keane.csv", clear
drop if missing(status)
xtset id year
generate t = year - 1981
generate late = year >= 1984
xtmlogit status t late, fe baseoutcome(3)
*= e(N) 10198
*= _b[1:t] -.97760806
*= _se[2:late] .108674035
