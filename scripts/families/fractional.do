* Fractional response with a probit mean, for shares that may be 0 or 1.
* This is a quasi-likelihood: use vce(robust). It is not the share's density, so sigma_u understates the effect's spread,
* and the lag can take up what it misses. For shares strictly between 0 and 1, beta.do has a full likelihood.
*     xtunbal share L.share x, family(fractional) vce(robust)
family define fractional, replace
    support y >= 0 & y <= 1
    mean = normal(xb)
    loglik = y*ln(mean) + (1 - y)*ln(1 - mean)
end
