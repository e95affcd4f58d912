* Written by series.R. Expected values: R's lm, plm and survival.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/wagepan.csv", asdouble clear
keep if nr < 400
xtset nr year

dfuller lwage if nr == 13, lags(1)
*= r(Zt) -1.001856524
*= r(p) 0.7525865747

dfuller lwage if nr == 13, lags(1) drift
*= r(p) 0.1951176325

xtunitroot fisher lwage, dfuller lags(1) demean
*= r(P) 105.371973
*= r(Z) -1.527721424

xtfisher lwage if inlist(nr, 13, 17, 18, 45, 110, 120, 126, 150, 162, 166, 189, 193, 209, 212, 218, 243, 259, 260, 309, 351, 353, 383), lags(1) trend
*= r(P) 54.40042463

xtreg lwage exper if mod(nr + year, 7), fe
xtcsd, pesaran abs
*= r(pesaran) -0.4354528964
*= r(abs) 0.4652965674

generate time = exper + 1
generate level = min(max(educ, 11), 13)
stset time, failure(married)

sts test level, logrank
*= r(chi2) 1.214387876
*= r(df) 2

sts generate left = s hazard = na, by(level)
*= left[19] 0.840155317
*= hazard[19] 0.169170142

stsum if level == 12
*= r(p50) 10
*= r(ir) 0.06085526316

sts test union, wilcoxon
*= r(chi2) 11.10087164

import delimited using "data/wagepan.csv", asdouble clear
xthtaylor lwage exper married union black educ, endog(union educ) i(nr)
*= _b[_cons] -0.421843538
*= _b[exper] 0.05938908918
*= _b[married] 0.07150474646
*= _b[union] 0.08446412744
*= _b[black] -0.1351406584
*= _b[educ] 0.1400283186
*= _se[_cons] 0.188261375
*= _se[exper] 0.002562385443
*= _se[married] 0.01688474856
*= _se[union] 0.01939993663
*= _se[black] 0.0485311639
*= _se[educ] 0.01555277738
*= e(sigma_u) 0.3375912674
