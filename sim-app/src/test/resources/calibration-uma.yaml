# The settings of 3GPP's large-scale calibration for urban macros at 6 GHz (TR 38.901, table 7.8-1).
version: 1
seed: 1
radio:
  carrier_ghz: 6
  bandwidth_mhz: 20
  indoor: {share: 0.8, high_loss_share: 0.5}
  shadowing_site_correlation: 0
  shadowing_distance_m: 0
network:
  demand_mbps: 0.001
  layout: {type: hex, rings: 2, isd_m: 500, picos_per_cell: 0, points: 10000, wrap_around: true}
tiers:
  macro: {path_loss: uma, antenna: tr38901, antenna_elements: 10, tilt_deg: 12, tx_power_dbm: 49}
simulation: {duration: 15m, step: 15m}
strategies: [always-on]
