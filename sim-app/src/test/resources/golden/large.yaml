# The large-network methods, on TR 38.901 path loss.
version: 1
seed: 2
network: {layout: {rings: 1, picos_per_cell: 1, points: 60, wrap_around: true}}
tiers: {macro: {path_loss: uma, tilt_deg: 10}, pico: {path_loss: umi}}
simulation: {duration: 3h, period: 1h, step: 20m}
traffic: {fluctuation: 0.2, peak_total_mbps: 60}
optimizer: {effort: 0.2}
strategies: [search, reuse1, reuse1-adaptive, threshold, always-on]
