"""The commands of data.do, in pandas. Each time is the shorter of two."""
import timeit

import numpy as np
import pandas as pd

panel = pd.read_stata("shuffled.dta")
x1, x2, x3, x4 = (panel[f"x{k}"].astype("float64") for k in range(1, 5))
jobs = {
    "import": lambda: pd.read_csv("shuffled.csv"),
    "use": lambda: pd.read_stata("shuffled.dta"),
    "generate": lambda: 2 * x1 + x2 * x3 - np.exp(x4 / 10),
    "egen": lambda: panel.groupby("id")["x1"].transform("mean"),
    "sort": lambda: panel.sort_values(["id", "t"], kind="stable"),
    "merge": lambda: panel.merge(pd.read_stata("units.dta"), on="id", how="outer", indicator=True, validate="m:1", sort=True),
    "collapse": lambda: panel.groupby("id").agg({"x1": "mean", "x2": "mean", "y": "sum"}),
}
for name, job in jobs.items():
    print("@@", name, min(timeit.repeat(job, number=1, repeat=2)))
