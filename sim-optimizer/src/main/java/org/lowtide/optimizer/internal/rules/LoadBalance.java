package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * The loads of an uncoordinated network under full reuse. A point takes the same share of the band
 * on each carrier that shares its traffic, as with carrier aggregation: its demand over the sum of
 * those rates. A full cell serves its best links first, and the rest overflows to the points' other
 * carriers.
 *
 * <p>Under load coupling, loads and rates are iterated to their fixed point (Siomina and Yuan,
 * 2012). From zero, and until something overflows, loads only rise.
 */
final class LoadBalance {
  /** The change in activity below which a plan's loads count as settled. */
  static final double EXACTLY = 1e-9;

  private static final int MOST_ROUNDS = 300;

  /** Overflow can make loads swing, so from this round on they move half of the way. */
  private static final int DAMPED_FROM = 40;

  private final Uncoordinated model;
  private final RadioNetwork network;
  private final Attachments attachments;
  private final FullReuseRates rates;
  private double[] demandMbps;

  /** By carrier, then point. A rate is negative until it is needed. */
  private final double[][] rateMbps;

  private final double[][] share;

  /**
   * The share that each point needs of each of its sharing cells; infinite if they give no rate.
   */
  private final double[] need;

  private final double[] shortMbps;
  private final double[] offered;
  private final double[] load;
  private boolean overflowed;

  /** The carriers on which something has changed since their rates were taken. */
  private final BitSet stale = new BitSet();

  LoadBalance(
      Uncoordinated model, Attachments attachments, FullReuseRates rates, double[] demandMbps) {
    this.model = model;
    this.attachments = attachments;
    this.rates = rates;
    this.demandMbps = demandMbps;
    network = model.network();
    rateMbps = new double[network.carrierCount()][demandMbps.length];
    share = new double[network.carrierCount()][demandMbps.length];
    need = new double[demandMbps.length];
    shortMbps = new double[demandMbps.length];
    offered = new double[network.cellCount()];
    stale.set(0, network.carrierCount());
    load = new double[network.cellCount()];
  }

  /** Takes on another's cells, activity and rates. The loads follow with the next change. */
  void copyFrom(LoadBalance other) {
    attachments.copyFrom(other.attachments);
    rates.copyFrom(other.rates);
    demandMbps = other.demandMbps;
    stale.clear();
    stale.or(other.stale);
    for (int c = 0; c < rateMbps.length; c++) {
      System.arraycopy(other.rateMbps[c], 0, rateMbps[c], 0, need.length);
    }
  }

  void setDemand(double[] mbps) {
    demandMbps = mbps;
  }

  Attachments attachments() {
    return attachments;
  }

  /** Returns a copy of the awake set. */
  BitSet awake() {
    return Sets.copy(attachments.awake());
  }

  double need(int point) {
    return need[point];
  }

  /**
   * Returns the share of its band that is asked of a cell before any overflow. It may exceed one.
   */
  double offeredLoad(int cell) {
    return offered[cell];
  }

  /** Returns the cells' loads, to be read only. */
  double[] loads() {
    return load;
  }

  double unmetMbps() {
    return Vectors.sum(shortMbps);
  }

  boolean isShort(int point) {
    return shortMbps[point] > 0;
  }

  /** Returns whether the loads so far are certain to be no higher than the settled ones. */
  boolean isRising() {
    return !overflowed;
  }

  /**
   * Makes just these cells awake. Those that stay keep their activity, as a start for {@link
   * #settle}.
   */
  void switchTo(BitSet awake) {
    BitSet changed = awake();
    changed.xor(awake);
    changed.stream().forEach(b -> setActivity(b, awake.get(b) ? activity(b, 0) : 0));
    attachments.switchTo(awake);
  }

  private void setActivity(int cell, double share) {
    rates.setActivity(cell, share);
    stale.set(network.carrier(cell));
  }

  /** The same, from zero load. */
  void restart(BitSet awake) {
    switchTo(awake);
    awake.stream().forEach(b -> setActivity(b, activity(b, 0)));
    overflowed = false;
  }

  /** Wakes a cell or puts it to sleep. Only the links that change are rated anew. */
  void toggle(int cell) {
    int carrier = network.carrier(cell);
    int[] before = IntStream.range(0, need.length).map(k -> attachments.cell(carrier, k)).toArray();
    BitSet awake = awake();
    awake.flip(cell);
    switchTo(awake);
    IntStream.range(0, need.length)
        .filter(k -> attachments.cell(carrier, k) != before[k])
        .forEach(k -> rateMbps[carrier][k] = -1);
    balance();
  }

  /** A cell without load still counts as heard, since it may be asked for a rate. */
  private double activity(int cell, double busy) {
    return model.loadCoupled()
        ? Math.max(1e-30, network.carriers().get(network.carrier(cell)).activity(busy))
        : 1;
  }

