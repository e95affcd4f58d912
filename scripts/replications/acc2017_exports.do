* The export application of Albarran, Carrasco and Carro (2017, section 7), and the simulation calibrated to it.
*
*     panelscript acc2017_exports.do FILE [REPLICATIONS]
*
* FILE is exportunbal.dta, which the authors publish with their command xtprobitunbal. The default is 1,000 replications;
* 20 is a quick run.
args file replications
if `"`file'"' == "" local file exportunbal.dta
if "`replications'" == "" local replications 1000

use `"`file'"', clear
local id : char _dta[iis]
local year : char _dta[tis]
xtset `id' `year'
global units  by(none) balance(units)
global ignore by(none)
global md     by(subpanel) method(md)

* Table C.2
foreach estimator in units ignore md {
    xtunbal export L.export size trend int_RD high_skill med_skill age, means(size int_RD high_skill med_skill) ${`estimator'}
}

* Table 4
estat subpanels

* Tables 5 and 6. Age is in decades.
generate byte age_group = 1 + (age >= float(1.2)) + (age > float(2.4))
label define age_group 1 "under 12" 2 "12 to 24" 3 "over 24"
label values age_group age_group
estat compare, over(age_group initial subpanel)

* Table 7: the regressors and first outcomes stay as they are, and the truth is a smaller model's fit.
global model export L.export size trend med_skill age, means(size med_skill)
xtunbal $model $md generate(subpanel)
scalar alpha = _b[L.export]
predict double index, xb
replace index = index - alpha * L.export
matrix groups = e(groups)
generate double sigma = groups[subpanel, colnumb(groups, "sigma_u")]
keep if subpanel < .
bysort `id' (`year'): generate byte first_export = export[1]

global all        1
global young      age_group == 1
global middle     age_group == 2
global old        age_group == 3
global exporter   first_export == 1
global domestic   first_export == 0
global subpanel8  subpanel == 8
global others     subpanel != 8
global samples    all young middle old exporter domestic subpanel8 others

program drop _all
program one_replication, rclass
    args id
    by `id': generate double effect = sigma * rnormal() if _n == 1
    by `id': replace effect = effect[1]
    generate double error = rnormal()
    by `id': replace export = alpha * export[_n - 1] + index + effect + error >= 0 if _n > 1

    generate double change = normal(alpha + index + effect) - normal(index + effect)
    foreach sample of global samples {
        summarize change if ${`sample'}, meanonly
        return scalar true_`sample' = r(mean)
    }
    foreach estimator in units ignore md {
        capture xtunbal $model ${`estimator'}
        if _rc continue
        return scalar `estimator'_alpha = _b[L.export]
        foreach sample of global samples {
            capture margins if ${`sample'}, dydx(L.export)
            if !_rc return scalar `estimator'_`sample' = el(r(b), 1, 1)
        }
    }
end

foreach sample in alpha $samples {
    foreach estimator in true units ignore md {
        local collected `collected' `estimator'_`sample'=r(`estimator'_`sample')
    }
}
timer clear 1
timer on 1
quietly simulate `collected', reps(`replications') seed(2017) double: one_replication `id'
timer off 1
quietly replace true_alpha = alpha

foreach sample in alpha $samples {
    if "`sample'" == "alpha" {
        quietly timer list 1
        display _newline "Table 7, in " %3.1f r(t1) " s: the mean, its simulation error, and the RMSE"
        display _column(16) "true" _column(29) "Bal. Units" _column(52) "Ignore Unbal." _column(82) "Unbal. MD"
    }
    quietly summarize true_`sample'
    display %-10s "`sample'" %9.4f r(mean) _continue
    foreach estimator in units ignore md {
        quietly generate double squared = (`estimator'_`sample' - true_`sample')^2
        quietly summarize squared
        local rmse = sqrt(r(mean))
        drop squared
        quietly summarize `estimator'_`sample'
        display %9.4f r(mean) " (" %6.4f r(sd) / sqrt(r(N)) ")" %8.4f `rmse' _continue
    }
    display
}
foreach estimator in units ignore md {
    quietly count if `estimator'_alpha < .
    display "`estimator' converged in " %5.1f 100 * r(N) / _N "%"
}
