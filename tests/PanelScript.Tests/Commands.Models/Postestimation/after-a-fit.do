* Written by after-a-fit.R. Expected values: R's emmeans, car, lmtest and pROC; margins and their influence functions are written out.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 200
generate a = 2^mod(mod(id, 7), 4)
generate b = o
regress w i.a##i.b x

contrast a##b, asbalanced
*= el(r(F),1,1) 0.7878003146
*= el(r(F),1,2) 153.5232464
*= el(r(F),1,3) 1.494606586

contrast a b, overall noeffects
*= el(r(F),1,3) 62.9179521

contrast r.a, nowald
*= el(r(table),1,1) 0.0727103631
*= el(r(table),1,2) 0.1626424483
*= el(r(table),1,3) 0.07529918781
*= el(r(table),2,1) 0.1094134094
*= el(r(table),2,2) 0.1064490492
*= el(r(table),2,3) 0.1277170615

contrast rb4.a
*= el(r(table),1,1) -0.1626424483
*= el(r(table),1,2) -0.08993208525
*= el(r(table),1,3) -0.08734326054
*= el(r(table),2,1) 0.1064490492
*= el(r(table),2,2) 0.105552883
*= el(r(table),2,3) 0.1243330005

contrast r(4 8).a
*= el(r(table),1,1) 0.1626424483
*= el(r(table),1,2) 0.07529918781
*= el(r(table),2,1) 0.1064490492
*= el(r(table),2,2) 0.1277170615

contrast ar.a
*= el(r(table),1,1) 0.0727103631
*= el(r(table),1,2) 0.08993208525
*= el(r(table),1,3) -0.08734326054
*= el(r(table),2,1) 0.1094134094
*= el(r(table),2,2) 0.105552883
*= el(r(table),2,3) 0.1243330005

contrast a.a
*= el(r(table),1,1) -0.0727103631
*= el(r(table),1,2) -0.08993208525
*= el(r(table),1,3) 0.08734326054
*= el(r(table),2,1) 0.1094134094
*= el(r(table),2,2) 0.105552883
*= el(r(table),2,3) 0.1243330005

contrast g.a
*= el(r(table),1,1) -0.07766299981
*= el(r(table),1,2) -0.004952636717
*= el(r(table),1,3) 0.08497944854
*= el(r(table),1,4) -0.002363812005
*= el(r(table),2,1) 0.06896407591
*= el(r(table),2,2) 0.06831683178
*= el(r(table),2,3) 0.06584325942
*= el(r(table),2,4) 0.08265348687

contrast gw.a
*= el(r(table),1,1) -0.07799393349
*= el(r(table),1,2) -0.005283570398
*= el(r(table),1,3) 0.08464851485
*= el(r(table),1,4) -0.002694745685
*= el(r(table),2,1) 0.06502755096
*= el(r(table),2,2) 0.06442397425
*= el(r(table),2,3) 0.06219636295
*= el(r(table),2,4) 0.09422497503

contrast h.a j.a
*= el(r(table),1,1) -0.1035506664
*= el(r(table),1,2) -0.04626045498
*= el(r(table),1,3) 0.08734326054
*= el(r(table),1,4) 0.0727103631
*= el(r(table),1,5) 0.1262872668
*= el(r(table),2,1) 0.09195210121
*= el(r(table),2,2) 0.09888954274
*= el(r(table),2,3) 0.1243330005
*= el(r(table),2,4) 0.1094134094
*= el(r(table),2,5) 0.09079417415

contrast p.a
*= el(r(table),1,1) 0.02176830131
*= el(r(table),1,2) -0.05334117262
*= el(r(table),1,3) -0.001285095075
*= el(r(table),2,1) 0.04656532402
*= el(r(table),2,2) 0.0389735384
*= el(r(table),2,3) 0.03821355318

