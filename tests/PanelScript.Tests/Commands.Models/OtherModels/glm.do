* Written by glm.R. Expected values: R's glm, MASS and sandwich; observed information from the densities of R's stats, by numDeriv.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 150
generate double g = exp(w/3)
generate n = k + 2 + d
generate f = 1 + mod(id, 3)
generate e = 1 + mod(id, 4)
generate rare = y*(mod(id, 3) == 0)

glm w x d, irls
*= _b[_cons] -0.8762658485
*= _b[x] 0.8645106071
*= _b[d] -0.1081950762
*= _se[_cons] 0.06684084284
*= _se[x] 0.0346397316
*= _se[d] 0.09647423029
*= e(deviance) 3336.887384
*= e(ll) -2316.356377
*= e(phi) 2.787708759

glm g x d, link(log) irls
*= _b[_cons] -0.1198622019
*= _b[x] 0.2675913871
*= _b[d] -0.0585444396
*= _se[_cons] 0.02493666616
*= _se[x] 0.01218576953
*= _se[d] 0.03302770433
*= e(deviance) 376.1494479

glm g x d, family(gamma) irls
*= _b[_cons] 1.173793387
*= _b[x] -0.246862956
*= _b[d] 0.08559323073
*= _se[_cons] 0.0259067796
*= _se[x] 0.00881204251
*= _se[d] 0.03536152246
*= e(deviance) 389.4021625

glm g x d, family(igaussian) link(log) irls
*= _b[_cons] -0.1481046699
*= _b[x] 0.2860377986
*= _b[d] -0.01389866429
*= _se[_cons] 0.0251446252
*= _se[x] 0.01241850515
*= _se[d] 0.0348026734
*= e(deviance) 555.6403821

glm k x d, family(poisson) link(power 0.5) irls
*= _b[_cons] 0.9898423979
*= _b[x] 0.1638559478
*= _b[d] -0.05764317029
*= _se[_cons] 0.02001650374
*= _se[x] 0.01037339279
*= _se[d] 0.02889067088
*= e(deviance) 1506.608016

glm k x d, family(nbinomial 0.5) irls
*= _b[_cons] -0.07668642846
*= _b[x] 0.3440884075
*= _b[d] -0.126897866
*= _se[_cons] 0.05086602954
*= _se[x] 0.02726429423
*= _se[d] 0.07338779082
*= e(deviance) 1079.825887
*= e(ll) -1536.573995

glm k x d, family(binomial n) link(cloglog) irls
*= _b[_cons] -0.9846666344
*= _b[x] 0.288924153
*= _b[d] -0.4417844513
*= _se[_cons] 0.04192277704
*= _se[x] 0.02119472455
*= _se[d] 0.05921310788
*= e(deviance) 1125.950579
*= e(ll) -1184.365872
*= e(aic) 1.97894312

predict double mu
predict double pearson, pearson
predict double deviance, deviance
predict double response, response
*= mu[3] 0.5944258842
*= pearson[3] -0.9196805009
*= deviance[3] -1.187773274
*= response[3] -0.5944258842

glm rare x d, family(binomial) link(log) eform irls
*= _b[_cons] -2.038195973
*= _b[x] 0.4419348511
*= _b[d] -0.3896065697
*= _se[_cons] 0.1010258246
*= _se[x] 0.04925024936
*= _se[d] 0.1453961194
*= e(deviance) 860.2742946

glm y x d, family(binomial) link(loglog) irls
*= _b[_cons] 0.1947260417
*= _b[x] 0.5431156834
*= _b[d] -0.1285479312
*= _se[_cons] 0.05901086249
*= _se[x] 0.03606413197
*= _se[d] 0.08366626807

glm k x d [aweight=f], family(poisson) exposure(e) scale(x2)
*= _b[_cons] -1.002465399
*= _b[x] 0.3749937487
*= _b[d] -0.06734796312
*= _se[_cons] 0.0601087662
*= _se[x] 0.03069549934
*= _se[d] 0.08460653025

glm k x d [fweight=f], family(poisson) noconstant scale(dev)
*= _b[x] 0.3346746576
*= _b[d] -0.1733240797
*= _se[x] 0.01578065821
*= _se[d] 0.0355165032
*= e(ll) -3085.696379

generate double share = k/n
glm share x d, family(binomial) vce(cluster id)
*= _b[_cons] -1.141232499
*= _b[x] 0.356012842
*= _b[d] -0.4522019814
*= _se[_cons] 0.07361464226
*= _se[x] 0.02773564855
*= _se[d] 0.1038194731

glm k x d, family(nbinomial ml) irls
*= _b[_cons] -0.07948063272
*= _b[x] 0.346367142
*= _b[d] -0.1228910918
*= _se[_cons] 0.04540805327
*= _se[x] 0.02400615673
*= _se[d] 0.06490091873
*= e(ll) -1524.63295

glm g x d, family(gamma) link(log) ml
*= _b[_cons] -0.1403343536
*= _b[x] 0.2826330045
*= _b[d] -0.03149539257
*= _se[_cons] 0.02388499088
*= _se[x] 0.01251242254
*= _se[d] 0.0344808563
*= e(ll) -1009.616277

margins, dydx(x)
*= el(r(b),1,1) 0.2603785595
*= sqrt(el(r(V),1,1)) 0.01401848011

generate double huge = g*1e12
glm huge x d, family(gamma) link(log)
*= _b[x] 0.2826330045
*= _b[d] -0.03149539257
*= _se[x] 0.01251242254
*= _se[d] 0.0344808563

* A constraint is a model with fewer regressors and an offset.
constraint 1 x = 2*d
constraint define 2 _cons = -0.25

glm y x d, family(binomial) constraints(1 2)
*= _b[d] 0.3676144402
*= _se[d] 0.02650128401
*= _b[x] 0.7352288805
*= _se[x] 0.05300256801
*= _b[_cons] -0.25
*= e(ll) -689.7856829
*= e(rank) 1
*= e(df_m) 1

logit y x d, constraints(1-2)
*= _b[d] 0.3676144402
*= _se[d] 0.02650128401
*= _b[x] 0.7352288805
*= _se[x] 0.05300256801
*= _b[_cons] -0.25
*= e(ll) -689.7856829
*= e(rank) 1
*= e(df_m) 1

matrix C = (1, -2, 0, 0)
poisson k x d, constraints(C) vce(robust)
*= _b[_cons] -0.2069881111
*= _b[d] 0.1637339052
*= _se[_cons] 0.03796737973
*= _se[d] 0.01209694969

oprobit o x d, constraints(1)
*= _b[d] 0.2553228646
*= _b[/cut1] 0.06655217991
*= _b[/cut2] 1.030570265
*= _se[d] 0.01419232045
*= _se[/cut1] 0.04008581451
*= _se[/cut2] 0.04705688651
*= e(ll) -1075.330702

nbreg k x d, constraints(1)
*= _b[_cons] -0.2047558454
*= _b[d] 0.1619434332
*= _b[/lnalpha] -1.554158605
*= _se[_cons] 0.03708440831
*= _se[d] 0.01169794708
*= _se[/lnalpha] 0.2531614411
*= e(alpha) 0.2113671512

generate three = min(k, 2) + 1
constraint 3 [2 = 3]
mlogit three x, baseoutcome(1) constraints(3)
*= _b[2:_cons] -0.4153303789
*= _b[3:_cons] -0.5277399465
*= _b[3:x] 0.4997206092
*= _se[2:_cons] 0.07146933713
*= _se[3:_cons] 0.07382233413
*= _se[3:x] 0.04820163967
*= e(ll) -1219.789647
