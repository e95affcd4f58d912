* Written by probits.R. Expected values: likelihoods written in R with mvtnorm and numDeriv; R's glm, survival and brglm2.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 50
generate s = k > 0
generate f = 1 + mod(id, 3)
generate t = year - 2004
generate double v = w + 0.5*sin(id*year)
generate double m = cos(id + year)
generate double xx = x^2
generate double q = t + xx + 3*sin(3*id + year)

generate double tenth = m/10
biprobit (y = x) (two: s x d, noconstant offset(tenth))
*= _b[y:_cons] -0.09591511112
*= _b[y:x] 0.5468379555
*= _b[two:x] 0.2687170128
*= _b[two:d] 0.111376297
*= _b[/athrho] 0.4169641497
*= _se[y:_cons] 0.06810846049
*= _se[y:x] 0.05659257556
*= _se[two:x] 0.04612281234
*= _se[two:d] 0.1012996351
*= _se[/athrho] 0.09229694965
*= e(ll) -465.0611121
*= e(chi2_c) 21.57893388

predict double p11, p11
predict double p10, p10
predict double p01, p01
predict double p00, p00
predict double pmarg1, pmarg1
predict double pmarg2, pmarg2
predict double pcond1, pcond1
predict double pcond2, pcond2
predict double xb1, xb1
predict double xb2, xb2
predict double score*, scores
*= p11[2] 0.2032638292
*= p10[2] 0.1252853758
*= p01[2] 0.2380030469
*= p00[2] 0.4334477481
*= pmarg1[2] 0.3285492049
*= pmarg2[2] 0.4412668761
*= pcond1[2] 0.4606369528
*= pcond2[2] 0.6186708904
*= xb1[2] -0.443922786
*= xb2[2] -0.1477580055
*= score3[2] -0.5566034557

margins
*= el(r(b),1,1) 0.3326764356
*= sqrt(el(r(V),1,1)) 0.01776149772

biprobit (y = x) (two: s x d, noconstant), offset2(tenth) vce(cluster id)
*= _b[y:_cons] -0.09591511112
*= _b[y:x] 0.5468379555
*= _b[two:x] 0.2687170128
*= _b[two:d] 0.111376297
*= _b[/athrho] 0.4169641497
*= _se[y:_cons] 0.1164249727
*= _se[y:x] 0.06816344817
*= _se[two:x] 0.04162297269
*= _se[two:d] 0.1146721754
*= _se[/athrho] 0.08848664844

biprobit y s x [pweight=f], offset1(tenth)
*= _b[y:_cons] -0.07537392294
*= _b[y:x] 0.510337503
*= _b[s:_cons] 0.08767190917
*= _b[s:x] 0.2537681917
*= _b[/athrho] 0.3873625736
*= _se[y:_cons] 0.07505342866
*= _se[y:x] 0.06649944134
*= _se[s:_cons] 0.06952734912
*= _se[s:x] 0.04760053955
*= _se[/athrho] 0.09776007162

generate z = x + invnormal((1 + mod(id*year*37, 101))/102) > -0.5 & 2*m + invnormal((1 + mod(id^2 + year*29, 103))/104) > -1
biprobit (z = x) (z = m), partial
*= e(ll) -167.7662001
*= _b[z:x] 0.968304514
*= _b[z_2:m] 2.074222885
*= _se[z:x] 0.1372635708
*= _se[z_2:m] 0.2995185618

replace s = k + 2*m > 0.5
generate seen = y if s
generate partly = x if s
heckprobit seen partly, select(s = m) first
*= e(ll) -278.4434338
*= _b[seen:_cons] -0.09908326163
*= _b[seen:partly] 0.4915660587
*= _b[s:_cons] 0.4815074308
*= _b[s:m] 1.788470414
*= _b[/athrho] 0.6320142685
*= _se[seen:_cons] 0.1038296416
*= _se[seen:partly] 0.07192207896
*= _se[s:_cons] 0.08918120051
*= _se[s:m] 0.1477799947
*= _se[/athrho] 0.213859898
*= e(N_selected) 239
*= e(chi2_c) 9.149869624

heckprob seen x, select(m)
margins, predict(pcond)
*= el(r(b),1,1) 0.6020589465
*= sqrt(el(r(V),1,1)) 0.03359987327

predict double given, pcond
predict double any, pmargin
margins
*= el(r(b),1,1) 0.4721988439
*= sqrt(el(r(V),1,1)) 0.03339414572

hetprobit y x i.d, het(i.d m)
*= _b[y:_cons] -0.12477557
*= _b[y:x] 0.5503891053
*= _b[y:1.d] 0.1036016959
*= _b[lnsigma:1.d] 0.008415890557
*= _b[lnsigma:m] 0.1126460089
*= _se[y:_cons] 0.08972586797
*= _se[y:x] 0.07476296189
*= _se[y:1.d] 0.1425131127
*= _se[lnsigma:1.d] 0.2147070285
*= _se[lnsigma:m] 0.1427139873
*= e(chi2_c) 0.631665642

predict double sigma, sigma
margins, dydx(d) post
*= sigma[1] 0.9249299655
*= _b[1.d] 0.03192923926
*= _se[1.d] 0.0438234624

