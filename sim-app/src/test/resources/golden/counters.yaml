# The shipped week of counters and meters, under every strategy that takes measured rates.
version: 1
network: {rates: measured, cells: ../../../../../configs/counters/cells.csv}
carriers:
  L800: {frequency_mhz: 816, always_awake: true}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}
  L2600: {frequency_mhz: 2655, bandwidth_mhz: 20}
traffic: {file: ../../../../../configs/counters/counters.csv}
power: {meter: ../../../../../configs/counters/meter.csv, radio_switch_energy_j: 3000}
tiers: {macro: {min_awake: 2h}}
operation: {max_load: 0.7}
simulation: {start: 2026-03-07T00:00:00Z, duration: 48h, period: 1h, step: 1h}
estimator: {type: seasonal}
strategies:
  [recommended-shutdown, sleep-only, hindsight, carrier-shutdown, threshold, as-operated, always-on]
