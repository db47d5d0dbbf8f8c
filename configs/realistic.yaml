# The network of day.yaml without the paper's gifts: real hardware, operating rules, a capped link
# rate, a forecast that has to learn, two surprises, and the baselines that operators run today.
version: 2
assumptions: paper  # the keys below replace its idealisations
seed: 1
radio:
  link: capped        # TR 36.942: 0.6 of Shannon, at most 4.4 bit/s/Hz
  interference: load  # a lightly loaded neighbour interferes less
  load_exponent: 1.3
network:
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4, points: 50}
power: {model: earth} # a sleeping macro still draws 150 W
tiers:
  # Switching energies and times are assumptions. Put in your vendor's.
  macro: {switch_energy_j: 5000, wake_delay: 10s, min_awake: 30m, min_asleep: 15m}
  pico:
    tx_power_dbm: 24  # the pico that the EARTH model describes
    bias_db: 6        # range expansion, for always-on and threshold
    switch_energy_j: 200
    wake_delay: 10s
    min_awake: 15m
    min_asleep: 5m
operation:
  coverage_dbm: -90   # every point keeps an awake cell 5 dB above the noise
  switch_payback: 30m
  replan_unmet_ratio: 0.02
simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 15m, step: 1m}
traffic:
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  fluctuation: 0.15
  fluctuation_time: 30m
  peak_total_mbps: 60 # always-on can just carry this
events:
  - {type: outage, cells: m2, at: 10h5m, duration: 1h}
  - {type: crowd, points: t1, radius_m: 80, factor: 3, at: 17h20m, duration: 45m}
estimator: {type: seasonal, margin_quantile: 0.95, warmup: 7d}
strategies: [search, reweighted, reuse1-adaptive, reuse1, threshold, always-on]
report: {tariff_per_kwh: 0.25, currency: EUR, co2_g_per_kwh: 300}
