* Written by ml.R. Expected values: R's glm and lm, and likelihoods written in R.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 50
generate f = 1 + mod(id, 3)
generate double big = 1e6*w

program branches
    version 11
    args lnf xb
    quietly replace `lnf' = ln(normal(`xb')) if $ML_y1 == 1
    quietly replace `lnf' = ln(1 - normal(`xb')) if $ML_y1 == 0
end
program plain
    args lnf mu sigma
    tempvar z
    local y $ML_y1
    quietly {
        generate double `z' = (`y' - `mu')/`sigma'
        replace `lnf' = -0.5*`z'^2 - ln(`sigma') - 0.5*ln(2*_pi)
    }
end
program roundabout
    args lnf mu sigma
    tempname s
    quietly summarize `sigma', meanonly
    scalar `s' = r(max)
    sort x
    quietly replace `lnf' = lnnormalden($ML_y1, `mu', `s')
end
program joint
    args lnf first second rho
    quietly replace `lnf' = ln(binormal((2*$ML_y1 - 1)*`first', (2*$ML_y2 - 1)*`second', (2*$ML_y1 - 1)*(2*$ML_y2 - 1)*tanh(`rho')))
end
program counts
    args lnf xb
    quietly replace `lnf' = cond(missing($ML_y1), 0, $ML_y1*`xb' - exp(`xb') - lnfactorial($ML_y1))
end

ml model lf branches (y = x i.d)
ml check
ml search
ml maximize, difficult noclear nooutput tolerance(1e-4) ltolerance(0) nrtolerance(1e-5) gradient hessian showstep
*= _b[_cons] -0.1309589133
*= _b[x] 0.5462247918
*= _b[1.d] 0.1111022662
*= _se[_cons] 0.08933833018
*= _se[x] 0.0569015019
*= _se[1.d] 0.1419599073
*= e(ll) -217.6377803
*= e(derivatives)=="exact" 1

ml init 0.1 0 0.1 0, copy
ml maximize, search(off)
margins, expression(normal(xb()))
*= el(r(b),1,1) 0.4777300642
*= sqrt(el(r(V),1,1)) 0.02142709997

ml model lf branches (y = x i.d), maximize vce(cluster id) init(x=0.3) title("Probit") nopreserve
ml display
*= _b[_cons] -0.1309589133
*= _b[x] 0.5462247918
*= _b[1.d] 0.1111022662
*= _se[_cons] 0.1693657108
*= _se[x] 0.06795011191
*= _se[1.d] 0.243483445

ml model lf plain (big = x) (sigma:)
ml maximize
*= _b[eq1:_cons] -706470.1052
*= _b[eq1:x] 934286.9675
*= _b[sigma:_cons] 1591697.534
*= _se[eq1:_cons] 79591.00989
*= _se[eq1:x] 53775.39758
*= _se[sigma:_cons] 56275.006
*= e(derivatives)=="exact" 1

ml model lf roundabout (mu: big = x) /sigma
ml maximize
*= _b[mu:_cons] -706470.1052
*= _b[mu:x] 934286.9675
*= _b[/sigma] 1591697.534
*= _se[mu:_cons] 79591.00989
*= _se[mu:x] 53775.39758
*= _se[/sigma] 56275.006
*= e(derivatives)=="numerical" 1

ml model lf plain (w = x) (d) [fweight=f], maximize waldtest(2)
*= _b[eq1:_cons] -0.6671848834
*= _b[eq1:x] 0.8744036025
*= _b[eq2:_cons] 1.619408551
*= _b[eq2:d] -0.2263021305
*= _se[eq1:_cons] 0.05344574974
*= _se[eq1:x] 0.03515714412
*= _se[eq2:_cons] 0.05187112551
*= _se[eq2:d] 0.07575522215
*= e(chi2) 637.2132664

generate any = k > 0
ml model lf joint (y = x) (any = x) /rho, maximize
*= e(ll) -464.6297995
*= _b[eq2:x] 0.2725833886
*= e(derivatives)=="numerical" 1

generate some = k if d
generate double twin = x
constraint 1 x = twin
ml model lf counts (some = x twin, exposure(f)), maximize missing collinear constraints(1)
*= _b[_cons] -0.8053004756
*= _b[twin] 0.2025768187
*= _se[_cons] 0.08865258797
*= _se[twin] 0.02377418046
*= e(N) 400
*= e(derivatives)=="exact" 1
