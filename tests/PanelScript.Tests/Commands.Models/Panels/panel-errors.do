* Written by panel-errors.R. Expected values: R's plm and sandwich, and each estimator's textbook formula in dense matrices.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 120
replace d = k
xtset id year

xtreg w x d, be wls
*= _b[_cons] -1.855084971
*= _b[x] 0.8166371645
*= _b[d] 0.990401164
*= _se[_cons] 0.1841933433
*= _se[x] 0.1199051238
*= _se[d] 0.152170163
*= e(r2_b) 0.6267374953

xtreg w x d, re sa
*= _b[_cons] -0.9677859195
*= _b[x] 0.5079218054
*= _b[d] 0.08319972444
*= _se[_cons] 0.1141621613
*= _se[x] 0.03498848953
*= _se[d] 0.03666221249
*= e(sigma_u)^2 1.150975711

xtreg w x d, cre sa vce(robust)
*= _b[xit_vars:_cons] -1.855084971
*= _b[xit_vars:x] 0.4449688158
*= _b[xit_vars:d] 0.0158117664
*= _b[xt_means:x] 0.3716683487
*= _b[xt_means:d] 0.9745893976
*= _se[xit_vars:_cons] 0.1898095818
*= _se[xit_vars:x] 0.03385033386
*= _se[xit_vars:d] 0.03134424716
*= _se[xt_means:x] 0.116991449
*= _se[xt_means:d] 0.1566342125
*= e(chi2_mundlak) 96.23612506

predict double index
*= index[1] -1.193770354

margins, dydx(x)
*= el(r(b),1,1) 0.4449688158

xtserial w x d, output
*= r(F) 60.09467041
*= r(df_r) 119

xtreg w x d, fe
xttest3
*= r(wald) 2032.328379

newey w x d, lag(2) force
*= _b[_cons] -1.287352513
*= _b[x] 0.7263188296
*= _b[d] 0.4132742998
*= _se[_cons] 0.09311035252
*= _se[x] 0.04452225971
*= _se[d] 0.05159584788

xtpcse w x d, pairwise
*= _b[_cons] -1.287352513
*= _b[x] 0.7263188296
*= _b[d] 0.4132742998
*= _se[_cons] 0.09932957635
*= _se[x] 0.05211503292
*= _se[d] 0.09642050885

xtpcse w x d, hetonly nmk
*= _b[_cons] -1.287352513
*= _b[x] 0.7263188296
*= _b[d] 0.4132742998
*= _se[_cons] 0.07006843801
*= _se[x] 0.03945959087
*= _se[d] 0.04619588475

xtpcse w x d, independent
*= _b[_cons] -1.287352513
*= _b[x] 0.7263188296
*= _b[d] 0.4132742998
*= _se[_cons] 0.07043517629
*= _se[x] 0.04074186274
*= _se[d] 0.04633657733

xtpcse w x d, correlation(ar1) np1 hetonly
*= _b[_cons] -1.113432398
*= _b[x] 0.5716401157
*= _b[d] 0.2350945127
*= _se[_cons] 0.07589100423
*= _se[x] 0.03529862592
*= _se[d] 0.04082790931
*= e(rho) 0.3737477672

xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(regress)
*= _b[_cons] -1.024101704
*= _b[x] 0.5743977836
*= _b[d] 0.1667103688
*= _se[_cons] 0.06018912294
*= _se[x] 0.02752036945
*= _se[d] 0.0333889013
*= e(rho) 0.3780950392

xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(freg)
*= _b[_cons] -1.027983443
*= _b[x] 0.5779707234
*= _b[d] 0.1703292901
*= _se[_cons] 0.05979674157
*= _se[x] 0.02753168603
*= _se[d] 0.03348011938
*= e(rho) 0.3690817165

xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(tscorr)
*= _b[_cons] -1.046315233
*= _b[x] 0.5946622437
*= _b[d] 0.1876142241
*= _se[_cons] 0.05809334515
*= _se[x] 0.02756045143
*= _se[d] 0.03388088974
*= e(rho) 0.3264735674

xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(dw)
*= _b[_cons] -0.9895155352
*= _b[x] 0.5420326811
*= _b[d] 0.1349139712
*= _se[_cons] 0.06432866944
*= _se[x] 0.02731706172
*= _se[d] 0.0324723988
*= e(rho) 0.4591126275

xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(theil)
*= _b[_cons] -1.097694663
*= _b[x] 0.6398975182
*= _b[d] 0.238248367
*= _se[_cons] 0.05429432917
*= _se[x] 0.02750513826
*= _se[d] 0.0347394794
*= e(rho) 0.2040459797

xtgls w x d, panels(heteroskedastic) corr(ar1) rhotype(nagar)
*= _b[_cons] -0.8997554365
*= _b[x] 0.4546610154
*= _b[d] 0.05238589044
*= _se[_cons] 0.08865386035
*= _se[x] 0.02559660772
*= _se[d] 0.02896321072
*= e(rho) 0.697876512

xtregar w x d if mod(id + year, 6), re rhof(.3)
*= _b[_cons] -0.9506350745
*= _b[x] 0.4771006085
*= _b[d] 0.07445126167
*= _se[_cons] 0.1209401143
*= _se[x] 0.03552151187
*= _se[d] 0.03824828011
*= e(sigma_u)^2 1.432049581

xtregar w x d, fe lbi
*= _b[x] 0.4043543675
*= _b[d] -0.01818598543
*= _se[x] 0.03238796663
*= _se[d] 0.03465769776
*= _b[_cons] -0.8876552601
*= _se[_cons] 0.06145131924
*= e(rho_ar) 0.3369494602
*= e(d1) 1.342689837
*= e(LBI) 1.706927238

xtregar w x d, rhotype(tscorr) twostep
*= e(rho_ar) 0.1465363809

import delimited using "data/wagepan.csv", asdouble clear
xtset nr year

xtreg lwage exper married, re
xtoverid
*= r(j) 79.25129904
*= r(jdf) 2

xtoverid, robust
*= r(j) 97.65281479

xtoverid, cluster(nr)
*= r(j) 97.65281479

xtreg lwage exper married, fe vce(robust)
estat mundlak
*= r(chi2_mundlak) 97.65281479

keep if nr <= 45 | nr == 110

xtpcse lwage exper married, casewise
*= _b[_cons] 1.370662109
*= _b[exper] 0.03993692592
*= _b[married] 0.3479511701
*= _se[_cons] 0.2388083793
*= _se[exper] 0.03175734685
*= _se[married] 0.1332649663

xtgls lwage exper married, panels(correlated)
*= _b[_cons] 1.391837606
*= _b[exper] 0.03713108641
*= _b[married] 0.387605727
*= _se[_cons] 0.08772642206
*= _se[exper] 0.01114581492
*= _se[married] 0.06782729579

xtgls lwage exper married, corr(psar1) rhotype(tscorr) nmk
*= _b[_cons] 1.326524434
*= _b[exper] 0.03402774163
*= _b[married] 0.410951079
*= _se[_cons] 0.2086908908
*= _se[exper] 0.0329164366
*= _se[married] 0.1894713653

xtpcse lwage exper married, corr(psar1) rhotype(tscorr)
*= _b[_cons] 1.326524434
*= _b[exper] 0.03402774163
*= _b[married] 0.410951079
*= _se[_cons] 0.2801055752
*= _se[exper] 0.0375756907
*= _se[married] 0.1478743705

xtgls lwage exper married, panels(heteroskedastic) igls tolerance(1e-12) iterate(500) i(nr) t(year)
*= e(ll) -4.069187934

import delimited using "data/wagepan.csv", asdouble clear
keep in 1/200
generate time = _n
tsset time

newey lwage exper married [aweight = educ], lag(4)
*= _b[_cons] 1.384078269
*= _b[exper] 0.04675027304
*= _b[married] 0.2845119621
*= _se[_cons] 0.1134096025
*= _se[exper] 0.01699941653
*= _se[married] 0.109188637

import delimited using "data/empluk.csv", clear
xtset firm year

xtbalance, range(1977 1983) miss(emp)
*= _N 532
