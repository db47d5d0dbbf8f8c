# Tables of cells, received powers and traffic, with no fading.
version: 1
radio: {fading: none}
network: {cells: cells.csv, rx_power: rx_power.csv}
simulation: {duration: 3h, period: 1h, step: 15m, time_zone: UTC}
traffic: {file: traffic.csv}
estimator: {type: last-period, margin: 1.1}
strategies: [search, reweighted, reuse1, reuse1-adaptive, threshold, always-on]
