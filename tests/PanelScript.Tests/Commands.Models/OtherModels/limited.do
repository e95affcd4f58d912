* Written by limited.R. Expected values: R's survival, pscl, quantreg, systemfit and sandwich, and likelihoods written in R.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 100
generate z = k*y*(1 + (mod(id, 4) == 0))
generate f = 1 + mod(id, 3)
generate double m = cos(id + year)
generate double low = cond(d, w, min(floor(w), 2)) if w >= -1
generate double high = cond(w < -1, -1, cond(d, w, cond(w >= 2, ., low + 1)))

intreg low high x d
*= _b[_cons] -0.7630780559
*= _b[x] 0.8524864534
*= _b[d] -0.03889228396
*= _b[/lnsigma] 0.4742017835
*= _se[_cons] 0.09379262155
*= _se[x] 0.05152010006
*= _se[d] 0.1293354289
*= _se[/lnsigma] 0.03892010506
*= e(chi2) 302.1032799
*= e(N_int) 207

intreg low high x, het(m)
*= _b[model:_cons] -0.7849954667
*= _b[model:x] 0.8448528663
*= _b[lnsigma:_cons] 0.465071325
*= _b[lnsigma:m] -0.1355188443
*= _se[model:_cons] 0.07109965428
*= _se[model:x] 0.0507206335
*= _se[lnsigma:_cons] 0.03882642203
*= _se[lnsigma:m] 0.0487325509

margins, predict(pr(0,.))
*= el(r(b),1,1) 0.3501175887
*= sqrt(el(r(V),1,1)) 0.01170078217

zip z x, inflate(x) exposure(f) vuong irr
*= _b[z:_cons] -0.09588965982
*= _b[z:x] 0.2951283642
*= _b[inflate:_cons] 0.7564356668
*= _b[inflate:x] -0.7977792298
*= _se[z:_cons] 0.06916024389
*= _se[z:x] 0.03716143402
*= _se[inflate:_cons] 0.1086826765
*= _se[inflate:x] 0.08590178245
*= e(ll) -899.2057136
*= e(vuong) 6.542904287
*= e(chi2) 64.83848961

margins
*= el(r(b),1,1) 0.8740655539
*= sqrt(el(r(V),1,1)) 0.04825368686

predict double never, pr
predict double rate, ir
*= never[1] 0.5889678241
*= rate[1] 0.4324856618

zinb z x, inflate(x) probit zip
*= _b[z:_cons] 0.3340171693
*= _b[z:x] 0.2919690904
*= _b[inflate:_cons] 0.2098531429
*= _b[inflate:x] -0.5610141519
*= _b[/lnalpha] -0.5254520286
*= _se[z:_cons] 0.1260796607
*= _se[z:x] 0.05718089781
*= _se[inflate:_cons] 0.1281165703
*= _se[inflate:x] 0.07893390839
*= _se[/lnalpha] 0.3147012541
*= e(chi2_c) 55.00541879

zip z x [fweight=f], inflate(_cons)
*= e(ll) -1802.789389

qreg w x m, quantile(25)
*= _b[_cons] -1.889962964
*= _b[x] 0.9279533824
*= _b[m] 0.1021897138
*= _se[_cons] 0.07589757019
*= _se[x] 0.05235142928
*= _se[m] 0.107424446
*= e(sum_adev) 415.3314057
*= e(sum_rdev) 535.727575

qreg w x m, quantile(0.25) vce(robust)
*= _b[_cons] -1.889962964
*= _b[x] 0.9279533824
*= _b[m] 0.1021897138
*= _se[_cons] 0.07683735261
*= _se[x] 0.05112487085
*= _se[m] 0.1046397507

qreg w x m, quantile(0.25) vce(robust, bofinger)
*= _b[_cons] -1.889962964
*= _b[x] 0.9279533824
*= _b[m] 0.1021897138
*= _se[_cons] 0.07797910098
*= _se[x] 0.05323886397
*= _se[m] 0.1096387728

qreg w x m [fweight=f], vce(robust)
*= _b[_cons] -0.9088218053
*= _b[x] 0.8429624614
*= _b[m] 0.1106210367
*= _se[_cons] 0.05582650301
*= _se[x] 0.03609348216
*= _se[m] 0.07788971874

* Many rows tie.
qreg k i.d i.o i.f, quantile(0.7)
*= e(sum_adev) 328

