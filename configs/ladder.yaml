# Savings under one promise of speed, from the rule that networks run today up to ideal coordination.
# blank-subframes and search may also steer traffic. docs/studies.md has the results.
# Seven wrapped three-sector sites with three carriers, and picos on the highest one.
# Run it with: lowtide sweep configs/ladder.yaml --set simulation.downloads=16000
# The powers are assumptions, of the size that meters show. Put in your vendor's.
version: 2
assumptions: paper  # the keys below replace its idealisations
seed: 1
carriers:
  L800:
    frequency_mhz: 816
    bandwidth_mhz: 10
    always_awake: true
    tiers: {macro: {tx_power_dbm: 46, antenna_gain_dbi: 15}}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}
  L2600: {frequency_mhz: 2655, bandwidth_mhz: 20}
radio:
  link: lte-2x2
  interference: load
  load_exponent: 1.3
  idle_radiation: 0.095  # LTE's reference signals on two ports
  indoor: {share: 0.8, high_loss_share: 0.2}
network:
  layout: {type: hex, rings: 1, isd_m: 500, picos_per_cell: 1, points: 210, wrap_around: true}
tiers:
  macro:
    path_loss: uma
    antenna: tr38901
    tilt_deg: 12
    tx_power_dbm: 49
    max_power_w: 360  # one carrier at full load, on top of its radio
    fixed_share: 0.1
    min_awake: 30m
  pico: {path_loss: umi, sleep_power_w: 11, bias_db: 6, wake_delay: 10s, switch_energy_j: 200}
radio_groups:
  low: {carriers: [L800], shared_power_w: 240, sleep_power_w: 130}
  mid: {carriers: [L1800], shared_power_w: 150, sleep_power_w: 80, wake_delay: 30s, switch_energy_j: 3000}
  high: {carriers: [L2600], shared_power_w: 150, sleep_power_w: 80, wake_delay: 30s, switch_energy_j: 3000}
operation: {coverage_dbm: -95, coverage_area: true}
service: {min_user_mbps: 10, keep_ratio: 0.8}
simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 30m, step: 10m}
traffic:
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  hotspot_radius_m: 200
  fluctuation: 0.15
  peak_total_mbps: 800
# The floors leave room for bursts. On seeds 11 and 12 this margin keeps the promise for 99 %, as the rule does.
estimator: {type: seasonal, margin: 1}
optimizer: {follow_load: true}
# For carrier-shutdown, if you list it. A sleeping pico saves 8 W and hands its traffic to a macro that pays more.
carrier_shutdown: {tiers: macro, sleep_below: 0.5, covering_below: 0.7, wake_above: 0.9}
strategies: [recommended-shutdown, sleep-only, blank-subframes, search, always-on]
sweep: {seeds: [6, 7, 8, 9, 10], vary: {service.min_user_mbps: [10, 25, 50]}}
