* Longley's (1967) data, as gretl ships them, against the certified values of NIST's Statistical Reference Datasets.
* Tolerance 1e-11: X'X has a condition number near 1e19, and the normal equations would keep about seven digits.
clear
input double(employ prdefl gnp unemp armfrc pop year)
60323 83.0 234289 2356 1590 107608 1947
61122 88.5 259426 2325 1456 108632 1948
60171 88.2 258054 3682 1616 109773 1949
61187 89.5 284599 3351 1650 110929 1950
63221 96.2 328975 2099 3099 112075 1951
63639 98.1 346999 1932 3594 113270 1952
64989 99.0 365385 1870 3547 115094 1953
63761 100.0 363112 3578 3350 116219 1954
66019 101.2 397469 2904 3048 117388 1955
67857 104.6 419180 2822 2857 118734 1956
68169 108.4 442769 2936 2798 120445 1957
66513 110.8 444546 4681 2637 121950 1958
68655 112.6 482704 3813 2552 123366 1959
69564 114.2 502601 3931 2514 125368 1960
69331 115.7 518173 4806 2572 127852 1961
70551 116.9 554894 4007 2827 130081 1962
end
regress employ prdefl gnp unemp armfrc pop year
*= _b[_cons] -3482258.63459582
*= _se[_cons] 890420.383607373
*= _b[prdefl] 15.0618722713733
*= _se[prdefl] 84.9149257747669
*= _b[gnp] -0.0358191792925910
*= _b[pop] -0.0511041056535807
*= _b[year] 1829.15146461355
*= _se[year] 455.478499142212
*= e(rmse) 304.854073561965
*= e(F) 330.285339234588

* The same with columns that differ in scale by twenty orders of magnitude, and one that is collinear.
generate double tiny = prdefl * 1e-12
generate double huge = gnp * 1e6
generate double both = unemp + armfrc
regress employ tiny huge unemp armfrc both pop year
*= _b[tiny] 15.0618722713733e12
*= _b[huge] -0.0358191792925910e-6
*= _b[both] 0
*= _se[year] 455.478499142212
