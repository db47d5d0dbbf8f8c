version: 2
assumptions: paper
network:
  layout: {picos_per_cell: 2, points: 20}
traffic: {profile: earth, peak_total_mbps: 20}
strategies: [taking-turns, search, reuse1]
