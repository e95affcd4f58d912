* Written by averaged.R. Expected values: R's geepack; and for xtnbreg, Hausman, Hall and Griliches' likelihoods, by numDeriv.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 200
xtset id year
generate n = k*(1 + mod(year, 4))
generate time = 1 + d

xtreg w x d, pa
*= _b[_cons] -0.8672974664
*= _b[x] 0.5197249184
*= _b[d] -0.1529424182
*= _se[_cons] 0.1405122663
*= _se[x] 0.02605230142
*= _se[d] 0.2049489463
*= el(e(R),2,1) 0.6485350676

xtreg w x d, pa vce(robust)
*= _b[_cons] -0.8672974664
*= _b[x] 0.5197249184
*= _b[d] -0.1529424182
*= _se[_cons] 0.138549371
*= _se[x] 0.02648527952
*= _se[d] 0.2059017179

xtgee w x d, vce(robust) rgf
*= _se[x] 0.02650185873

xtgee w x d, nmp tolerance(1e-10)
*= _se[x] 0.02607675986

xtlogit y x d, pa
*= _b[_cons] -0.3554907465
*= _b[x] 0.7084188077
*= _b[d] -0.1396515876
*= _se[_cons] 0.1315422673
*= _se[x] 0.05172451024
*= _se[d] 0.1927685211

xtlogit y x d, pa vce(robust)
*= _b[_cons] -0.3554907465
*= _b[x] 0.7084188077
*= _b[d] -0.1396515876
*= _se[_cons] 0.1295278252
*= _se[x] 0.04932085667
*= _se[d] 0.1899621835

xtprobit y x d, pa
*= _b[_cons] -0.2190747246
*= _b[x] 0.4277117447
*= _b[d] -0.0845284786
*= _se[_cons] 0.07994832575
*= _se[x] 0.02958693395
*= _se[d] 0.1172243669

xtprobit y x d, pa vce(robust)
*= _b[_cons] -0.2190747246
*= _b[x] 0.4277117447
*= _b[d] -0.0845284786
*= _se[_cons] 0.07801553063
*= _se[x] 0.02817012679
*= _se[d] 0.1139783262

xtcloglog y x d, pa
*= _b[_cons] -0.6695065721
*= _b[x] 0.5003470951
*= _b[d] -0.08324839509
*= _se[_cons] 0.09799580775
*= _se[x] 0.03585800299
*= _se[d] 0.1384607224

xtcloglog y x d, pa vce(robust)
*= _b[_cons] -0.6695065721
*= _b[x] 0.5003470951
*= _b[d] -0.08324839509
*= _se[_cons] 0.09743734931
*= _se[x] 0.03486362778
*= _se[d] 0.1394764004

margins
*= el(r(b),1,1) 0.4104469901

xtpoisson k x d, pa exposure(time)
*= _b[_cons] -0.04971972763
*= _b[x] 0.3071748319
*= _b[d] -0.8168581173
*= _se[_cons] 0.05464015501
*= _se[x] 0.02052259636
*= _se[d] 0.07876740569

xtpoisson k x d, pa exposure(time) vce(robust)
*= _b[_cons] -0.04971972763
*= _b[x] 0.3071748319
*= _b[d] -0.8168581173
*= _se[_cons] 0.06198133532
*= _se[x] 0.02219798729
*= _se[d] 0.09323567269

xtgee k x d, family(poisson) corr(independent) scale(x2)
*= _b[_cons] -0.05517861801
*= _b[x] 0.3538334283
*= _b[d] -0.1387115478
*= _se[_cons] 0.03899239659
*= _se[x] 0.02015727065
*= _se[d] 0.0562348234

xtgee k x d, family(poisson) corr(independent) scale(x2) vce(robust)
*= _b[_cons] -0.05517861801
*= _b[x] 0.3538334283
*= _b[d] -0.1387115478
*= _se[_cons] 0.0595322961
*= _se[x] 0.02411347477
*= _se[d] 0.09345572186

xtnbreg n x d, pa corr(independent)
*= _b[_cons] 0.859290061
*= _b[x] 0.331619422
*= _b[d] -0.1428512246
*= _se[_cons] 0.04140209228
*= _se[x] 0.02212479785
*= _se[d] 0.06103422646

xtgee y x d [fweight = 1 + mod(id, 2)], family(binomial) vce(robust)
*= _b[_cons] -0.3055254676
*= _b[x] 0.7233399525
*= _b[d] -0.279591859
*= _se[_cons] 0.1038297525
*= _se[x] 0.04097335839
*= _se[d] 0.1555519199

xtlogit y x d, pa corr(ar1)
*= _b[_cons] -0.3639768361
*= _b[x] 0.7551080806
*= _b[d] -0.1791144561
*= _se[_cons] 0.1025169096
*= _se[x] 0.05093726268
*= _se[d] 0.1507302503

