# A Lowtide config. 'lowtide check' says how it is understood, and 'lowtide run' simulates it.
# Every key has a default; docs/config.md lists them all.
version: 1
seed: 1

network:
  # The paper's network: one three-sector site with 12 picos.
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4, points: 50}
  # For your own, remove 'layout' and name your tables:
  # cells: cells.csv     # cell, tier, lat, lon
  # points: points.csv   # point, lat, lon

simulation: {duration: 24h, period: 15m, step: 1m}

traffic:
  profile: earth
  fluctuation: 0.15
  peak_total_mbps: 60
  # For measured traffic, remove the three lines above and name your table:
  # file: traffic.csv    # time, point, demand_mbps

estimator: {type: smoothing, margin: 1.2}

# Left out, sleep is free, as in the paper. This gives cells a realistic sleep power:
# power: {model: earth}
# tiers: {pico: {tx_power_dbm: 24}}

strategies: [search, reuse1, always-on]
