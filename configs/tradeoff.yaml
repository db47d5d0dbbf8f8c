# Energy against unmet demand, as the safety margin and the period T vary. Read the curves across,
# to compare strategies at equal service.
#   lowtide sweep configs/tradeoff.yaml
version: 2
assumptions: paper
seed: 1
network:
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4, points: 50}
simulation: {duration: 24h, step: 5m}
traffic:
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  fluctuation: 0.3
  peak_total_mbps: 80
strategies: [search, reweighted, reuse1]
sweep:
  seeds: 10
  vary:
    estimator.margin: [0.8, 1, 1.25, 1.6]
    simulation.period: [30m, 2h]