contrast q.a
*= el(r(table),1,1) 0.03531082819
*= el(r(table),1,2) -0.04001340591
*= el(r(table),1,3) -0.02174543327
*= el(r(table),2,1) 0.04445350565
*= el(r(table),2,2) 0.04142353653
*= el(r(table),2,3) 0.03815125423

contrast {a -1 .5 .5}
*= el(r(table),1,1) 0.1176764057
*= el(r(table),2,1) 0.09415940919

contrast r.a#ar.b, effects
*= el(r(table),1,1) 0.3306020096
*= el(r(table),1,2) -0.5161041119
*= el(r(table),1,3) 0.4467059686
*= el(r(table),1,4) -0.6830109857
*= el(r(table),1,5) 0.1604778349
*= el(r(table),1,6) -0.001851340831
*= el(r(table),2,1) 0.2375421356
*= el(r(table),2,2) 0.2979044348
*= el(r(table),2,3) 0.2384160189
*= el(r(table),2,4) 0.2845827555
*= el(r(table),2,5) 0.2862556614
*= el(r(table),2,6) 0.335573536

contrast a@b
*= el(r(df),1,1) 9
*= el(r(df),1,2) 3
*= el(r(df),1,3) 3
*= el(r(df),1,4) 3
*= el(r(F),1,3) 3.055553659

contrast r.a, asobserved
*= el(r(table),1,1) 0.07589981654
*= el(r(table),1,2) 0.165469845
*= el(r(table),1,3) 0.05115135474
*= el(r(table),2,1) 0.101070286
*= el(r(table),2,2) 0.1012012945
*= el(r(table),2,3) 0.1238649101

pwcompare a, mcompare(bonferroni) effects cimargins
*= el(r(table_vs),1,1) 0.0727103631
*= el(r(table_vs),1,2) 0.1626424483
*= el(r(table_vs),1,3) 0.07529918781
*= el(r(table_vs),1,4) 0.08993208525
*= el(r(table_vs),1,5) 0.002588824713
*= el(r(table_vs),1,6) -0.08734326054
*= el(r(table_vs),2,1) 0.1094134094
*= el(r(table_vs),2,2) 0.1064490492
*= el(r(table_vs),2,3) 0.1277170615
*= el(r(table_vs),2,4) 0.105552883
*= el(r(table_vs),2,5) 0.1270677761
*= el(r(table_vs),2,6) 0.1243330005
*= el(r(table_vs),4,1) 1
*= el(r(table_vs),4,2) 0.7604346038
*= el(r(table_vs),4,3) 1
*= el(r(table_vs),4,4) 1
*= el(r(table_vs),4,5) 1
*= el(r(table_vs),4,6) 1
*= el(r(table_vs),6,1) 0.3617334934
*= el(r(table_vs),6,2) 0.443835015
*= el(r(table_vs),6,3) 0.4126726881
*= el(r(table_vs),6,4) 0.3687573666
*= el(r(table_vs),6,5) 0.3382471924
*= el(r(table_vs),6,6) 0.2410910073

pwcompare a, mcompare(sidak) effects cimargins
*= el(r(table_vs),1,1) 0.0727103631
*= el(r(table_vs),1,2) 0.1626424483
*= el(r(table_vs),1,3) 0.07529918781
*= el(r(table_vs),1,4) 0.08993208525
*= el(r(table_vs),1,5) 0.002588824713
*= el(r(table_vs),1,6) -0.08734326054
*= el(r(table_vs),2,1) 0.1094134094
*= el(r(table_vs),2,2) 0.1064490492
*= el(r(table_vs),2,3) 0.1277170615
*= el(r(table_vs),2,4) 0.105552883
*= el(r(table_vs),2,5) 0.1270677761
*= el(r(table_vs),2,6) 0.1243330005
*= el(r(table_vs),4,1) 0.9855437112
*= el(r(table_vs),4,2) 0.5565301599
*= el(r(table_vs),4,3) 0.9922928486
*= el(r(table_vs),4,4) 0.9506388513
*= el(r(table_vs),4,5) 1
*= el(r(table_vs),4,6) 0.9807870495
*= el(r(table_vs),6,1) 0.3609409186
*= el(r(table_vs),6,2) 0.4430639137
*= el(r(table_vs),6,3) 0.4117475244
*= el(r(table_vs),6,4) 0.367992757
*= el(r(table_vs),6,5) 0.337326732
*= el(r(table_vs),6,6) 0.2401903572

