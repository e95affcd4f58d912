* With no state, one group and no means, xtunbal is the random-intercept probit. Against R's lme4.
* Tolerance 2e-4: R's optimiser uses no derivatives here, and its Hessian is by finite differences.
import delimited using "data/unbalanced.csv", asdouble clear
xtset id year
keep if id <= 300

* R: glmer(y ~ x + (1 | id), u, binomial("probit"), nAGQ = 25, control = glmerControl("bobyqa", tolPwrss = 1e-12))
xtunbal y x, by(none) means(none) minperiods(2) intpoints(40)
*= _b[x] 0.6061367492
*= _se[x] 0.03609332098
*= e(ll) -1144.357947
