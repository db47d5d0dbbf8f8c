# The paper's Figure 2: power against the rate that every point requires.
#   lowtide sweep configs/paper-fig2.yaml
# For the highest feasible rates instead:
#   lowtide sweep configs/paper-fig2.yaml --set sweep.mode=capacity --set 'sweep.vary.network.demand_mbps=[1]'
version: 2
assumptions: paper
seed: 1
network:
  layout: {type: hex, rings: 0, isd_m: 500, picos_per_cell: 4}
strategies: [search, reweighted, reuse1]
sweep:
  mode: solve
  seeds: 10
  vary:
    network.demand_mbps: [0.1, 0.5, 1, 1.5, 2, 3, 4, 5]
    network.layout.points: [50, 150]
