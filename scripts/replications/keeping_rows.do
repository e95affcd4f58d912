* What gaps(), small(pool) and attrition() gain, by simulation. docs/gaps.md has the results.
*
*     panelscript keeping_rows.do [REPLICATIONS [gaps|pooling|attrition]]
*
* The default is 1,000 replications of all three. The lag's coefficient is 0.75 throughout.
args replications part
if "`replications'" == "" local replications 1000
program drop _all

* Takes one row for each unit, with its first period and its length, and gives the unit's rows.
* The effect depends on the first outcome and on the mean of x1, as xtunbal assumes.
program draw_panel
    generate id = _n
    generate y0 = runiform() < .45
    generate z = rnormal()
    expand periods
    bysort id: generate t = first + _n - 1
    forvalues k = 1/3 {
        generate x`k' = rnormal()
    }
    by id: egen x1_mean = mean(cond(_n > 1, x1, .))
    generate eta = -.6 + .8*y0 + `1'*x1_mean + .8*z
    generate index = .4*(x1 - x2 + x3) + eta
    by id: generate y = y0 if _n == 1
    by id: replace y = .75*y[_n-1] + index + rnormal() > 0 if _n > 1
    xtset id t
end

* 1,000 units. A quarter of the inner periods lose their outcome, or their whole row. Bridging must then
* interpolate the regressors, which does worst where they are, as here, independent over time.
program with_gaps, rclass
    args periods lost
    drop _all
    set obs 1000
    generate first = 1
    generate periods = `periods'
    draw_panel 0
    replace y = . if inrange(t, 2, `periods' - 1) & runiform() < .25
    if "`lost'" == "rows" drop if missing(y)
    foreach rule in longest split bridge {
        xtunbal y L.y x1 x2 x3, gaps(`rule')
        return scalar `rule' = _b[L.y]
    }
end

* Subpanels of equal size, which enter in turn and last 3 to 6 periods.
program with_small_groups, rclass
    args groups size
    drop _all
    set obs `=`groups'*`size''
    generate first = floor((ceil(_n/`size') - 1)/4)
    generate periods = 3 + mod(ceil(_n/`size') - 1, 4)
    draw_panel .3
    foreach rule in apart pooled {
        xtunbal y L.y x1 x2 x3, `=cond("`rule'" == "apart", "minunits(1)", "small(pool)")'
        return scalar `rule'_lag = _b[L.y]
        return scalar `rule'_covers_lag = abs(_b[L.y] - .75) < invnormal(.975)*_se[L.y]
        return scalar `rule'_caution = strpos("`e(cautions)'", "smallgroups") > 0
        margins, dydx(L.y) post
        return scalar `rule'_effect = _b[L.y]
        return scalar `rule'_se = _se[L.y]
    }
    generate change = normal(.75 + index) - normal(index)
    summarize change if t > first, meanonly
    return scalar truth = r(mean)
end

* 2,000 units in up to 8 periods. Units with a low effect leave sooner, and so do those whose last outcome was 0.
program with_attrition, rclass
    drop _all
    set obs 2000
    generate first = 1
    generate periods = 8
    draw_panel 0
    generate leaves = t > 1 & -.9 - .6*y - .5*eta + rnormal() > 0
    by id: generate gone = sum(leaves[_n-1] == 1)
    drop if gone
    xtunbal y L.y x1 x2 x3, attrition(y)
    return scalar attrition = _b[L.y]
    foreach groups in entry subpanel {
        xtunbal y L.y x1 x2 x3, by(`groups') minperiods(2)
        return scalar `groups' = _b[L.y]
    }
end

program show_errors
    display _newline %-12s "" %9s "Bias" %9s "RMSE" %9s "Fits"
    foreach name of local 0 {
        quietly generate `name'_square = (`name' - .75)^2
        summarize `name'_square, meanonly
        local rmse = sqrt(r(mean))
        summarize `name', meanonly
        display %-12s "`name'" %9.4f r(mean) - .75 %9.4f `rmse' %9.0f r(N)
    }
end

if inlist("`part'", "", "gaps") {
    foreach design in "8 outcomes" "8 rows" "10 outcomes" "10 rows" {
        simulate longest=r(longest) split=r(split) bridge=r(bridge), reps(`replications') seed(1) nodots nolegend: with_gaps `design'
        display _newline "Periods, and what is lost: `design'"
        show_errors longest split bridge
        * The rules see the same panels, so chance is judged on the paired differences.
        foreach pair in "longest split" "split bridge" {
            gettoken first second : pair
            quietly ttest `first'_square == `second'_square
            display "Squared error of `first' less`second': t = " %4.1f r(t)
        }
    }
}

if inlist("`part'", "", "pooling") {
    foreach rule in apart pooled {
        foreach name in lag covers_lag caution effect se {
            local wanted `wanted' `rule'_`name'=r(`rule'_`name')
        }
    }
    foreach design in "120 6" "60 30" "20 40" {
        simulate `wanted' truth=r(truth), reps(`replications') seed(2) nodots nolegend: with_small_groups `design'
        summarize truth, meanonly
        local truth = r(mean)
        display _newline "Subpanels, and units in each: `design'"
        display %-8s "" %9s "Lag" %14s "Lag covered" %17s "Effect covered" %11s "Cautioned" %7s "Fits"
        foreach rule in apart pooled {
            quietly generate `rule'_covers_effect = abs(`rule'_effect - `truth') < invnormal(.975)*`rule'_se if !missing(truth)
            foreach name in lag covers_lag covers_effect caution {
                summarize `rule'_`name', meanonly
                local `name' = r(mean)
            }
            display %-8s "`rule'" %9.3f `lag' %14.3f `covers_lag' %17.3f `covers_effect' %11.3f `caution' %7.0f r(N)
        }
    }
}

if inlist("`part'", "", "attrition") {
    simulate attrition=r(attrition) entry=r(entry) subpanel=r(subpanel), reps(`replications') seed(3) nodots nolegend: with_attrition
    show_errors attrition entry subpanel
}