  /**
   * Iterates until no activity changes by the tolerance. Returns false if told to give up before.
   */
  boolean settle(double tolerance, BooleanSupplier hopeless) {
    BitSet awake = attachments.awake();
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      stale.stream().forEach(c -> Arrays.fill(rateMbps[c], -1));
      stale.clear();
      balance();
      if (hopeless.getAsBoolean()) {
        return false;
      }
      boolean moved = false;
      for (int b = awake.nextSetBit(0); b >= 0; b = awake.nextSetBit(b + 1)) {
        double change = activity(b, load[b]) - rates.activity(b);
        if (Math.abs(change) > tolerance) {
          setActivity(
              b, rates.activity(b) + (overflowed && round >= DAMPED_FROM ? change / 2 : change));
          moved = true;
        }
      }
      if (!moved) {
        break;
      }
    }
    return true;
  }

  private double rate(int carrier, int point) {
    if (rateMbps[carrier][point] < 0) {
      int cell = attachments.cell(carrier, point);
      rateMbps[carrier][point] = cell < 0 ? 0 : rates.mbps(point, cell);
    }
    return rateMbps[carrier][point];
  }

  /** Returns what a point gets from the whole bands of the cells that share its traffic. */
  double sharedMbps(int point) {
    double sum = 0;
    for (int c = 0; c < share.length; c++) {
      sum += attachments.shares(c, point) ? rate(c, point) : 0;
    }
    return sum;
  }

  private void balance() {
    Arrays.fill(offered, 0);
    boolean tight = false;
    for (int k = 0; k < need.length; k++) {
      need[k] = demandMbps[k] == 0 ? 0 : demandMbps[k] / sharedMbps(k);
      shortMbps[k] = need[k] == Double.POSITIVE_INFINITY ? demandMbps[k] : 0;
      tight |= shortMbps[k] > 0;
      for (int c = 0; c < share.length; c++) {
        share[c][k] = need[k] > 0 && attachments.shares(c, k) && rateMbps[c][k] > 0 ? need[k] : 0;
        if (share[c][k] > 0) {
          offered[attachments.cell(c, k)] += need[k];
          tight |= offered[attachments.cell(c, k)] > 1;
        }
      }
    }
    System.arraycopy(offered, 0, load, 0, load.length);
    if (tight) {
      shed();
      overflow();
    }
  }

  /**
   * Returns some links, each as its carrier times the number of points plus its point, best rate
   * first.
   */
  private int[] bestFirst(IntPredicate among, IntBinaryPredicate wanted) {
    IntArrayList links = new IntArrayList();
    int[] points = IntStream.range(0, need.length).filter(among).toArray();
    for (int c = 0; c < share.length; c++) {
      for (int k : points) {
        if (attachments.cell(c, k) >= 0 && wanted.test(c, k)) {
          links.add(c * need.length + k);
        }
      }
    }
    return Vectors.descending(
        links.toArray(), link -> rate(link / need.length, link % need.length));
  }

  private interface IntBinaryPredicate {
    boolean test(int carrier, int point);
  }

  private boolean isCrowded(int point) {
    for (int c = 0; c < share.length; c++) {
      if (share[c][point] > 0 && offered[attachments.cell(c, point)] > 1) {
        return true;
      }
    }
    return false;
  }

  private void shed() {
    Arrays.setAll(load, b -> offered[b] > 1 ? 0 : offered[b]);
    for (int link :
        bestFirst(
            this::isCrowded, (c, k) -> share[c][k] > 0 && offered[attachments.cell(c, k)] > 1)) {
      int c = link / need.length;
      int k = link % need.length;
      double granted = Math.min(share[c][k], Math.max(0, 1 - load[attachments.cell(c, k)]));
      shortMbps[k] += (share[c][k] - granted) * rateMbps[c][k];
      share[c][k] = granted;
      load[attachments.cell(c, k)] += granted;
    }
  }

  private void overflow() {
    for (int link :
        bestFirst(this::isShort, (c, k) -> offered[attachments.cell(c, k)] < 1 && rate(c, k) > 0)) {
      int c = link / need.length;
      int k = link % need.length;
      double wanted = shortMbps[k] / rateMbps[c][k];
      double granted = Math.min(wanted, Math.max(0, 1 - load[attachments.cell(c, k)]));
      shortMbps[k] = (wanted - granted) * rateMbps[c][k];
      share[c][k] += granted;
      load[attachments.cell(c, k)] += granted;
      overflowed |= granted > 0;
    }
  }

  /** Returns the plan. A link without a share still attaches its point, for the replay. */
  Plan plan() {
    BitSet awake = awake();
    int[][] links =
        Vectors.groups(
            bestFirst(k -> true, (c, k) -> rate(c, k) > 0 || demandMbps[k] == 0),
            share.length,
            link -> link / need.length);
    Plan plan =
        Plan.of(
            awake,
            IntStream.range(0, links.length)
                .mapToObj(
                    c ->
                        new Plan.Pattern(
                            network.cellsOn(c, awake),
                            1,
                            Arrays.stream(links[c])
                                .map(link -> link % need.length)
                                .mapToObj(
                                    k -> new Plan.Link(attachments.cell(c, k), k, share[c][k]))
                                .toList()))
                .filter(pattern -> pattern.cells().length > 0 || links.length == 1)
                .toList());
    return model.loadCoupled() ? plan.withLoadCoupledRates() : plan;
  }
}
