# The paper's network over one day: 3 macro cells, 12 picos and 50 test points.
# Hardware and radio are the paper's, so sleep is free and switching is instant.
version: 2
assumptions: paper
seed: 1
network:
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4, points: 50}
simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 15m, step: 1m}
traffic:
  # Offices and homes gather in different places, so the hotspots move during the day.
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  fluctuation: 0.15
  fluctuation_time: 30m
  peak_total_mbps: 120 # Reuse-1 can just carry this; `lowtide capacity` shows it.
estimator: {type: smoothing, margin: 1.2}
strategies: [search, reweighted, reuse1]
