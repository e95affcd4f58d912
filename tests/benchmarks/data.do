* Times data commands on a shuffled panel, and leaves its files for peers/data.py. Each time is the shorter of two.
args panel
use `panel'
set seed 1
generate double order = runiform()
sort order
drop order
save shuffled
export delimited shuffled.csv
collapse (mean) level = x4, by(id)
save units

program define timed
    gettoken name 0 : 0
    local shortest = .
    forvalues run = 1/2 {
        quietly use shuffled, clear
        timer clear 1
        timer on 1
        quietly `0'
        timer off 1
        quietly timer list 1
        local shortest = min(`shortest', r(t1))
    }
    display "@@ `name' " `shortest'
end

timed import import delimited shuffled.csv, clear
timed use use shuffled, clear
timed generate generate double z = 2 * x1 + x2 * x3 - exp(x4 / 10)
timed egen egen double mean = mean(x1), by(id)
timed sort sort id t
timed merge merge m:1 id using units
timed collapse collapse (mean) x1 x2 (sum) y, by(id)
