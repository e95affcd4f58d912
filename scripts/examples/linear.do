* A continuous outcome. Conditioning on its first value avoids the bias of fixed effects in a short panel.
sysuse unbalanced, clear
xtset id year
xtunbal w L.w x d, family(linear)
predict effect, eta
summarize effect
