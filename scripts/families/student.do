* A linear model with Student's t errors, of scale exp(lnscale) and exp(lndf) degrees of freedom.
* xb is the median, and the mean too if there is more than one degree of freedom.
*     xtunbal lwage L.lwage married, family(student)
family define student, replace
    parameter lnscale
    parameter lndf = 2
    df = exp(lndf)
    u = (y - xb) / exp(lnscale)
    mean = xb
    loglik = lngamma((df + 1)/2) - lngamma(df/2) - ln(df*_pi)/2 - lnscale - (df + 1)/2 * ln(1 + u^2/df)
end
