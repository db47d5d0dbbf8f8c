package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;

/**
 * The demand constraints (6c), moved into the cost (Hestenes, 1969; Powell, 1969). Each point has a
 * multiplier, and a quadratic penalty on what it lacks. Together they give it a price per Mbit/s
 * that rises while it is short, and falls as it gets more.
 */
final class AugmentedLagrangian {
  /**
   * Losing all of its rate raises a point's price by this many times itself. Stiffer converges
   * slower.
   */
  private static final double STIFFNESS = 3;

  /** Points aim this much above their demand, so that a little unrest leaves none of them short. */
  private static final double AIM = 1.02;

  /**
   * The part of the usual multiplier step that is taken, since cells have had one sweep to respond.
   */
  private static final double DAMPING = 0.5;

  /**
   * A shortfall is charged this many times the point's price, which rises for as long as it lasts.
   */
  private static final double CAUTION = 2;

  /** The final LP makes up for a slighter shortfall than this. */
  private static final double CLEARLY_SHORT = 0.98;

  /**
   * The factor by which a stubborn shortfall's multiplier is raised, so that a few rounds span any
   * cost.
   */
  private static final double ESCALATION = 3;

  private final double[] rateMbps;
  private final double[] multiplier;
  private final double[] slope;

  /** Each point's price if it got nothing. */
  private final double[] ceiling;

  /** Each point's price now, which is read far more often than it changes. */
  private final double[] price;

  private double[] demandMbps;
  private double leastPrice = 1;
  private double mostPrice = 1;

  AugmentedLagrangian(int points) {
    rateMbps = new double[points];
    multiplier = new double[points];
    demandMbps = new double[points];
    slope = new double[points];
    ceiling = new double[points];
    price = new double[points];
  }

  /** Sets the demand, the least scale of a price, and the most that a multiplier may reach. */
  void pose(double[] demand, double least, double most) {
    demandMbps = demand;
    leastPrice = least;
    mostPrice = most;
    IntStream.range(0, demand.length).forEach(k -> setMultiplier(k, multiplier[k]));
  }

  private void setMultiplier(int point, double value) {
    boolean wants = demandMbps[point] > 0;
    multiplier[point] = wants ? Math.min(mostPrice, value) : 0;
    slope[point] = wants ? STIFFNESS * (leastPrice + multiplier[point]) / demandMbps[point] : 1;
    ceiling[point] = wants ? multiplier[point] + slope[point] * AIM * demandMbps[point] : -1;
    reprice(point);
  }

  private void reprice(int point) {
    price[point] = ceiling[point] - slope[point] * rateMbps[point];
  }

  /** Counts the rates of some shares, or with a negative sign takes them away. */
  void add(SlotShares shares, double sign) {
    for (int i = 0; i < shares.points().length; i++) {
      rateMbps[shares.points()[i]] += sign * shares.shares()[i] * shares.ratesMbps()[i];
      reprice(shares.points()[i]);
    }
  }

  /** Returns how fast the point's price falls with the rate that it gets. */
  double slope(int point) {
    return slope[point];
  }

  /** Returns the worth of one more Mbit/s to the point. Below zero, it has more than it wants. */
  double price(int point) {
    return price[point];
  }

  /** Returns the worth of a change in the point's rate, with the price's response scaled down. */
  double worth(int point, double changeMbps, double response) {
    double fall = response * slope[point];
    double before = positive(price(point));
    double after = positive(price(point) - fall * changeMbps);
    return (before * before - after * after) / (2 * fall);
  }

  /** The larger of a value and zero, without a branch for the processor to guess. */
  private static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  /** The multiplier update: a step towards the present price. */
  void update(int point) {
    setMultiplier(
        point, multiplier[point] + DAMPING * (Math.max(0, price(point)) - multiplier[point]));
  }

  /** Raises the multipliers of the points that are clearly short. Returns those points. */
  int[] escalate() {
    int[] lacking =
        IntStream.range(0, rateMbps.length)
            .filter(k -> rateMbps[k] < CLEARLY_SHORT * demandMbps[k])
            .toArray();
    Arrays.stream(lacking)
        .forEach(k -> setMultiplier(k, ESCALATION * (leastPrice + multiplier[k])));
    return lacking;
  }

  boolean isShort(int point) {
    return rateMbps[point] < demandMbps[point] * (1 - 1e-9);
  }

  /** Returns what it would cost, with caution, to serve all that is unmet. */
  double penaltyW() {
    double total = 0;
    for (int k = 0; k < rateMbps.length; k++) {
      if (demandMbps[k] > rateMbps[k]) {
        total += (demandMbps[k] - rateMbps[k]) * Math.min(mostPrice, CAUTION * price(k));
      }
    }
    return total;
  }

  double unmetMbps() {
    return Vectors.sum(Vectors.of(rateMbps.length, k -> Math.max(0, demandMbps[k] - rateMbps[k])));
  }

  void copyFrom(AugmentedLagrangian other) {
    demandMbps = other.demandMbps;
    leastPrice = other.leastPrice;
    mostPrice = other.mostPrice;
    System.arraycopy(other.rateMbps, 0, rateMbps, 0, price.length);
    System.arraycopy(other.multiplier, 0, multiplier, 0, price.length);
    System.arraycopy(other.slope, 0, slope, 0, price.length);
    System.arraycopy(other.ceiling, 0, ceiling, 0, price.length);
    System.arraycopy(other.price, 0, price, 0, price.length);
  }
}
