# Three carriers under load coupling, with a capped link, a coverage rule and an outage.
version: 1
seed: 5
carriers:
  L800: {frequency_mhz: 816, bandwidth_mhz: 10, always_awake: true}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}
  L2600: {frequency_mhz: 2655, bandwidth_mhz: 20}
radio: {link: capped, interference: load, idle_radiation: 0.095}
network: {layout: {picos_per_cell: 1, points: 24}}
tiers:
  macro: {path_loss: uma, max_power_w: 360, fixed_share: 0.1, min_awake: 30m, min_asleep: 20m}
  pico: {path_loss: umi, sleep_power_w: 11, bias_db: 6, wake_delay: 10s, switch_energy_j: 200}
radio_groups:
  high: {carriers: [L1800, L2600], shared_power_w: 150, sleep_power_w: 80, switch_energy_j: 3000}
operation: {coverage_dbm: -95, max_load: 0.8}
simulation: {start: 2026-01-05T05:00:00Z, duration: 6h, period: 1h, step: 20m}
traffic: {fluctuation: 0.2, peak_total_mbps: 260}
events:
  - {type: outage, cells: m2-L800, at: 2h10m, duration: 1h}
optimizer: {follow_load: true}
carrier_shutdown: {sleep_below: 0.4, covering_below: 0.6, wake_above: 0.8}
strategies: [search, blank-subframes, reuse1-adaptive, sleep-only, carrier-shutdown, threshold, always-on]
