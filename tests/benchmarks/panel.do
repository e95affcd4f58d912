* Simulates a dynamic probit with four regressors over ten periods. With more than one subpanel, units enter late or leave early.
* Outcomes for the other families come from the same index.
args units subpanels families
clear
set seed 20
set obs `units'
generate long id = _n
generate effect = rnormal()
forvalues k = 1/4 {
    generate level`k' = rnormal()
}
expand 10
bysort id: generate byte t = _n
xtset id t
forvalues k = 1/4 {
    generate x`k' = round(level`k' + rnormal(), 0.0001)
}
generate index = -0.5 + 0.5 * x1 - 0.3 * x2 + 0.2 * x3 + effect + rnormal()
by id: generate byte y = index > 0
by id: replace y = index + 0.75 * y[_n-1] > 0 if _n > 1
if "`families'" != "" {
    generate byte grade = y + (index > 1)
    generate amount = max(index + 0.75 * y, 0)
    generate count = rpoisson(exp(0.3 * index))
    generate w = rnormal()
    generate wage = 0.5 * x1 + 0.4 * effect + 0.5 * level4 + 0.3 * index + rnormal() if y
}
else {
    drop index
}
drop effect level*
generate byte pattern = mod(id, `subpanels')
drop if cond(mod(pattern, 2), t > 10 - ceil(pattern / 2), t <= pattern / 2)
drop pattern
