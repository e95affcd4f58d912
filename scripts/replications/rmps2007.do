* The simulations of Raymond, Mohnen, Palm and Schim van der Loeff (2007, section 5).
*
*     panelscript rmps2007.do [REPLICATIONS [DESIGN [N T]]]
*
* The default is 200 replications of the correct models, for the paper's three sizes. "rmps2007.do 5" is a quick run.
* Each sample is fitted with their two-point rule and with the default rule.
*
*     correct     Table 3      noselection   Table 6
*     noeffects   Table 4      static        Table 7: a static model of dynamic data
*     exogenous   Table 5      dynamic       Table 8: a dynamic model of static data, with effects
*                              dynamic0      Table 8, without them
args replications design only_N only_T
if "`replications'" == "" local replications 200
if "`design'" == "" local design correct

* The data are static with a persistence of 0, and dynamic with 0.5.
local persistences 0 0.5
local rules twostep adaptive
if inlist("`design'", "exogenous", "static") local persistences 0.5
if inlist("`design'", "dynamic", "dynamic0") local persistences 0
if inlist("`design'", "noeffects", "dynamic0") local rules none

if inlist("`design'", "correct", "static", "dynamic") global restrictions
else if inlist("`design'", "noeffects", "dynamic0") global restrictions noeffects
else if "`design'" == "exogenous" global restrictions ic(exogenous)
else if "`design'" == "noselection" global restrictions norecorrelation noerrcorrelation
else {
    display as error "`design' is not a design; the head of this file lists them"
    exit 198
}
global twostep intmethod(twostep) intpoints(2)

local sizes 500 4  500 7  800 4
if "`only_T'" != "" local sizes `only_N' `only_T'

program drop _all

* Equations 18 and 19. The first period is a tobit with no lag and no effects. In dynamic data the effects' means are
* its outcomes; in static data they are 0, which gives the paper's censoring rate of one half.
program draw_panel
    args N T type persistence
    clear
    set obs `N'
    generate id = _n
    generate double a1 = 0.5 * rnormal()
    generate double a2 = 0.5 * a1 + 0.5 * sqrt(1 - 0.5^2) * rnormal()
    expand `T'
    bysort id: generate t = _n
    generate double w = rnormal()
    generate double x = rnormal()
    generate double e1 = rnormal()
    generate double e2 = 0.5 * (0.8 * e1 + sqrt(1 - 0.8^2) * rnormal())

    local linked = `persistence' != 0
    generate double d = max(0, w + e1)
    if `type' == 2 replace d = d > 0
    by id: replace d = max(0, `persistence' * d[_n - 1] + w + `linked' * d[1] + a1 + e1) if _n > 1 & `type' == 3
    by id: replace d = `persistence' * d[_n - 1] + w + `linked' * d[1] + a1 + e1 > 0 if _n > 1 & `type' == 2
    generate double y = (d > 0) * (x + e2)
    by id: replace y = (d > 0) * (`persistence' * y[_n - 1] + x + `linked' * y[1] + a2 + e2) if _n > 1
    xtset id t
end

* A parameter that the model lacks, and every one of a fit that does not converge, is left missing.
program one_replication, rclass
    syntax anything, lags(integer) rules(namelist)
    draw_panel `anything'
    local type : word 3 of `anything'
    local model y x if t > 1, select(d = w)
    if `lags' local model y L.y x, select(d = L.d w)
    foreach rule of local rules {
        capture xtselect `model' type(`type') means(none) $restrictions ${`rule'}
        if _rc continue
        local names $parameters
        foreach coefficient in d:L.d y:L.y d:w y:x /sigma_u_sel /sigma_u /rho_u /rho_e {
            gettoken name names : names
            capture return scalar `rule'_`name' = _b[`coefficient']
        }
    }
end

global parameters rho gamma delta beta sigma_a1 sigma_a2 rho_a rho_e
foreach rule of local rules {
    foreach name of global parameters {
        local collected `collected' `rule'_`name'=r(`rule'_`name')
    }
}

while "`sizes'" != "" {
    gettoken N sizes : sizes
    gettoken T sizes : sizes
    foreach type in 2 3 {
        foreach persistence of local persistences {
            local lags = (`persistence' > 0 & "`design'" != "static") | inlist("`design'", "dynamic", "dynamic0")
            timer clear 1
            timer on 1
            quietly simulate `collected', reps(`replications') seed(`=`N' + 10 * `T' + `type'') double: ///
                one_replication `N' `T' `type' `persistence', lags(`lags') rules(`rules')
            timer off 1
            quietly timer list 1

            display _newline "N = `N', T = `T', type `type', persistence `persistence': " %3.1f r(t1) " s"
            display "rule      converged       rho     gamma     delta      beta  sigma_a1  sigma_a2     rho_a     rho_e"
            foreach rule of local rules {
                quietly count if `rule'_beta < .
                display %-9s "`rule'" %9.1f 100 * r(N) / _N "%" _continue
                foreach statistic in mean sd {
                    if "`statistic'" == "sd" display %19s "std. dev." _continue
                    foreach name of global parameters {
                        quietly summarize `rule'_`name'
                        display %10.3f r(`statistic') _continue
                    }
                    display
                }
            }
        }
    }
}
