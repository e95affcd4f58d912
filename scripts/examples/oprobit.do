* An outcome in three ordered categories. Each past category has its own coefficient.
sysuse unbalanced, clear
xtset id year
xtunbal o iL.o x d, family(oprobit)

* The transition matrix: each outcome's probability after each past one.
margins L.o
