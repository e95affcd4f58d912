* Beta regression for shares strictly between 0 and 1: the mean is invlogit(xb), and the precision is exp(lnphi).
*     xtunbal share L.share x, family(beta)
family define beta, replace
    support y > 0 & y < 1
    parameter lnphi
    mean = invlogit(xb)
    a = mean * exp(lnphi)
    b = (1 - mean) * exp(lnphi)
    loglik = lngamma(exp(lnphi)) - lngamma(a) - lngamma(b) + (a - 1)*ln(y) + (b - 1)*ln(1 - y)
end
