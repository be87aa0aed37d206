"""A run's results in pandas. Give its folder, or http://127.0.0.1:5080/api/runs/ID/files."""
import sys

import pandas as pd

run = sys.argv[1] if len(sys.argv) > 1 else "calibrate-out"
today = pd.read_json(f"{run}/today.json", typ="series")
calibrations = pd.read_csv(f"{run}/calibrations.csv", index_col="calibration")
paths = pd.read_csv(f"{run}/paths.csv").query("economy == 'annual' and policy == 'optimal'")

print(f"{today.scc:.2f} USD/tCO2 emitted in {today.year}, in dollars of {today.priceYear}")
print(calibrations[["accepted", "ecs_k", "scc_usd_per_tco2", "year", "price_year"]].round(2).to_string())
print(paths.pivot(index="year", columns="calibration", values="warming_k").loc[[2050, 2100]].round(2).to_string())
