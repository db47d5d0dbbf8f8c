# 24 picked settings of carrier-shutdown on the network of ladder.yaml, under two promises.
# Run them with: lowtide sweep configs/ladder-rules.yaml --out results/picked
# Then the tuned rule on the same seeds:
#   lowtide sweep configs/ladder-rules.yaml --out results/tuned \
#     --set 'strategies=[recommended-shutdown, always-on]' --set 'sweep.vary={service.min_user_mbps: [10, 25]}'
version: 2
assumptions: paper  # the keys below replace its idealisations
seed: 21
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
simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 30m, step: 10m}
traffic:
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  hotspot_radius_m: 200
  fluctuation: 0.15
  peak_total_mbps: 800
service: {min_user_mbps: 10, keep_ratio: 0.8}
strategies: [carrier-shutdown, always-on]
sweep:
  seeds: 2
  vary:
    service.min_user_mbps: [10, 25]
    carrier_shutdown:
      - {tiers: macro, sleep_below: 0.1, covering_below: 0.2, wake_above: 0.3}
      - {tiers: macro, sleep_below: 0.15, covering_below: 0.25, wake_above: 0.4}
      - {tiers: macro, sleep_below: 0.2, covering_below: 0.3, wake_above: 0.5}
      - {tiers: macro, sleep_below: 0.2, covering_below: 0.4, wake_above: 0.7}
      - {tiers: macro, sleep_below: 0.3, covering_below: 0.3, wake_above: 0.45}
      - {tiers: macro, sleep_below: 0.3, covering_below: 0.4, wake_above: 0.6}
      - {tiers: macro, sleep_below: 0.4, covering_below: 0.4, wake_above: 0.5}
      - {tiers: macro, sleep_below: 0.4, covering_below: 0.5, wake_above: 0.7}
      - {tiers: macro, sleep_below: 0.5, covering_below: 0.5, wake_above: 0.6}
      - {tiers: macro, sleep_below: 0.5, covering_below: 0.6, wake_above: 0.8}
      - {tiers: macro, sleep_below: 0.5, covering_below: 0.7, wake_above: 0.9}
      - {tiers: macro, sleep_below: 0.7, covering_below: 0.8, wake_above: 0.95}
      - {tiers: macro, sleep_below: 0.3, covering_below: 0.5, wake_above: 0.7, sleep_after: 30m}
      - {tiers: macro, sleep_below: 0.5, covering_below: 0.7, wake_above: 0.9, from: "00:00", to: "07:00"}
      - {tiers: macro, sleep_below: 0.5, covering_below: 0.7, wake_above: 0.9, from: "23:00", to: "10:00"}
      - {tiers: macro, sleep_below: 0.4, covering_below: 0.5, wake_above: 0.7, from: "22:00", to: "17:00"}
      - {sleep_below: 0.05, covering_below: 0.15, wake_above: 0.3}
      - {sleep_below: 0.1, covering_below: 0.2, wake_above: 0.4}
      - {sleep_below: 0.1, covering_below: 0.4, wake_above: 0.6}
      - {sleep_below: 0.2, covering_below: 0.4, wake_above: 0.7}
      - {sleep_below: 0.3, covering_below: 0.4, wake_above: 0.6}
      - {sleep_below: 0.5, covering_below: 0.7, wake_above: 0.9}
      - {sleep_below: 0.3, covering_below: 0.5, wake_above: 0.7, from: "01:00", to: "07:00"}
      - {sleep_below: 0.2, covering_below: 0.4, wake_above: 0.7, from: "23:00", to: "09:00"}
