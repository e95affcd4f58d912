* From R's lm(), by smoothers.R. Tolerance 1e-6: lowess keeps floats.
import delimited data/empluk.csv, asdouble
keep if year == 1980
generate double y = ln(emp)
lowess y wage, generate(a) nograph
*= a[7] 1.1538314996
lowess y wage, generate(b) bwidth(.3) mean noweight
*= b[7] 1.12845891639
lowess y wage, generate(c) adjust
*= c[7] 1.12973056739
generate large = y > 1
lowess large wage, generate(d) logit
*= d[7] -0.00973916811802
lpoly y wage, degree(1) kernel(epan2) n(5) generate(grid fit) se(error) pwidth(8) ci level(90)
*= r(bwidth) 5.9257769097
*= grid[3] 22.1777012
*= fit[3] 1.02998723037
*= error[3] 0.146511431397
lpoly y wage [aweight=capital], kernel(gaussian) bwidth(2) at(wage) generate(own) nograph
*= own[7] 2.59470240851
kdensity y, kernel(gaussian) bwidth(.5) at(y) generate(density) nograph
*= density[7] 0.31350763395
