* Gaps and attrition against an independent likelihood on a dense grid, from the project's reference cases.
* Tolerance 2e-3: the reference allows half a percent of a standard error, and 0.3% in the errors themselves.
import delimited using "data/gapped.csv", asdouble clear
xtset id year
xtunbal y l.y x d, gaps(bridge) by(entry) minperiods(2)
*= e(N) 4828
*= _b[L.y] 0.6471653
*= _se[L.y] 0.0748810
margins, dydx(L.y) post
*= _b[L.y] 0.1582485
*= _se[L.y] 0.0220128
xtunbal o iL.o x d, family(oprobit) gaps(bridge) by(none)
*= _b[2L.o] 0.8016112
*= _se[2L.o] 0.0822696
xtunbal y l.y x d, gaps(split) by(none)
*= _b[L.y] 0.6927032
*= _se[L.y] 0.0910847

import delimited using "data/leaving.csv", asdouble clear
xtset id year
xtunbal y l.y x d, attrition(y d) means(none)
*= _b[L.y] 0.7815764
*= _b[exit:y] -0.6570239
*= _b[exit:loading] -0.5026257
*= _se[exit:loading] 0.0604848
