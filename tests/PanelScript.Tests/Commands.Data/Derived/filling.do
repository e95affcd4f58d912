* Filled and derived variables against R's stats, zoo and splines. filling.R computes the values, and writes this file.
* Tolerance 1e-9: both sides use closed forms in doubles.
import delimited using "data/keane.csv", asdouble clear
sort id year

by id: ipolate lwage year, generate(line)
summarize line
*= r(sd) 0.5161803425488

by id: carryforward lwage, generate(last)
summarize last
*= r(sd) 0.5347906729559

by id: center lwage, double
summarize c_lwage
*= r(sd) 0.3080400704726

winsor2 lwage, by(year)
summarize lwage_w
*= r(sd) 0.495053694736

import delimited using "data/wagepan.csv", asdouble clear
btscs poorhlth year nr, generate(since) nspline(2)
regress lwage since _spline*
*= e(rss) 1146.32449076
