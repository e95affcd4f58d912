* Means, intervals and rank tests against R's stats and sandwich. describing.R computes the values, and writes this file.
* Tolerance 1e-9: both sides use closed forms in doubles.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 60
generate f = 1 + mod(id, 3)
generate double gap = c if mod(id, 5)
generate double minus = -x - c + o
replace w = exp(w / 2)

mean x c
*= _b[x] -0.00223
*= _se[x] 0.0675636649569
*= el(r(table), 5, 1) -0.1349877950935

lincom x - c
*= r(se) 0.05614509976473

mean x, over(y) noheader
*= _se[c.x@1.y] 0.08611382005277
*= e(df_r) 479

test c.x@0.y = c.x@1.y
*= r(F) 170.2829367546

mean x [fweight = f]
*= _se[x] 0.04824500079996

mean x [fweight = f], vce(robust)
*= _se[x] 0.04824500079996

mean x [aweight = w]
*= _b[x] 0.9572866861768
*= _se[x] 0.06432923015591

mean x [pweight = w]
*= _se[x] 0.1022507828606

mean x [pweight = w], over(y) vce(cluster id)
*= _se[c.x@1.y] 0.1633013237061
*= el(e(V), 1, 2) 0.01123248912139

total x
*= _b[x] -1.0704
*= _se[x] 32.43055917931

total x [pweight = w], over(y)
*= _se[c.x@1.y] 76.31997369232

total x, vce(cluster id)
*= _se[x] 70.07393294962

proportion y, level(90)
*= _b[1.y] 0.4479166666667
*= el(r(table), 6, 2) 0.4855480241406

proportion y, level(90) citype(wald)
*= el(r(table), 6, 2) 0.4853232735379

proportion f d, over(y)
*= el(e(V), 2, 4) -0.0004532934207051
*= el(e(V), 2, 10) 4.024802847548e-05

ci means x, level(90)
*= r(lb) -0.1135776880802
*= r(ub) 0.1091176880802

ci means x [aweight = w]
*= r(lb) 0.8308843253663
*= r(ub) 1.083689046987

ci means k, poisson
*= r(lb) 0.9882219824054
*= r(ub) 1.176230283156

ci k, exposure(w)
*= r(lb) 0.8473524172849
*= r(ub) 1.008560416041

ci y, binomial exact
*= r(lb) 0.4028287870288
*= r(ub) 0.4936499561125

ci proportions y [fweight = f]
*= r(lb) 0.4078921179135
*= r(ub) 0.4716462356016

ci proportions y, wilson
*= r(lb) 0.4040186882805
*= r(ub) 0.4926416762078

ci proportions y, wald
*= r(lb) 0.4034301499546
*= r(ub) 0.4924031833787

ci proportions y, agresti
*= r(lb) 0.4040167741738
*= r(ub) 0.4926435903145

ci proportions y, jeffreys
*= r(lb) 0.4038543866013
*= r(ub) 0.4926049383814

ci variances x, sd
*= r(lb) 1.392156654008
*= r(ub) 1.580326041621

centile x, centile(30)
*= r(c_1) -0.84758
*= r(lb_1) -1.013890315412
*= r(ub_1) -0.6666364562237

centile x, centile(30) cci
*= r(lb_1) -1.0148
*= r(ub_1) -0.6634

centile x, centile(30) normal
*= r(ub_1) -0.6685270406385

centile x, centile(30) meansd
*= r(ub_1) -0.6372206671426

spearman k w
*= r(rho) 0.4218092016447
*= r(p) 3.952617426424e-22

spearman x gap k, pw matrix stats(rho obs p)
*= el(r(Rho), 2, 1) 0.5884586251271
*= el(r(Rho), 3, 1) 0.3562035878434

spearman x gap k
*= el(r(Rho), 3, 1) 0.3850435908086

kwallis k, by(f)
*= r(chi2_adj) 13.72065850151

signrank k = o + 0.5
*= r(p) 5.697814496342e-10

signrank x = w in 1/30, exact
*= r(p_exact) 7.994472980499e-06

signrank k = o
*= r(z) 2.682347402942
*= r(N_tie) 190

tabi 30 18 0 \ 38 14 5
*= r(chi2) 5.711711493808

tabi 30 18 \ 38 14
*= r(p_exact) 0.2889139526596

alpha x c y minus, item detail generate(scale)
*= r(alpha) 0.823425127248
*= el(r(Alpha), 1, 1) 0.6822911883561
*= el(r(ItemRestCorr), 1, 4) 0.88542203821
*= round(scale[1], 1e-5) 0.53305

alpha x c y minus, std reverse(minus)
*= r(alpha) 0.8557804701857

alpha x c y minus, asis
*= r(alpha) -4.335692590609

alpha x gap y, casewise
*= r(alpha) 0.6584617234481

alpha x gap y, min(3)
*= r(alpha) 0.6584617234481

cumul k, generate(double share) equal
*= share[2] 0.8708333333333

cumul x [fweight = f], generate(double below) freq
*= below[3] 441

bysort y (x): cumul x, generate(double within)
*= within[5] 0.0188679245283
