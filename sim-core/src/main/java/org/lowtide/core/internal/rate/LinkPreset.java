package org.lowtide.core.internal.rate;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.lowtide.core.internal.Decibels;

/**
 * The links that come as tables. Each is a formula taken at every whole dB, which falls to nothing
 * in a straight line at its low end.
 */
public enum LinkPreset {
  /** In ns-3 3.37's LTE module, nothing arrives at -6 dB, and the fit holds from -2 dB. */
  LTE_1X1("LTE with one antenna, as measured in ns-3", -6),
  LTE_2X2("LTE with 2x2 antennas, as measured in ns-3", -6),
  /** These two end at -10 dB, as the downlink of TR 36.942 does. */
  MIMO_4X4("an assumed rate of 4x4 antennas, checked against no measurement", -10),
  MASSIVE_32X4(
      "an assumed rate of 32x4 antennas for one user at a time, checked against no measurement",
      -10);

  /** The width of the straight line at the low end, from ns-3's -6 dB to its -2 dB. */
  private static final int RAMP_DB = 4;

  /** Every formula has reached its cap by here. */
  private static final int TOP_DB = 35;

  /** The fit to ns-3's payload with one antenna. */
  private static final double SINGLE_FACTOR = 0.41;

  private static final double SINGLE_CAP = 3.43;

  /** The fit to ns-3's payload with two layers, which need a higher SINR. */
  private static final double DUAL_FACTOR = 0.92;

  private static final double DUAL_LOSS_DB = 4.4;
  private static final double DUAL_CAP = 6.87;

  /** Assumed for each layer, to meet cell averages remembered from 3GPP's evaluations. */
  private static final double LAYER_FACTOR = 0.45;

  /** The cap of TR 36.942, for each layer. */
  private static final double LAYER_CAP = 4.4;

  private final String description;
  private final int silentDb;

  LinkPreset(String description, int silentDb) {
    this.description = description;
    this.silentDb = silentDb;
  }

  /** Says what the link is, and whether it is measured or assumed. */
  public String description() {
    return description;
  }

  public RateCurve curve() {
    NavigableMap<Double, Double> rows = new TreeMap<>();
    rows.put((double) silentDb, 0.0);
    for (int db = silentDb + RAMP_DB; db <= TOP_DB; db++) {
      rows.put((double) db, bitsPerHz(Decibels.ratio(db)));
    }
    return new TabulatedCurve(rows, this != LTE_1X1);
  }

  private double bitsPerHz(double sinr) {
    double single = capped(SINGLE_FACTOR, sinr, SINGLE_CAP);
    double dual = capped(DUAL_FACTOR, sinr / Decibels.ratio(DUAL_LOSS_DB), DUAL_CAP);
    return switch (this) {
      case LTE_1X1 -> single;
      case LTE_2X2 -> Math.max(single, dual);
      case MIMO_4X4 -> bestRank(4, 4, sinr);
      case MASSIVE_32X4 -> bestRank(32, 4, sinr);
    };
  }

  /** Layers share the power and the array's gain, so few are best at a low SINR. */
  private static double bestRank(int transmitters, int receivers, double sinr) {
    double gained = sinr * Math.sqrt(transmitters) * receivers;
    double best = 0;
    for (int rank = 1; rank <= receivers; rank++) {
      best = Math.max(best, rank * capped(LAYER_FACTOR, gained / (rank * rank), LAYER_CAP));
    }
    return best;
  }

  private static double capped(double factor, double sinr, double cap) {
    return Math.min(factor * Math.log1p(sinr) / Math.log(2), cap);
  }
}
