* Written by survival.R. Expected values: R's survival package, and likelihoods written in R.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 60
generate t = ceil(8*exp(-w/3))
generate dead = k > 0
generate f = 1 + mod(id, 3)
generate double m = cos(id + year)
generate from = cond(mod(id, 2) == 0, floor(t/2), 0)
stset t, failure(k == 1/100) enter(time from) noshow

stcox x m, breslow nohr basesurv(s0) basechazard(h0) mgale(left) schoenfeld(raw*) scaledsch(scaled*)
*= _b[x] 0.5926355502
*= _b[m] 0.106809061
*= _se[x] 0.05082720942
*= _se[m] 0.08651628826
*= e(ll) -1292.93782
*= e(ll_0) -1365.239184
*= s0[3] 0.813342611
*= h0[3] 0.1920787114
*= left[3] -0.1888328939
*= raw2[43] -0.1147503546
*= scaled2[43] -0.09462682279

predict double risk, hr
predict double snell, csnell
predict double deviance, deviance
*= risk[3] 0.9831016283
*= snell[3] 0.1888328939
*= deviance[3] -0.6145451878

stcox x m, efron
*= _b[x] 0.6239997701
*= _b[m] 0.1104306825
*= _se[x] 0.05164095753
*= _se[m] 0.08633113672
*= e(ll) -1279.302294
*= e(ll_0) -1357.560676

predict double r*, schoenfeld
predict double g*, scaledsch
predict double gale, mgale
predict double s1, basesurv
predict double h1, basechazard
*= gale[3] -0.1945529943

* Grambsch and Therneau (1994), with the average information at each failure.

estat phtest, detail
*= r(chi2) 9.949807923
*= el(r(phtest),1,1) -0.1562677796
*= el(r(phtest),2,2) 3.526478869

stphtest, log
*= r(chi2) 13.32177048
*= el(r(phtest),1,1) -0.1969973278
*= el(r(phtest),2,2) 3.233779663

estat phtest, rank
*= r(chi2) 12.02397376
*= el(r(phtest),1,1) -0.1874685312
*= el(r(phtest),2,2) 2.890524541

estat phtest, km
*= r(chi2) 12.62644875
*= el(r(phtest),1,1) -0.1916210905
*= el(r(phtest),2,2) 3.080358389

generate double root = sqrt(t)
estat phtest, time(root)
*= r(chi2) 11.90924932
*= el(r(phtest),1,1) -0.1793508368
*= el(r(phtest),2,2) 3.502687339

stcox x m, efron strata(d f) vce(cluster id)
*= _b[x] 0.6035943179
*= _b[m] 0.1337423513
*= _se[x] 0.05944742599
*= _se[m] 0.08523987262
*= e(ll) -833.3675761
*= e(ll_0) -904.8398183

stcox x, tvc(m) texp(ln(_t)) vce(robust)
*= _b[main:x] 0.5946765139
*= _b[tvc:m] 0.06443250701
*= _se[main:x] 0.04177402719
*= _se[tvc:m] 0.03501037207
*= e(ll) -1292.265905
*= e(ll_0) -1365.239184

stcox, estimate offset(m)
*= e(ll) -1409.146995

stset t [pweight=f], failure(dead) enter(from)
stcox x m
*= _b[x] 0.5653708585
*= _b[m] 0.1066553989
*= _se[x] 0.04571747401
*= _se[m] 0.08530968129
*= e(ll) -2892.792209
*= e(ll_0) -3026.91302

stset t dead

streg x m, distribution(exponential) time
*= _b[_cons] 3.18305743
*= _b[x] -0.4778967762
*= _b[m] -0.09213925074
*= _se[_cons] 0.06443443184
*= _se[x] 0.04259745759
*= _se[m] 0.08630948237
*= e(ll) -464.7503911
*= e(chi2) 126.9468131

capture drop p_*
predict double p_1, median time
predict double p_2, mean time
predict double p_3, surv
predict double p_4, hazard
*= p_1[3] 16.85444954
*= p_2[3] 24.31583077
*= p_3[3] 0.7813337937
*= p_4[3] 0.04112547129

streg x m, distribution(weibull) tratio
*= _b[_cons] 2.998895795
*= _b[x] -0.4021518616
*= _b[m] -0.09595556544
*= _b[/ln_p] 0.5933911567
*= _se[_cons] 0.03610666522
*= _se[x] 0.02456229608
*= _se[m] 0.0469929739
*= _se[/ln_p] 0.04600846003
*= e(ll) -405.2458165
*= e(chi2) 219.2214871

capture drop p_*
predict double p_1, median time
predict double p_2, mean time
predict double p_3, surv
predict double p_4, hazard
*= p_1[3] 16.21306241
*= p_2[3] 17.64929048
*= p_3[3] 0.8916783739
*= p_4[3] 0.03458824096

