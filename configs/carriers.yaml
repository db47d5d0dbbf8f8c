# Seven three-sector sites, wrapped around, with three carriers on each sector. The coverage carrier
# never sleeps. The two above it share a radio, which goes dormant when both do.
# The powers are assumptions, of the size that meters show. Put in your vendor's.
version: 2
seed: 1
carriers:
  L800:
    frequency_mhz: 816
    bandwidth_mhz: 10
    always_awake: true
    tiers: {macro: {antenna_gain_dbi: 14, tx_power_dbm: 46}}
  L1800: {frequency_mhz: 1815, bandwidth_mhz: 20}
  L2100: {frequency_mhz: 2140, bandwidth_mhz: 15}
radio: {link: capped, interference: load}
network:
  layout: {type: hex, rings: 1, isd_m: 500, picos_per_cell: 0, points: 210, wrap_around: true}
tiers:
  macro:
    path_loss: uma
    tilt_deg: 12
    tx_power_dbm: 49
    antenna_gain_dbi: 17
    max_power_w: 360  # one carrier at full load, on top of its radio
    fixed_share: 0.1
    min_awake: 30m
radio_groups:
  low: {carriers: [L800], shared_power_w: 240, sleep_power_w: 130}
  mid: {carriers: [L1800, L2100], shared_power_w: 150, sleep_power_w: 80, wake_delay: 30s, switch_energy_j: 3000}
simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 30m, step: 5m}
traffic:
  mix: {earth: 0.4, residential: 0.35, office: 0.25}
  hotspot_radius_m: 150
  fluctuation: 0.15
  peak_total_mbps: 400
estimator: {type: seasonal, margin: 1.2}
strategies: [search, threshold, always-on]
