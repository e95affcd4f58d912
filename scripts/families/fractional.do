* Fractional response with a probit mean, for shares that may be 0 or 1.
* This is a quasi-likelihood: use vce(robust). Integrating it over the effect is not the same as integrating the share's
* own density, so sigma_u is not the effect's spread, and is often 0. Read the average effects from margins.
*     xtunbal share L.share x, family(fractional) vce(robust)
family define fractional, replace
    support y >= 0 & y <= 1
    mean = normal(xb)
    loglik = y*ln(mean) + (1 - y)*ln(1 - mean)
end
