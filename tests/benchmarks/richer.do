* Adds to the panel of panel.do an outcome for each richer model, drawn from that model.
set seed 21
generate shared = 0.5 * x1 - 0.3 * x2 + 0.2 * x3
foreach name in u v {
    by id: generate `name' = rnormal() if _n == 1
    by id: replace `name' = `name'[1]
}
by id: generate error = rnormal()
by id: replace error = -0.35 * error[_n-1] + sqrt(1 - 0.35^2) * error if _n > 1
generate first = rnormal()
generate of_sloped = shared - 0.5 + u + (0.15 * u + 0.35 * v) * x1 + first
generate of_massed = shared - 0.5 + cond(u > 0.5, 1.5, -0.67) + first
generate of_serial = shared - 0.5 + u + error
foreach name in sloped massed serial {
    by id: generate byte `name' = of_`name' > 0
    by id: replace `name' = of_`name' + 0.75 * `name'[_n-1] > 0 if _n > 1
}

* Two outcomes, and three states, are coded as one number while they are drawn, so that a period can read the one before.
generate a = shared - 0.5 + u + first
generate b = -shared + 0.4 * u + 0.8 * v + 0.4 * first + 0.9 * rnormal()
by id: generate byte pair = (a > 0) + 2 * (b > 0)
by id: replace pair = (a + 0.75 * mod(pair[_n-1], 2) + 0.2 * (pair[_n-1] > 1) > 0) ///
    + 2 * (b - 0.2 * mod(pair[_n-1], 2) + 0.5 * (pair[_n-1] > 1) > 0) if _n > 1
generate byte p = mod(pair, 2)
generate byte q = pair > 1
generate base = -ln(-ln(runiform()))
replace a = shared - 0.5 + u - ln(-ln(runiform())) - base
replace b = -shared - 0.5 + 0.4 * u + 0.8 * v - ln(-ln(runiform())) - base
by id: generate byte state = cond(max(a, b) < 0, 0, 1 + (b > a))
by id: replace state = cond(max(a + (state[_n-1] == 1), b + (state[_n-1] == 2)) < 0, 0, ///
    1 + (b + (state[_n-1] == 2) > a + (state[_n-1] == 1))) if _n > 1
keep id t x? y sloped massed serial p q state
