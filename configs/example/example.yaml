# A made-up district from CSV files. Try:
#   lowtide check configs/example/example.yaml
#   lowtide run configs/example/example.yaml
version: 2
seed: 1                  # draws the shadowing

network:                 # paths are relative to this file
  cells: cells.csv       # the tier supplies whatever a row leaves out
  points: points.csv     # lat and lon work in place of x_m and y_m

simulation:
  start: 2026-03-10T00:00   # the rows before it are the estimator's history
  time_zone: Europe/Rome    # the traffic file's times state no offset
  duration: 24h
  period: 30m            # how often the plan changes
  step: 5m               # how often the demand does

traffic:
  file: traffic.csv      # wide: a time, then a column for each point
  unit: Mbit/s           # or a volume per row, such as MB

estimator:
  type: last-period      # sees only the past, so it lags behind the morning's rise
  margin: 1.5            # plans for this much more than the forecast

service: {min_user_mbps: 10}  # the speed that users are promised

strategies: [sleep-only, search, always-on]
report: {tariff_per_kwh: 0.25, currency: EUR, co2_g_per_kwh: 300}
