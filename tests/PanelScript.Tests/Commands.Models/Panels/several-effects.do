* Random slopes and xtmlogit's patterns, against several-effects.R.
* Tolerance 3e-3: neither rule of integration is exact, and R's errors come from a differenced Hessian.
import delimited using "data/richer.csv", asdouble clear
keep if id <= 150
xtset id year
melogit s x || id: x, covariance(unstructured)
*= e(ll) -512.4775
*= _b[x] 0.919114
*= _b[/var(x[id])] 0.838026
*= _b[/var(_cons[id])] 2.928883
*= _b[/cov(x[id],_cons[id])] 0.954412
*= _se[x] 0.140428
*= _se[/var(x[id])] 0.338835
*= _se[/var(_cons[id])] 0.734060
*= _se[/cov(x[id],_cons[id])] 0.374496
meprobit s x || id: x
*= e(ll) -517.0946
*= _b[x] 0.537173
*= _b[/var(x[id])] 0.232268
*= _b[/var(_cons[id])] 0.960974
*= _se[x] 0.078714
*= _se[/var(x[id])] 0.101887
*= _se[/var(_cons[id])] 0.229452
xtmlogit c x, re baseoutcome(0) covariance(unstructured)
*= e(ll) -814.9357
*= _b[1:x] 0.613880
*= _b[2:x] -0.351430
*= _b[/var(u2)] 2.346423
*= _b[/var(u3)] 2.033689
*= _b[/cov(u2,u3)] 0.309546
*= _se[1:x] 0.106685
*= _se[2:x] 0.093333
*= _se[/var(u2)] 0.649766
*= _se[/var(u3)] 0.526042
*= _se[/cov(u2,u3)] 0.421809
xtmlogit c x, re baseoutcome(0) covariance(independent)
*= e(ll) -815.2260
*= _b[1:x] 0.615812
*= _b[2:x] -0.358623
*= _b[/var(u2)] 2.236707
*= _b[/var(u3)] 1.924063
*= _se[1:x] 0.105648
*= _se[2:x] 0.091774
*= _se[/var(u2)] 0.615107
*= _se[/var(u3)] 0.485225
xtmlogit c x, re baseoutcome(0) covariance(exchangeable)
*= e(ll) -815.0135
*= _b[1:x] 0.606677
*= _b[2:x] -0.355881
*= _se[1:x] 0.104088
*= _se[2:x] 0.093421
xtmlogit c x, re baseoutcome(0) covariance(identity)
*= e(ll) -815.3073
*= _b[1:x] 0.608451
*= _b[2:x] -0.363212
*= _se[1:x] 0.103004
*= _se[2:x] 0.091857
xtmlogit c x, re baseoutcome(0) covariance(shared)
*= e(ll) -874.2825
*= _b[1:x] 0.505754
*= _b[2:x] -0.259194
*= _se[1:x] 0.092565
*= _se[2:x] 0.084448
