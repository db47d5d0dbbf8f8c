# The paper's model on a small generated network, under every strategy.
version: 1
network: {layout: {picos_per_cell: 2, points: 20}}
simulation: {duration: 6h, period: 30m, step: 5m}
traffic: {mix: {earth: 1, office: 1}, fluctuation: 0.2, peak_total_mbps: 40}
strategies: [search, exact, reweighted, reuse1, reuse1-adaptive, threshold, always-on]
