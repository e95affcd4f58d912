* Interval regression: a normal outcome that is known only to lie between two limits, or exactly where they are equal.
* Write an open end as -1e10 or 1e10, since a row with a missing limit is left out.
* The outcome variable supplies only the lag and the start: use a value within each interval, such as its midpoint.
*     xtunbal mid L.mid x, family(interval) data(lower = from upper = to)
family define interval, replace
    data lower upper
    support lower <= upper
    parameter lnsigma
    sigma = exp(lnsigma)
    mean = xb
    between = normal((upper - xb)/sigma) - normal((lower - xb)/sigma)
    loglik = cond(lower == upper, lnnormalden(lower, xb, sigma), ln(between))
end
