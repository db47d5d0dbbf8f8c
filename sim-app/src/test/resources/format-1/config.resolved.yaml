version: 1
seed: 1
strategies: [search, reuse1]
radio:
  bandwidth_mhz: 10
  noise_dbm_per_hz: -174
  noise_figure_db: 9
  fading: rayleigh
  link: shannon
  attenuation: 0.6
  min_sinr_db: -10
  max_bits_per_hz: 4.4
  interference: full
  carrier_ghz: 2
  terminal_height_m: 1.5
  penetration_loss_db: 20
  shadowing_site_correlation: 0.5
  shadowing_distance_m: 50
network:
  layout:
    type: hex
    rings: 0
    isd_m: 500
    picos_per_cell: 1
    points: 4
    wrap_around: false
    hotspots_per_cell: 0
    hotspot_radius_m: 50
    hotspot_share: 0.67
power:
  model: paper
simulation:
  duration: 1h
  period: 30m
  step: 15m
traffic:
  fluctuation: 0
  fluctuation_time: 30m
  hotspot_radius_m: 100
  per: auto
  stamp: start
  time_format: auto
  repeated_hour: file-order
  duplicates: error
  gaps: hold
  outside: error
estimator:
  type: smoothing
  smoothing_time: 5m
operation: {}
optimizer:
  effort: 1
  method: auto
  master: links
  patterns: all
  epsilon: 0.001
  max_iterations: 20
threshold:
  sleep_below: 0.3
  wake_above: 0.8
report: {}
metrics:
  max_cells: 50
sweep:
  mode: run
  seeds: 10
