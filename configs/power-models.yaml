# How much the power model decides: the same days under each preset.
#   lowtide sweep configs/power-models.yaml
version: 2
assumptions: paper
seed: 1
network:
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4, points: 50}
tiers:
  pico: {tx_power_dbm: 24, bias_db: 6}  # the pico that the EARTH model describes
simulation: {duration: 24h, period: 1h, step: 10m}
traffic: {mix: {earth: 0.4, residential: 0.35, office: 0.25}, fluctuation: 0.15, peak_total_mbps: 40}
estimator: {type: seasonal}
strategies: [search, threshold, always-on]
sweep:
  seeds: 5
  vary:
    power.model: [paper, tr38864-1, tr38864-2, piovesan, earth]
