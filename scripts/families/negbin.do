* Negative binomial counts: the mean is exp(xb), and the variance is mean + alpha * mean^2.
*     xtunbal k L.lnk x, family(negbin) states(lnk)
family define negbin, replace
    support y >= 0 & y == floor(y)
    parameter lnalpha = -1
    m = exp(-lnalpha)
    mean = exp(xb)
    loglik = lngamma(y + m) - lngamma(m) - lngamma(y + 1) + m*ln(m) + y*xb - (m + y)*ln(m + mean)
end
