* Zero-inflated Poisson: a structural zero with probability invlogit(inflate), and otherwise a count with mean exp(xb).
*     xtunbal k L.lnk x, family(zip) states(lnk) index(inflate: d _cons)
family define zip, replace
    support y >= 0 & y == floor(y)
    index inflate
    zero = invlogit(inflate)
    poisson = y*xb - exp(xb) - lnfactorial(y)
    mean = (1 - zero) * exp(xb)
    loglik = cond(y == 0, ln(zero + (1 - zero)*exp(poisson)), ln(1 - zero) + poisson)
end
