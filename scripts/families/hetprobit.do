* Heteroskedastic probit: the error's standard deviation is exp(lnsigma). That index must have no constant.
*     xtunbal y L.y x d, family(hetprobit) index(lnsigma: d)
family define hetprobit, replace
    support y == 0 | y == 1
    index lnsigma
    z = xb / exp(lnsigma)
    mean = normal(z)
    loglik = lnnormal((2*y - 1) * z)
end
