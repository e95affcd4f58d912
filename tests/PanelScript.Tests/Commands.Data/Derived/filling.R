# Writes filling.do. From the repository's root: Rscript tests/PanelScript.Tests/Commands.Data/Derived/filling.R
sink("tests/PanelScript.Tests/Commands.Data/Derived/filling.do")
case <- function(commands, expression, value)
  cat("\n", commands, "\n*= ", expression, " ", format(value, digits = 13), "\n", sep = "")
spread <- function(command, name, x) case(paste0(command, "\nsummarize ", name), "r(sd)", sd(x, na.rm = TRUE))
cat("* Filled and derived variables against R's stats, zoo and splines. filling.R computes the values, and writes this file.\n")
cat("* Tolerance 1e-9: both sides use closed forms in doubles.\n")
cat('import delimited using "data/keane.csv", asdouble clear\nsort id year\n')
k <- read.csv("scripts/data/keane.csv")
k <- k[order(k$id, k$year), ]
within <- function(f) unlist(lapply(split(k, k$id), f))
spread("by id: ipolate lwage year, generate(line)", "line",
       within(function(u) if (sum(!is.na(u$lwage)) < 2) u$lwage else approx(u$year, u$lwage, u$year)$y))
spread("by id: carryforward lwage, generate(last)", "last", within(function(u) zoo::na.locf(u$lwage, na.rm = FALSE)))
spread("by id: center lwage, double", "c_lwage", within(function(u) u$lwage - mean(u$lwage, na.rm = TRUE)))
spread("winsor2 lwage, by(year)", "lwage_w", ave(k$lwage, k$year, FUN = function(x) {
  ends <- quantile(x, c(0.01, 0.99), type = 2, na.rm = TRUE)
  pmin(pmax(x, ends[1]), ends[2])
}))
w <- read.csv("scripts/data/wagepan.csv")
w$since <- ave(w$poorhlth, w$nr, FUN = function(y) sequence(rle(cumsum(c(0, head(y, -1))))$lengths) - 1)
fit <- lm(lwage ~ splines::ns(since, knots = quantile(since, 1:2 / 3, type = 2)), w)
cat('\nimport delimited using "data/wagepan.csv", asdouble clear')
case("btscs poorhlth year nr, generate(since) nspline(2)\nregress lwage since _spline*", "e(rss)", deviance(fit))
