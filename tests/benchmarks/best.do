* Defines: best NAME TIMES COMMAND. It prints the shortest of several runs in a form that the runner reads.
program define best
    gettoken name 0 : 0
    gettoken times 0 : 0
    local shortest = .
    forvalues run = 1/`times' {
        timer clear 1
        timer on 1
        quietly `0'
        timer off 1
        quietly timer list 1
        local shortest = min(`shortest', r(t1))
    }
    display "@@ `name' " `shortest'
end
