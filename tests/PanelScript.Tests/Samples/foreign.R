# Writes the SPSS and SAS samples with R's haven, which uses ReadStat.
library(haven)
survey <- tibble::tibble(
  Person.id = c(1, 2, 300000),
  wage = structure(c(-0.1, 1e10 + 0.5, NA), label = "Hourly wage, €"),
  union = labelled_spss(c(0, 1, 9), c(no = 0, sí = 1, refused = 9), na_values = 9),
  age = labelled_spss(c(30, 98, -1), na_values = -1, na_range = c(97, 99)),
  town = c("Zürich", "", "a name of over eight bytes"),
  remark = c(paste(rep("0123456789", 60), collapse = ""), "short", ""),
  born = as.Date(c("1960-01-02", NA, "1959-12-31")))
write_sav(survey, "survey.sav", compress = "byte")
write_sav(survey, "survey-plain.sav", compress = "none")
write_sav(survey, "survey.zsav", compress = "zsav")
panel <- tibble::tibble(
  ID = c(1, 2, 3), Y = structure(c(-0.1, 1e10 + 0.5, tagged_na("A")), label = "Outcome"), TOWN = c("Bern", "", "Sion"),
  BORN = as.Date(c("1960-01-02", NA, "1959-12-31")), UNION = structure(c(0, 1, 0), format.sas = "YESNO"))
write_xpt(panel, "panel.xpt", version = 5, name = "PANEL")
write_xpt(tibble::tibble(FMTNAME = "YESNO", START = c("0", "1"), LABEL = c("no", "yes")), "formats.xpf", version = 5, name = "F")