pwcompare a, mcompare(scheffe) effects cimargins
*= el(r(table_vs),1,1) 0.0727103631
*= el(r(table_vs),1,2) 0.1626424483
*= el(r(table_vs),1,3) 0.07529918781
*= el(r(table_vs),1,4) 0.08993208525
*= el(r(table_vs),1,5) 0.002588824713
*= el(r(table_vs),1,6) -0.08734326054
*= el(r(table_vs),2,1) 0.1094134094
*= el(r(table_vs),2,2) 0.1064490492
*= el(r(table_vs),2,3) 0.1277170615
*= el(r(table_vs),2,4) 0.105552883
*= el(r(table_vs),2,5) 0.1270677761
*= el(r(table_vs),2,6) 0.1243330005
*= el(r(table_vs),4,1) 0.9314996154
*= el(r(table_vs),4,2) 0.5061397518
*= el(r(table_vs),4,3) 0.9508265009
*= el(r(table_vs),4,4) 0.8670760778
*= el(r(table_vs),4,5) 0.9999977501
*= el(r(table_vs),4,6) 0.920300157
*= el(r(table_vs),6,1) 0.3789023457
*= el(r(table_vs),6,2) 0.4605387081
*= el(r(table_vs),6,3) 0.4327136994
*= el(r(table_vs),6,4) 0.3853204358
*= el(r(table_vs),6,5) 0.3581863196
*= el(r(table_vs),6,6) 0.260601001

pwcompare a, sort
*= el(r(b_vs),1,1) -0.08734326054
*= el(r(b_vs),1,2) 0.002588824713
*= el(r(b_vs),1,3) 0.0727103631
*= el(r(b_vs),1,4) 0.07529918781
*= el(r(b_vs),1,5) 0.08993208525
*= el(r(b_vs),1,6) 0.1626424483

regress w i.a##c.x
contrast r.a#c.x
*= el(r(table),1,1) 0.0987331047
*= el(r(table),1,2) 0.05784180179
*= el(r(table),1,3) 0.06526310182
*= el(r(table),2,1) 0.07914321136
*= el(r(table),2,2) 0.07755352293
*= el(r(table),2,3) 0.09571871141

mlogit b i.a, baseoutcome(0)
contrast r.a, equation(2) rrr
*= el(r(table),1,1) 1.145588235

regress w x d k

test x d k, mtest
*= el(r(mtest),1,1) 590.0516688
*= el(r(mtest),2,1) 1.667128352
*= el(r(mtest),3,1) 136.5527409

test x d k, mtest(holm)
*= el(r(mtest),1,4) 1.077349542e-110
*= el(r(mtest),2,4) 0.1968305883
*= el(r(mtest),3,4) 4.993485759e-30

test x d k, mtest(bonferroni)
*= el(r(mtest),1,4) 1.077349542e-110
*= el(r(mtest),2,4) 0.5904917649
*= el(r(mtest),3,4) 7.490228639e-30

estat vif
*= r(vif_1) 1.183422194
*= r(vif_2) 1.180934586
*= r(vif_3) 1.002343337

vif, uncentered
*= r(vif_1) 2.759548525

estat hettest, normal
*= r(chi2) 2.322646132

hettest, rhs iid
*= r(chi2) 3.845410007

estat hettest i.a, fstat
*= r(F) 1.5178845

estat ovtest
*= r(F) 5.50066469

ovtest, rhs
*= r(F) 2.83429136
*= r(df) 6