hetprobit y x d, het(d m) waldhet
*= e(chi2_c) 0.6294054288

dprobit y x d
*= el(e(dfdx),1,1) 0.2172757601
*= el(e(se_dfdx),1,1) 0.02260196124
*= el(e(dfdx),1,2) 0.04420614563
*= el(e(se_dfdx),1,2) 0.0564695555

matrix point = (1, 0.5)
dprobit y x d, at(point) classic
*= el(e(dfdx),1,2) 0.03967329265
*= el(e(se_dfdx),1,2) 0.05045738745

* Endogenous regressors: the outcome given their errors, times the density of those.

ivprobit y d (v = x t), first
*= _b[y:_cons] 0.2844383101
*= _b[y:v] 0.5295388891
*= _b[y:d] 0.001352702934
*= _b[v:_cons] -0.7757340479
*= _b[v:d] 0.1816270614
*= _b[v:x] 0.9397958091
*= _b[v:t] -0.007814540751
*= _b[/athrho2_1] -0.5699566796
*= _b[/lnsigma2] 0.4854165179
*= _se[y:_cons] 0.09123140706
*= _se[y:v] 0.03931525115
*= _se[y:d] 0.1365687892
*= _se[v:_cons] 0.1061820383
*= _se[v:d] 0.1659981542
*= _se[v:x] 0.05498416436
*= _se[v:t] 0.03274841434
*= _se[/athrho2_1] 0.1063006201
*= _se[/lnsigma2] 0.03535554651
*= e(ll) -963.833241
*= e(chi2_exog) 28.74829546

margins, dydx(v) predict(pr)
*= el(r(b),1,1) 0.1761946543
*= sqrt(el(r(V),1,1)) 0.0124936748

ivtobit c (v q = x t xx), ll ul(3)
*= e(ll) -1977.104267
*= _b[c:_cons] 0.3153960461
*= _b[c:v] 0.9069596485
*= _b[c:q] -0.02864906452
*= _b[v:x] 0.9402111039
*= _b[q:xx] 1.005731045
*= _b[/athrho2_1] -0.7269011461
*= _b[/athrho3_1] 0.00188443107
*= _b[/athrho3_2] -0.005705383807
*= _b[/lnsigma1] 0.3716777221
*= _b[/lnsigma2] 0.4871994507
*= _b[/lnsigma3] 0.7454020758
*= _se[c:_cons] 0.1161825146
*= _se[c:v] 0.09070489111
*= _se[c:q] 0.02677163628
*= _se[v:x] 0.05512438558
*= _se[q:xx] 0.03441712147
*= _se[/athrho2_1] 0.1068708715
*= _se[/athrho3_1] 0.06878657857
*= _se[/athrho3_2] 0.05001772076
*= _se[/lnsigma1] 0.08294038427
*= _se[/lnsigma2] 0.03537500923
*= _se[/lnsigma3] 0.03535533929

margins, predict(pr(0,.))
*= el(r(b),1,1) 0.4285930486
*= sqrt(el(r(V),1,1)) 0.01858462838

* Newey (1987), equations 5.6 to 5.9.

ivprobit y d (v = x t), twostep first
*= _b[_cons] 0.331870955
*= _b[v] 0.6178593552
*= _b[d] 0.0015895826
*= _se[_cons] 0.111807419
*= _se[v] 0.06735603138
*= _se[d] 0.1594654332
*= e(chi2_exog) 26.40271445

ivtobit c d (v = x t), ll(0) twostep
*= _b[_cons] 0.3567934508
*= _b[v] 0.8450608795
*= _b[d] -0.254835867
*= _se[_cons] 0.1144951532
*= _se[v] 0.07113642418
*= _se[d] 0.1654260022
*= e(chi2_exog) 50.71149446

* Rare events. The second regressor predicts the outcome perfectly.
generate rare = w > 2
generate sure = w > 3

firthlogit rare x sure, or
*= e(ll) -77.35974099
*= _b[_cons] -3.04122591
*= _b[x] 0.7265949351
*= _b[sure] 5.197269519
*= _se[_cons] 0.279522874
*= _se[x] 0.1786535007
*= _se[sure] 1.462442371

relogit rare x d, cluster(id)
*= _b[_cons] -2.83821428
*= _b[x] 0.9638117298
*= _b[d] -0.06657529071
*= _se[_cons] 0.4964862961
*= _se[x] 0.1634882752
*= _se[d] 0.6607915213

relogit rare x d, pc(0.01) norobust
*= _b[_cons] -5.236109553
*= _b[x] 0.9638117298
*= _b[d] -0.06657529071
*= _se[_cons] 0.3029534646
*= _se[x] 0.1598423458
*= _se[d] 0.3704409479

relogit rare x d, wc(0.01) nomcn
*= _b[_cons] -5.271984563
*= _b[x] 0.9812380828
*= _b[d] -0.1311526335
*= _se[_cons] 0.2827649544
*= _se[x] 0.1484506382
*= _se[d] 0.3888682442

relogit rare x d, wc(0.01)
*= _b[_cons] -5.215767907
*= _b[x] 0.9564927446
*= _b[d] -0.1300394111