streg x m, distribution(lognormal) time
*= _b[_cons] 2.70983924
*= _b[x] -0.376175054
*= _b[m] -0.02163819136
*= _b[/lnsigma] -0.4143823794
*= _se[_cons] 0.03674541021
*= _se[x] 0.02372990647
*= _se[m] 0.04840332458
*= _se[/lnsigma] 0.04533742761
*= e(ll) -383.6497291
*= e(chi2) 205.2438813

capture drop p_*
predict double p_1, median time
predict double p_2, mean time
predict double p_3, surv
predict double p_4, hazard
*= p_1[3] 15.86686636
*= p_2[3] 19.73763424
*= p_3[3] 0.929459348
*= p_4[3] 0.03665424223

streg x m, distribution(loglogistic) time
*= _b[_cons] 2.699275228
*= _b[x] -0.3754186661
*= _b[m] -0.02410234808
*= _b[/lngamma] -0.9502016732
*= _se[_cons] 0.03654329853
*= _se[x] 0.02375968324
*= _se[m] 0.04938932684
*= _se[/lngamma] 0.05065396466
*= e(ll) -389.487789
*= e(chi2) 207.7871321

capture drop p_*
predict double p_1, median time
predict double p_2, mean time
predict double p_3, surv
predict double p_4, hazard
*= p_1[3] 15.66129417
*= p_2[3] 20.29746245
*= p_3[3] 0.9228215194
*= p_4[3] 0.03326689882

streg x, distribution(weibull) time strata(d)
*= _b[_t:_cons] 3.080370798
*= _b[_t:x] -0.3812200014
*= _b[_t:1.d] -0.2205306067
*= _b[ln_p:_cons] 0.5332780443
*= _se[_t:_cons] 0.04967194442
*= _se[_t:x] 0.02411518334
*= _se[_t:1.d] 0.06873226861
*= _se[ln_p:_cons] 0.06079566906

stset t, failure(dead) enter(time from)
streg x, distribution(weibull) ancillary(m)
*= _b[_t:_cons] -4.603666463
*= _b[_t:x] 0.6742915627
*= _b[ln_p:_cons] 0.4577553257
*= _b[ln_p:m] 0.04227455459
*= _se[_t:_cons] 0.2593408361
*= _se[_t:x] 0.05038339745
*= _se[ln_p:_cons] 0.05381100656
*= _se[ln_p:m] 0.01817522437

margins
*= el(r(b),1,1) 17.97457311
*= sqrt(el(r(V),1,1)) 0.9972810991

streg x, distribution(gompertz)
*= _b[_cons] -3.178539011
*= _b[x] 0.5732485728
*= _b[/gamma] 0.02424251022
*= _se[_cons] 0.1068998801
*= _se[x] 0.04753035358
*= _se[/gamma] 0.006992435844
*= e(ll) -386.2399631

* Several rows to a subject, each of which begins where the one before it ends.
generate event = k >= 2

stset year, id(id) failure(event) origin(time 2000) scale(2)
stcox x m, vce(robust)
*= _b[x] 0.2888568061
*= _b[m] 0.1200387226
*= _se[x] 0.06148523075
*= _se[m] 0.1679768773
*= e(ll) -168.8914578
*= e(ll_0) -173.8258258

stset
stcox x m, vce(robust)
*= _b[x] 0.2888568061
*= _b[m] 0.1200387226
*= _se[x] 0.06148523075
*= _se[m] 0.1679768773
*= e(ll) -168.8914578
*= e(ll_0) -173.8258258

stset year, id(id) failure(event) origin(time 2000) exit(time .) if(d == 1)
stcox x m, vce(robust)
*= _b[x] 0.275052941
*= _b[m] 0.03348241323
*= _se[x] 0.05584090729
*= _se[m] 0.1026723233
*= e(ll) -200.0770645
*= e(ll_0) -206.0080528

generate opens = year - 1
stset year if d == 1, id(id) failure(event) time0(opens) exit(time 2006)
stcox x m, vce(robust)
*= _b[x] 0.3206880896
*= _b[m] -0.017066049
*= _se[x] 0.05285565357
*= _se[m] 0.09959756402
*= e(ll) -145.0397129
*= e(ll_0) -151.2871638

stset year, id(id) failure(event) enter(y == 1) exit(time .)
stcox x m, vce(robust)
*= _b[x] 0.278039432
*= _b[m] -0.07197432238
*= _se[x] 0.04763702324
*= _se[m] 0.08353136524
*= e(ll) -359.0531761
*= e(ll_0) -365.9981669

stset, clear
capture stcox x
*= _rc 119
