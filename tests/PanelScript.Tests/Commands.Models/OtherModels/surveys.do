* Written by surveys.R. Expected values: R's survey package; for the jackknife, R's fits without each row or cluster.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 40
generate weight = 1 + mod(id, 3) + d/2
generate layer = mod(id, 4)
generate size = 20 + 10*layer
generate part = id > 9 & year > 2002
generate double m = cos(id + year)
generate lonely = cond(id == 1, 9, layer)
generate t = ceil(8*exp(-w/3))
svyset id [pweight=weight], strata(layer) fpc(size) vce(linearized)

svy: mean w x
*= _b[w] -0.772233404
*= _b[x] -0.05277259887
*= _se[w] 0.246749888
*= _se[x] 0.1615760273
*= e(df_r) 36
*= e(N_pop) 708

svy: total k
*= _b[k] 748
*= _se[k] 97.1359657

svy: proportion d
*= _b[0.d] 0.4971751412
*= _b[1.d] 0.5028248588
*= _se[0.d] 0.07354022214
*= _se[1.d] 0.07354022214

svy: mean w, over(d)
*= _b[c.w@0.d] -0.9068517045
*= _b[c.w@1.d] -0.6391276685
*= _se[c.w@0.d] 0.3172297545
*= _se[c.w@1.d] 0.3654018336

svy, subpop(part): total k
*= _b[k] 436
*= _se[k] 73.21254889
*= e(N) 320
*= e(N_sub) 186

svy: regress w x m
*= _b[_cons] -0.7245082615
*= _b[x] 0.9050282456
*= _b[m] -0.1171881245
*= _se[_cons] 0.1599787284
*= _se[x] 0.06876371048
*= _se[m] 0.1064022296
*= e(F) 84.35026532

test x m
*= r(F) 84.35026532
*= r(df_r) 35

svy, subpop(if part) or level(90): logit y x m
*= _b[_cons] -0.0781529345
*= _b[x] 1.013691467
*= _b[m] 0.15915914
*= _se[_cons] 0.232836869
*= _se[x] 0.1963225214
*= _se[m] 0.2303515169

svy linearized, irr: poisson k x m
*= _b[_cons] -0.06951821976
*= _b[x] 0.3724296422
*= _b[m] -0.121729876
*= _se[_cons] 0.09530896145
*= _se[x] 0.04566174722
*= _se[m] 0.07124943975

svy: glm k x m, family(poisson)
*= _b[_cons] -0.06951821976
*= _b[x] 0.3724296422
*= _b[m] -0.121729876
*= _se[_cons] 0.09530896145
*= _se[x] 0.04566174722
*= _se[m] 0.07124943975

stset t, failure(y)
svy: stcox x m
*= _b[x] 0.7499042548
*= _b[m] -0.03339503433
*= _se[x] 0.07070642899
*= _se[m] 0.08817732363

svyset [pweight=weight], strata(layer)
svy: mean w
*= _b[w] -0.772233404
*= _se[w] 0.1182045854

svyset [pweight=weight], psu(id) strata(lonely) singleunit(certainty)
svy: mean w
*= _b[w] -0.772233404
*= _se[w] 0.2942501391

svyset [pweight=weight], psu(id) strata(lonely) singleunit(scaled)
svy: mean w
*= _b[w] -0.772233404
*= _se[w] 0.3289816567

svyset [pweight=weight], psu(id) strata(lonely) singleunit(centered)
svy: mean w
*= _b[w] -0.772233404
*= _se[w] 0.2978303744

svyset, clear
capture svy: mean w
*= _rc 119

xtset, clear

regress w x m, vce(jackknife, nodots)
*= _b[_cons] -0.7827065243
*= _b[x] 0.9950080479
*= _b[m] -0.1280955057
*= _se[_cons] 0.09318985179
*= _se[x] 0.06207934349
*= _se[m] 0.1343493435
*= e(df_r) 319

logit y x m, vce(jackknife, cluster(id) idcluster(copy) mse dots(10))
*= _b[_cons] -0.1514583332
*= _b[x] 0.8441326316
*= _b[m] 0.03321504419
*= _se[_cons] 0.2385486392
*= _se[x] 0.1440033821
*= _se[m] 0.1942499884
*= e(df_r) 39

xtset id year
xtreg w x m, fe vce(jackknife, nodots)
*= _b[x] 0.4685406556
*= _b[m] -0.04605350345
*= _se[x] 0.04559778515
*= _se[m] 0.1117699637
*= e(df_r) 39

generate double some = w if part
jackknife sd=r(sd), rclass nodots nolegend: summarize some
*= _b[sd] 2.154842872
*= _se[sd] 0.09666059521
*= e(df_r) 185

jackknife sd=r(sd), n(r(N)) cluster(id) nodots reject(r(sd) < 0): summarize some
*= _b[sd] 2.154842872
*= _se[sd] 0.1804671231
*= e(df_r) 30

jackknife r2=e(r2), eclass cluster(id) nodots: regress w x [aweight=weight]
*= _b[r2] 0.4053757682
*= _se[r2] 0.05662550615
*= e(df_r) 39
