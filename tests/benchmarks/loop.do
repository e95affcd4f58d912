scalar total = 0
timer on 1
forvalues i = 1/1000000 {
    scalar total = total + `i' * 0.5
}
timer off 1
quietly timer list 1
display "@@ loop " r(t1)
