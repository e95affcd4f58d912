* Written by rarer.R. Expected values: R's plm, sandwich, ordinal, lm and glm, and likelihoods written in R.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 200
xtset id year
generate n = k*(1 + mod(year, 4))
generate double m = cos(id + year)
generate share = o/2

xtscc w x k, fe lag(2) ase
*= _b[x] 0.4573900061
*= _b[k] 0.03215787209
*= _se[x] 0.01622772944
*= _se[k] 0.01818607366

xtscc w x d, pooled
*= e(df_r) 7
*= _b[_cons] -0.8482376195
*= _b[x] 0.8862147246
*= _b[d] -0.1482668355
*= _se[_cons] 0.03610803832
*= _se[x] 0.01670693401
*= _se[d] 0.06532408322

prais w x d
*= _b[_cons] -0.8996684983
*= _b[x] 0.4442121834
*= _b[d] -0.1144236947
*= _se[_cons] 0.1286573741
*= _se[x] 0.02198275531
*= _se[d] 0.1876654353
*= e(rho) 0.7841770873

prais w x d, corc twostep vce(cluster id)
*= e(N) 1400
*= _b[_cons] -0.8208907008
*= _b[x] 0.4698895706
*= _b[d] -0.238604153
*= _se[_cons] 0.1537230038
*= _se[x] 0.02546467039
*= _se[d] 0.234285095

truncreg w x, ll(-1) ul(2)
*= _b[_cons] -1.019903546
*= _b[x] 0.9044919308
*= _b[/lnsigma] 0.5524525985
*= _se[_cons] 0.5265560154
*= _se[x] 0.3250362395
*= _se[/lnsigma] 0.1832500539
*= e(N) 705

margins, predict(pr(0,.))
*= el(r(b),1,1) 0.3933343554
*= sqrt(el(r(V),1,1)) 0.05047487008

tpoisson n x if n > 1, ll(1)
*= _b[_cons] 1.471082394
*= _b[x] 0.1493051029
*= _se[_cons] 0.02059643074
*= _se[x] 0.01368616821
*= e(ll) -1918.766065

ztnb n x if n > 0, vce(cluster id)
*= _b[_cons] 1.307961237
*= _b[x] 0.1579682077
*= _b[/lnalpha] -0.8145271822
*= _se[_cons] 0.03437996121
*= _se[x] 0.02398378087
*= _se[/lnalpha] 0.1087121227

gnbreg n x, lnalpha(d)
*= _b[n:_cons] 0.8007997007
*= _b[n:x] 0.3289242925
*= _b[lnalpha:_cons] 0.4684035232
*= _b[lnalpha:d] 0.2171960475
*= _se[n:_cons] 0.03770488902
*= _se[n:x] 0.02726002543
*= _se[lnalpha:_cons] 0.07783851225
*= _se[lnalpha:d] 0.1147076809

margins
*= el(r(b),1,1) 2.431609761
*= sqrt(el(r(V),1,1)) 0.09745499702

nbreg n x, dispersion(constant)
*= _b[_cons] 0.7926603146
*= _b[x] 0.3324051307
*= _b[/lndelta] 1.450584498
*= _se[_cons] 0.03917090651
*= _se[x] 0.02206478737
*= _se[/lndelta] 0.06727955929
*= e(ll) -3103.887723

scobit y x w
*= _b[_cons] 0.4313909863
*= _b[x] 0.6133253523
*= _b[w] 0.6151924002
*= _b[/lnalpha] -0.2803358343
*= _se[_cons] 0.6178771373
*= _se[x] 0.1018347725
*= _se[w] 0.09123123591
*= _se[/lnalpha] 0.363524271
*= e(chi2_c) 0.5336314138

margins
*= el(r(b),1,1) 0.4094220519
*= sqrt(el(r(V),1,1)) 0.009910800106

etregress w m, treat(y = x d)
*= e(ll) -3887.64682
*= _b[w:_cons] -2.643597962
*= _b[w:m] 0.0004227407083
*= _b[w:1.y] 4.08982403
*= _b[y:_cons] -0.1872134605
*= _b[y:x] 0.5762153421
*= _b[y:d] -0.1040924469
*= _b[/athrho] -1.021792105
*= _b[/lnsigma] 0.6777757375
*= _se[w:_cons] 0.07102973441
*= _se[w:m] 0.05714344711
*= _se[w:1.y] 0.1250560845
*= _se[y:_cons] 0.04238514816
*= _se[y:x] 0.02653720839
*= _se[y:d] 0.05555895754
*= _se[/athrho] 0.05815152169
*= _se[/lnsigma] 0.02267092645

treatreg w m, treat(y = x d) robust
*= _b[w:y] 4.08982403
*= _b[/athrho] -1.021792105
*= _se[w:y] 0.1076902584
*= _se[/athrho] 0.0503841259

fracreg logit share x
*= _b[_cons] -0.6232853646
*= _b[x] 0.8415901737
*= _se[_cons] 0.04661969844
*= _se[x] 0.04101587446

xtpqml k x, fe i(id)
*= _b[x] 0.2533316979
*= _se[x] 0.02648693005

reoprob o x, i(id) quadrat(60)
*= e(ll) -1256.562549

regress w x, hc2
*= _b[_cons] -0.9179093106
*= _b[x] 0.8864512921
*= _se[_cons] 0.04156135547
*= _se[x] 0.0278690885

regress w x, robust hc3
*= _b[_cons] -0.9179093106
*= _b[x] 0.8864512921
*= _se[_cons] 0.04158604741
*= _se[x] 0.02789953772

* The options that steer Stata's search leave the maximum where it is.

logit y x, technique(nr 5 bhhh 5) tolerance(.1) ltolerance(.1) nrtolerance(.1) gtolerance(.1) qtolerance(.1) ///
    nonrtolerance gradient hessian showstep showtolerance shownrtolerance
*= _b[_cons] -0.4407001526
*= _b[x] 0.9267215007
*= _se[_cons] 0.05929948893
*= _se[x] 0.05384146987

logit y x [fweight = 1 + d]
margins, dydx(x) noweights force nochainrule df(5)
*= el(r(b),1,1) 0.1687210855
*= sqrt(el(r(V),1,1)) 0.004836935214
*= el(r(table),6,1) 0.1811548233

nlcom 2*_b[x], iterate(5)
*= el(r(b),1,1) 1.855784148

generate double wild = w + 400*(_n == 294) + 9*(mod(_n, 50) == 0)
rreg wild x, tune(6) genwt(trust)
*= _b[_cons] -0.9238819363
*= _b[x] 0.8874440625
*= _se[_cons] 0.04339194532
*= _se[x] 0.03082107577
*= e(N) 1599
*= trust[1] 0.9259500693
