* Written by classical.R. Expected values: R's stats and car.
* Tolerance 2e-6: R stops its searches, and takes numerical derivatives, to about seven digits.
import delimited using "data/unbalanced.csv", asdouble clear
keep if id <= 40

oneway x o, tabulate bonferroni sidak scheffe
*= r(F) 77.67284953
*= r(chi2bart) 0.898250364

sdtest x, by(y)
*= r(F) 1.00340742
*= r(p) 0.9845231051

sdtest x == 1
*= r(p_u) 2.276586436e-23

robvar x, by(o)
*= r(w0) 0.6531833585
*= r(p_w50) 0.4763418854

bitest d == .45
*= r(p) 0.399403299
*= r(p_l) 0.1998540701

signtest k = o
*= r(p_2) 0.1233799293
*= r(N_tie) 134

ksmirnov x, by(d)
*= r(D) 0.1118925831
*= r(p_1) 0.141123455

ktau k o
*= r(tau_b) 0.3677836653
*= r(p) 4.264475082e-14

swilk x, noties
*= r(W) 0.994987192
*= r(p) 0.3860213552

egen double a = var(x), by(id)
gegen double b = semean(x), by(id)
egen double f = first(x), by(id)
egen double l = lastnm(cond(_n > 2, ., x)), by(id)
*= a[1] 0.84303286
*= b[1] 0.3246214834
*= f[2] 0.4973
*= l[1] -0.6364

pcorr w x k
*= el(r(p_corr),1,1) 0.5443212347

ttesti 166 -0.564854819277108 1.25859435555111 154 0.730315584415584 1.2564555400809, unequal
*= r(t) -9.205839744
*= r(df_t) 316.287163

ttesti 166 -0.564854819277108 1.25859435555111 -.5
*= r(p) 0.5076732698

swilk k, noties
*= r(W) 0.7461428351

swilk k
*= r(W) 0.8878983217
