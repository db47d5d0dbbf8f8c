# A Lowtide config. 'lowtide check' says how it is understood, and 'lowtide run' simulates it.
# Every key has a default; docs/config.md lists them all.
version: 2
# The defaults of a real network: a 2x2 link, interference by load, sleep that still draws power,
# switching that has a cost, coverage that is kept, and a promise of speed. 'paper' has none of these.
assumptions: field
seed: 1

network:
  # One three-sector site with 12 picos.
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4, points: 50}
  # For your own, remove 'layout' and name your tables:
  # cells: cells.csv     # cell, tier, carrier, lat, lon
  # points: points.csv   # point, lat, lon

# The lowest carrier of each sector stays awake. Picos are on the last one.
carriers:
  L800: {frequency_mhz: 816, bandwidth_mhz: 10}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}

simulation: {duration: 24h, period: 15m, step: 1m}

traffic:
  profile: earth
  fluctuation: 0.15
  peak_total_mbps: 60
  # For measured traffic, remove the three lines above and name your table:
  # file: traffic.csv    # time, point, demand_mbps

power: {model: earth}  # a macro cell draws 260 W idle, 448 W at full load and 150 W asleep
service: {min_user_mbps: 10, keep_ratio: 0.8}

strategies: [sleep-only, always-on]
