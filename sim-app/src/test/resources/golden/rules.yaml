# Sleep power, switching rules, a capped link, load-coupled replay and both kinds of event.
version: 1
seed: 3
radio: {link: capped, interference: load}
network: {layout: {picos_per_cell: 2, points: 20}}
power: {model: earth}
tiers:
  macro: {switch_energy_j: 5000, wake_delay: 10s, min_awake: 30m, min_asleep: 15m}
  pico: {tx_power_dbm: 24, bias_db: 6, switch_energy_j: 200, wake_delay: 10s}
operation: {switch_payback: 30m}
simulation: {duration: 6h, period: 30m, step: 5m}
traffic: {fluctuation: 0.2, peak_total_mbps: 15}
events:
  - {type: outage, cells: m2, at: 1h7m, duration: 1h}
  - {type: crowd, points: t1, radius_m: 80, factor: 3, at: 3h20m, duration: 45m}
strategies: [search, reweighted, reuse1, reuse1-adaptive, threshold, always-on]
