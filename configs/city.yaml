# The 3GPP 19-site layout over one day: 57 macro cells, 228 picos and 1,000 test points.
version: 2
assumptions: paper
seed: 1
network:
  layout:
    type: hex
    rings: 2
    isd_m: 500
    picos_per_cell: 4
    points: 1000
    wrap_around: true
    hotspots_per_cell: 2
tiers:
  macro: {tilt_deg: 15}
simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 15m, step: 1m}
traffic:
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  hotspot_radius_m: 150
  fluctuation: 0.15
  peak_total_mbps: 1000
estimator: {type: smoothing, margin: 1.2}
strategies: [search, reuse1]
