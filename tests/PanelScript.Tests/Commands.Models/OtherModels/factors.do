* Written by factors.R. Expected values: R's prcomp, eigen, varimax and promax.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/wagepan.csv", asdouble clear
global all lwage educ exper married union black
set type double

pca $all, components(3)
predict c1 c2, score
*= el(e(Ev),1,2) 1.36060505
*= el(e(L),3,2) -0.3844924352
*= c2[5] 0.9942836978

pca $all [fweight = 1 + black], mineigen(1)
*= el(e(Ev),1,1) 1.494487882

factor $all, pf factors(2) blanks(.1)
predict f
*= el(e(L),1,2) 0.4465551139
*= el(e(Psi),1,3) 0.6220282561
*= f[5] -0.712181438

factor lwage married exper, ipf factors(1)
*= el(e(L),1,1) 0.3584070854

factor $all, pcf
rotate, varimax orthogonal
predict g1 g2, regression
*= e(f) 3
*= el(e(r_L),1,1) 0.7991923978
*= el(e(r_L),2,2) -0.7981185675
*= g2[5] -1.216731406

rotate, kaiser
*= el(e(r_L),1,1) 0.7634936666

rotate, promax
predict h1
*= el(e(r_L),2,2) -0.8096863725
*= h1[5] -0.3244777746

rotate, clear
predict k1
*= k1[5] -0.947187395