xtlogit y x d, pa corr(ar1) vce(robust)
*= _b[_cons] -0.3639768361
*= _b[x] 0.7551080806
*= _b[d] -0.1791144561
*= _se[_cons] 0.1293652868
*= _se[x] 0.05153380144
*= _se[d] 0.1904978075

xtlogit y x d, pa corr(ar 2)
*= _b[_cons] -0.3650085609
*= _b[x] 0.7396092219
*= _b[d] -0.1737764362
*= _se[_cons] 0.1100970855
*= _se[x] 0.05135986212
*= _se[d] 0.1618111429

xtlogit y x d, pa corr(ar 2) vce(robust)
*= _b[_cons] -0.3650085609
*= _b[x] 0.7396092219
*= _b[d] -0.1737764362
*= _se[_cons] 0.1296193772
*= _se[x] 0.05015269152
*= _se[d] 0.1904351839

xtlogit y x d, pa corr(stationary 2)
*= _b[_cons] -0.3595019285
*= _b[x] 0.7579738987
*= _b[d] -0.1730329163
*= _se[_cons] 0.104337052
*= _se[x] 0.05048181489
*= _se[d] 0.1534397774

xtlogit y x d, pa corr(stationary 2) vce(robust)
*= _b[_cons] -0.3595019285
*= _b[x] 0.7579738987
*= _b[d] -0.1730329163
*= _se[_cons] 0.1299052254
*= _se[x] 0.05222507635
*= _se[d] 0.19109645

xtlogit y x d, pa corr(unstructured)
*= _b[_cons] -0.3661489865
*= _b[x] 0.6905385018
*= _b[d] -0.1647841904
*= _se[_cons] 0.1296888144
*= _se[x] 0.04934600424
*= _se[d] 0.1900658009

xtlogit y x d, pa corr(unstructured) vce(robust)
*= _b[_cons] -0.3661489865
*= _b[x] 0.6905385018
*= _b[d] -0.1647841904
*= _se[_cons] 0.1266100528
*= _se[x] 0.04781438325
*= _se[d] 0.1872075569

xtlogit y x d, pa corr(nonstationary 1)
*= _b[_cons] -0.3668117848
*= _b[x] 0.7042334952
*= _b[d] -0.1958123275
*= _se[_cons] 0.09695710854
*= _se[x] 0.04461274858
*= _se[d] 0.1423987641

xtlogit y x d, pa corr(nonstationary 1) vce(robust)
*= _b[_cons] -0.3668117848
*= _b[x] 0.7042334952
*= _b[d] -0.1958123275
*= _se[_cons] 0.1267025757
*= _se[x] 0.05412450928
*= _se[d] 0.1888092537

matrix R = .6*I(8) + J(8, 8, .4)

xtgee y x d, family(binomial) corr(fixed R) force
*= _b[_cons] -0.3553869234
*= _b[x] 0.6751216755
*= _b[d] -0.1341396503
*= _se[_cons] 0.1441264046
*= _se[x] 0.04857813518
*= _se[d] 0.2106800485

xtgee y x d, family(binomial) corr(fixed R) force vce(robust)
*= _b[_cons] -0.3553869234
*= _b[x] 0.6751216755
*= _b[d] -0.1341396503
*= _se[_cons] 0.1298507707
*= _se[x] 0.04907418581
*= _se[d] 0.1912911692

xtnbreg n x d, re
*= _b[_cons] -0.4401301264
*= _b[x] 0.3294653062
*= _b[d] -0.1879287895
*= _b[/ln_r] 2.397302765
*= _b[/ln_s] 3.610569596
*= _se[_cons] 0.07285538518
*= _se[x] 0.0235877832
*= _se[d] 0.07084327699
*= _se[/ln_r] 0.2903047401
*= _se[/ln_s] 0.332989078
*= e(ll) -3089.929327
*= e(ll_c) -3099.98394

xtnbreg n x d, vce(robust) irr
*= _b[_cons] -0.4401301264
*= _b[x] 0.3294653062
*= _b[d] -0.1879287895
*= _b[/ln_r] 2.397302765
*= _b[/ln_s] 3.610569596
*= _se[_cons] 0.08795587541
*= _se[x] 0.02393434621
*= _se[d] 0.0895121999
*= _se[/ln_r] 0.2962690449
*= _se[/ln_s] 0.3447660675

xtnbreg n x d, fe
*= _b[_cons] -0.3628176078
*= _b[x] 0.2939220518
*= _b[d] -0.3283318827
*= _se[_cons] 0.09078014527
*= _se[x] 0.02901382551
*= _se[d] 0.1314029028
*= e(ll) -2351.73348
