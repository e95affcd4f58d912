* The forms of panel GMM that neither gretl nor plm has, against dense.R, which builds every unit's matrices whole.
* The panel is unbalanced, with gaps. Each comment names the fit in that script.
* Tolerance 1e-7: it prints ten digits, and takes one derivative numerically.
import delimited using "data/unbalanced.csv", asdouble clear
keep if mod(id, 4) == 0
drop if mod(id, 5) == 0 & year == 2004
xtset id year
generate pair = floor(id / 8)
generate double dx = D.x

* clusters
xtabond2 w L.w x, gmm(w, lag(2 .)) iv(x) twostep cluster(pair)
*= _b[L.w] 0.4691621021
*= _se[L.w] 0.0480270584
*= _b[_cons] -0.2396600556
*= _se[_cons] 0.06775146475
*= e(hansen) 19.54026479

* identity
xtabond2 w L.w x, gmm(w, lag(2 .)) iv(x) h(1) robust
*= _b[L.w] 0.4299820076
*= _se[L.w] 0.0588424149
*= _b[_cons] -0.2634380025
*= _se[_cons] 0.07026929712
*= e(hansen) 22.73104707

* xtdpd
xtdpd L(0/1).w x, dgmmiv(w) lgmmiv(w) iv(x) hascons twostep vce(robust)
*= _b[L.w] 0.4576438865
*= _se[L.w] 0.05408530817
*= _b[_cons] -0.2389403777
*= _se[_cons] 0.0685856155
*= e(hansen) 22.68229555

* liv
xtdpd L(0/1).w x, dgmmiv(w) div(x) liv(c) twostep vce(robust)
*= _b[L.w] 0.7832351445
*= _se[L.w] 0.03098996534
*= e(hansen) 32.12928965

* xtdpdsys
xtdpdsys w, maxldep(2) pre(x, lagstruct(0, 2)) endogenous(c, lag(0, 2)) twostep vce(robust)
*= _b[L.w] 0.4397683221
*= _se[L.w] 0.05104659863
*= _b[_cons] -0.3676366218
*= _se[_cons] 0.1570573406
*= _b[c] 0.1280937415
*= _se[c] 0.2406066961
*= e(hansen) 50.00160758

* deviations
xtabond2 w L.w x, gmm(w, lag(2 4)) iv(x) noleveleq orthogonal h(2) twostep robust
*= _b[L.w] 0.4569364489
*= _se[L.w] 0.07214325882
*= _b[x] 0.4662672582
*= _se[x] 0.03326572711
*= e(hansen) 9.709449446
xtdpd L(0/1).w x, dgmmiv(w, lagrange(2 4)) div(x) fodeviation noconstant twostep vce(robust)
*= _b[L.w] 0.4569364489
*= _se[L.w] 0.07214325882
*= _b[x] 0.4662672582
*= _se[x] 0.03326572711
*= e(hansen) 9.709449446

* passthru
xtabond2 w L.w x, gmm(w, lag(2 4) collapse eq(diff)) iv(L3.c, mz passthru eq(diff)) iv(x, passthru eq(diff)) ///
    gmm(x, lag(0 1) collapse passthru eq(level)) gmm(c, lag(1 2) collapse eq(level)) twostep robust
*= _b[L.w] 0.5205603083
*= _se[L.w] 0.03874669694
*= _b[_cons] -0.2291360843
*= _se[_cons] 0.05586566863
*= e(hansen) 7.839474977

* inst
xtabond w x, inst(c) noconstant vce(robust)
*= _b[L.w] 0.4308764598
*= _se[L.w] 0.06458302185
*= _b[x] 0.4564178776
*= _se[x] 0.03879302963
*= e(hansen) 21.78613344
xtdpd L(0/1).w x, dgmmiv(w) div(x) div(c, nodifference) noconstant vce(robust)
*= _b[L.w] 0.4308764598
*= _se[L.w] 0.06458302185
*= _b[x] 0.4564178776
*= _se[x] 0.03879302963
*= e(hansen) 21.78613344

* inst
xtabond w, diffvars(dx) inst(c) noconstant vce(robust)
*= _b[dx] 0.4564178776
*= _se[dx] 0.03879302963

* three equations
xtdpdgmm L(0/1).w x, collapse gmm(w, lag(1 3) model(fodev)) iv(x c, model(mdev)) gmm(w, lag(1 1) diff nocollapse) ///
    twostep vce(robust)
*= _b[L.w] 0.4871495095
*= _se[L.w] 0.05470028153
*= _b[_cons] -0.2345830033
*= _se[_cons] 0.06402279616
*= e(chi2_J) 8.058171955

* iterated
xtdpdgmm L(0/1).w x, collapse gmm(w, lag(1 3) model(fodev)) iv(x c, model(mdev)) gmm(w, lag(1 1) diff nocollapse) ///
    igmm vce(robust)
*= _b[L.w] 0.4871788983
*= _se[L.w] 0.05595661197
*= _b[_cons] -0.234424719
*= _se[_cons] 0.06413852748
*= e(chi2_J) 8.065274967

* teffects
xtdpdgmm L(0/1).w x, model(diff) iv(w, lag(2 4)) iv(x, diff) teffects wmatrix(independent) twostep vce(robust)
*= _b[L.w] 0.5582284185
*= _se[L.w] 0.08371753643
*= _b[_cons] -0.236796583
*= _se[_cons] 0.1141131133
*= _b[2005.year] 0.09386725836
*= _se[2005.year] 0.1307765455
*= e(chi2_J) 3.016234573

* singular
xtabond w x if id <= 48, noconstant twostep
*= _b[L.w] 0.3672293953
*= _se[L.w] 0.2093709436

* lsdv
matrix start = (0.5, 0.4, 1.1)
xtlsdvc w x, initial(start) bias(3)
*= _b[L.w] 0.423969721
*= _b[x] 0.474896065
*= el(e(b_lsdv),1,1) 0.1895828614
