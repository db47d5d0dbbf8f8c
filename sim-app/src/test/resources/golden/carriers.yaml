# Carriers on shared radios, idle radiation and a limit on load, at full interference.
version: 1
seed: 4
carriers:
  L800: {frequency_mhz: 816, bandwidth_mhz: 10, always_awake: true}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}
radio: {idle_radiation: 0.095}
network: {layout: {picos_per_cell: 1, points: 18}}
tiers:
  macro: {max_power_w: 360, fixed_share: 0.1, min_awake: 30m}
  pico: {sleep_power_w: 11, bias_db: 6}
radio_groups:
  mid: {carriers: [L1800], shared_power_w: 150, sleep_power_w: 80, wake_delay: 30s, switch_energy_j: 3000}
operation: {max_load: 0.8}
simulation: {start: 2026-01-05T05:00:00Z, duration: 6h, period: 1h, step: 20m}
traffic: {fluctuation: 0.2, peak_total_mbps: 110}
carrier_shutdown: {sleep_below: 0.4, covering_below: 0.6, wake_above: 0.8}
strategies:
  [search, exact, reweighted, reuse1, blank-subframes, reuse1-adaptive, sleep-only, carrier-shutdown,
   threshold, always-on]