preserve
parmest, norestore label level(90 95) stars(.05 1e-90) idnum(7) idstr(w) escal(N) emac(cmd) format(prob %5.3f) rename(p prob) list(parm)
*= estimate[2] -0.103271989
*= min90[1] 0.6952594002
*= prob[2] 0.1968305883
*= es_1[4] 1600
*= strlen(stars[3]) 1

restore, preserve
parmest, eform saving(ratios)
use ratios, clear
*= max95[1] 2.238958238
restore

poisson k x
estat gof
*= r(chi2_d) 2044.648747
*= r(chi2_p) 1960.01421

logit y i.a i.b
lfit
*= r(chi2) 4.895046068
*= r(df) 6

logit y x i.a
estat gof, group(10) table
*= r(chi2) 6.530549013
*= r(df) 8

estat gof, group(10) outsample all
*= r(df) 10

roctab y k, detail
*= r(area) 0.6986930005
*= r(se) 0.01267326848
*= r(lb) 0.6738538507

roccomp y k x, graph summary
*= r(chi2) 37.51648687

roccomp y x, by(d)
*= r(chi2) 0.9276216929

margins r.a, plot
*= el(r(b),1,1) 0.00501499053
*= sqrt(el(r(V),1,1)) 0.02846716239

margins a, contrast(effects)
*= el(r(b),1,1) 0.00501499053
*= sqrt(el(r(V),1,1)) 0.02846716239

margins a, pwcompare(effects) mcompare(sidak)
*= el(r(table_vs),1,1) 0.00501499053
*= el(r(table_vs),2,1) 0.02846716239

margins r.a, at(x=(0 1)) contrast(atcontrast(r._at))
*= el(r(b),1,1) -4.502387394e-05
*= sqrt(el(r(V),1,1)) 0.000355767759

margins r2.a, at(x=(0 1)) over(d) contrast(atjoint overjoint)
*= el(r(df),1,1) 2

margins, over(r.d)
*= el(r(b),1,1) 0.007493796716
*= sqrt(el(r(V),1,1)) 0.003029417937

margins, over(d) contrast(overcontrast(ar))
*= el(r(b),1,1) 0.007493796716
*= sqrt(el(r(V),1,1)) 0.003029417937

margins, predict(pr) predict(xb) contrast(predictcontrast(r))
*= el(r(b),1,1) -0.905617049
*= sqrt(el(r(V),1,1)) 0.04970021124

margins, subpop(d if x > 0)
*= el(r(b),1,1) 0.637272569
*= sqrt(el(r(V),1,1)) 0.01506662643
*= r(N_sub) 365

preserve
margins a, at(x=(0 1)) saving(cells)
use cells, clear
*= _margin[6] 0.6209836817
*= _se_margin[6] 0.02892894861
*= _at1[6] 1
*= _m1[6] 2
restore

logit y x i.a, vce(robust)
margins, dydx(x) vce(unconditional)
*= el(r(b),1,1) 0.1687192534
*= sqrt(el(r(V),1,1)) 0.006266575171

logit y x i.a, vce(cluster id)
margins r.a, vce(unconditional) subpop(d)
*= el(r(b),1,1) 0.004914378357
*= sqrt(el(r(V),1,1)) 0.04559837196

xtset id year
xtunbal y L.y x, by(none) means(none) vce(robust) intpoints(40)
margins, vce(unconditional)
*= el(r(b),1,1) 0.4072223414
*= sqrt(el(r(V),1,1)) 0.02479976745

preserve
statsby _b _se n=e(N), by(year) clear nodots verbose: regress w L.x
*= missing(_eq2_n[1]) 1
*= _stat_1[3] 0.6566075197
*= _se_cons[3] 0.1361317568

restore
statsby mean=r(mean), by(id, missing) total saving(means, double) nolegend noisily: summarize x if k > 0 & id < 4
use means, clear
*= mean[2] -0.2111
*= mean[4] 0.2864
