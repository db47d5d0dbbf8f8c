version: 1
seed: 1
strategies: [sleep-only, always-on]
radio:
  bandwidth_mhz: 10
  noise_dbm_per_hz: -174
  noise_figure_db: 9
  fading: none
  link: shannon
  attenuation: 0.6
  min_sinr_db: -10
  max_bits_per_hz: 4.4
  interference: load
  idle_radiation: 0
  carrier_ghz: 2
  terminal_height_m: 1.5
  penetration_loss_db: 20
  shadowing_site_correlation: 0.5
  shadowing_distance_m: 50
carriers:
  L800:
    frequency_mhz: 816
    downlink_share: 1
    always_awake: false
  N3500:
    frequency_mhz: 3600
    bandwidth_mhz: 40
    downlink_share: 1
    always_awake: false
network:
  rates: modelled
  capacity_memory: 12h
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
radio_groups:
  high:
    carriers: [N3500]
    shared_power_w: 100
power:
  model: earth
  sleep_depth: deep
  reference_set: 1
tiers:
  macro:
    max_power_w: 600
    antenna: tr36814
    antenna_elements: 10
    min_awake: 0s
    min_asleep: 0s
    always_awake: false
    bias_db: 0
simulation:
  duration: 1h
  period: 30m
  step: 30m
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
operation:
  coverage_area: false
  max_load: 1
optimizer:
  effort: 1
  method: auto
  follow_load: false
  master: links
  patterns: all
  epsilon: 0.001
  max_iterations: 20
threshold:
  sleep_below: 0.3
  wake_above: 0.8
carrier_shutdown:
  sleep_below: 0.2
  sleep_after: 15m
  covering_below: 0.4
  wake_above: 0.7
  wake_after: 0s
  from: "00:00"
  to: "00:00"
report: {}
metrics:
  max_cells: 50
sweep:
  mode: run
  seeds: 2