sureg (w x d) (c x m), corr
*= _b[w:_cons] -0.8599597313
*= _b[w:x] 0.869213174
*= _b[w:d] 0.03624137223
*= _b[c:_cons] 0.4841362524
*= _b[c:x] 0.2754727687
*= _b[c:m] -0.06763252293
*= _se[w:_cons] 0.07845868675
*= _se[w:x] 0.04037337536
*= _se[w:d] 0.1087923089
*= _se[c:_cons] 0.02477703781
*= _se[c:x] 0.01708908403
*= _se[c:m] 0.03254753064
*= e(chi2_bp) 110.9090267
*= e(r2_2) 0.2471189394

predict double left, residuals equation(c)
*= left[5] -0.1459719707

sureg (w = x d) (c = x m), dfk small
*= _b[w:_cons] -0.8599597313
*= _b[w:x] 0.869213174
*= _b[w:d] 0.03624137223
*= _b[c:_cons] 0.4841362524
*= _b[c:x] 0.2754727687
*= _b[c:m] -0.06763252293
*= _se[w:_cons] 0.07860621183
*= _se[w:x] 0.04044928902
*= _se[w:d] 0.10899687
*= _se[c:_cons] 0.02482362583
*= _se[c:x] 0.01712121647
*= _se[c:m] 0.03260872944

sureg (w x d) (c x m), dfk2
*= _b[w:_cons] -0.8599597313
*= _b[w:x] 0.869213174
*= _b[w:d] 0.03624137223
*= _b[c:_cons] 0.4841362524
*= _b[c:x] 0.2754727687
*= _b[c:m] -0.06763252293
*= _se[w:_cons] 0.07860621183
*= _se[w:x] 0.04044928902
*= _se[w:d] 0.10899687
*= _se[c:_cons] 0.02482362583
*= _se[c:x] 0.01712121647
*= _se[c:m] 0.03260872944

sureg (w x d) (c x m), isure
*= _b[w:_cons] -0.8599633852
*= _b[w:x] 0.8692132146
*= _b[w:d] 0.03624898469
*= _b[c:_cons] 0.4841362485
*= _b[c:x] 0.2754727085
*= _b[c:m] -0.06762869378
*= _se[w:_cons] 0.07845669253
*= _se[w:x] 0.04037381313
*= _se[w:d] 0.1087845809
*= _se[c:_cons] 0.02477770823
*= _se[c:x] 0.01708954518
*= _se[c:m] 0.03254574581
*= e(ll) -2329.778775

constraint 1 [w]x = [c]x
sureg (w x d) (c x m), constraints(1)
*= _b[w:_cons] -0.8444590063
*= _b[w:x] 0.3576234377
*= _b[w:d] 0.00286946027
*= _b[c:_cons] 0.4842310272
*= _b[c:x] 0.3576234377
*= _b[c:m] -0.07931548224
*= _se[w:_cons] 0.08327840323
*= _se[w:x] 0.0191540397
*= _se[w:d] 0.1192249903
*= _se[c:_cons] 0.02907717552
*= _se[c:x] 0.0191540397
*= _se[c:m] 0.04051435804

regress w x if id <= 70
estimates store a
logit y x if id > 20
estimates store b
tobit c x, ll(0)
estimates store t
suest a b t
*= _b[a_mean:_cons] -0.8789281638
*= _b[a_mean:x] 0.8953275287
*= _b[b_y:_cons] -0.4602164273
*= _b[b_y:x] 0.9414462259
*= _b[t_c:_cons] -0.4181992244
*= _b[t_c:x] 0.7322969515
*= _se[a_mean:_cons] 0.06869323069
*= _se[a_mean:x] 0.04459154674
*= _se[b_y:_cons] 0.09485244793
*= _se[b_y:x] 0.08584976239
*= _se[t_c:_cons] 0.0713353498
*= _se[t_c:x] 0.04419114701
*= _b[a_lnvar:_cons] 0.9749219377
*= _se[a_lnvar:_cons] 0.05679949542

suest a b t, vce(cluster id)
test [a_mean]x = [b_y]x
*= r(chi2) 0.1815790301

generate three = min(k, 2) + 1
mlogit three x, baseoutcome(1)
estimates store many
suest many b
*= _b[many_2:_cons] -0.4467135844
*= _b[many_2:x] 0.3558459836
*= _b[many_3:_cons] -0.6575159782
*= _b[many_3:x] 0.662945953
*= _se[many_2:_cons] 0.08740446676
*= _se[many_2:x] 0.06070377377
*= _se[many_3:_cons] 0.09844537635
*= _se[many_3:x] 0.07588002289
