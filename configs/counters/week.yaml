# An operator's week, known only by its counters and its meters. The files are generated, not real.
version: 2
network:
  rates: measured
  cells: cells.csv
carriers:
  L800: {frequency_mhz: 816, always_awake: true}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}
  L2600: {frequency_mhz: 2655, bandwidth_mhz: 20}
traffic: {file: counters.csv}
power: {meter: meter.csv, radio_switch_energy_j: 3000}
operation: {max_load: 0.7}
simulation: {start: 2026-03-07T00:00:00Z, duration: 48h, period: 1h, step: 1h}
estimator: {type: seasonal}
report: {tariff_file: tariff.csv, currency: EUR, co2_g_per_kwh: 300}
strategies: [recommended-shutdown, sleep-only, hindsight, as-operated, always-on]
