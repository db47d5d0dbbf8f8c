package org.lowtide.core.internal.running;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * What the points and the cells of a running response lack, in the measures that a search prices.
 */
public final class Shortfall {
  /** A point's unmet traffic, and the share of a band that this stands for. */
  private static final int UNMET = 0;

  private static final int SHED = 1;

  /** The speed that a point lacks, or a bit for each hertz that a cell uses beyond its limit. */
  private static final int BREACH = 2;

  /** That as a share of what it needs, times its weight. */
  private static final int STRAIN = 3;

  /** One if it lacks anything. The totals have the sum of each column. */
  private static final int LACKING = 4;

  /** Any lack at all counts as this much more, so that the slightest is worth a cheap cure. */
  private static final double LEAST_SHED = 0.015;

  private static final double LEAST_STRAIN = 0.05;

  /**
   * A cell that is this share of its band beyond its limit strains as much as a point without any
   * speed.
   */
  private static final double WHOLE_EXCESS = 0.1;

  private static final double MOST_WEIGHT = 1e4;

  /** Less than this is the rounding of running sums. */
  private static final double ROUNDING = 1e-7;

  private final int points;

  /** These two have a row for each point, and then for each cell. */
  private final Journal.Table rows;

  private final double[] weights;
  private final Journal.Table totals;

  Shortfall(RadioNetwork network, Journal journal) {
    points = network.pointCount();
    weights = Vectors.of(points + network.cellCount(), row -> 1);
    rows = journal.new Table(weights.length);
    totals = journal.new Table(1);
  }

  /**
   * Enters the traffic that a point loses, with the share of a band that all of its traffic takes,
   * and the speed that it lacks of its floor.
   */
  void ofPoint(
      int point,
      double unmetMbps,
      double demandMbps,
      double need,
      double speedMbps,
      double floorMbps) {
    boolean sheds = unmetMbps > ROUNDING * demandMbps;
    boolean slow = floorMbps - speedMbps > ROUNDING;
    if (sheds || slow || isShort(point)) {
      enter(point, UNMET, sheds ? unmetMbps : 0);
      enter(point, SHED, sheds ? need * (LEAST_SHED + unmetMbps / demandMbps) : 0);
      enter(point, BREACH, slow ? floorMbps - speedMbps : 0);
      enter(point, STRAIN, slow ? weights[point] * (LEAST_STRAIN + 1 - speedMbps / floorMbps) : 0);
      enter(point, LACKING, sheds || slow ? 1 : 0);
    }
  }

  /** Enters the share of its band by which a cell passes the limit on load. */
  void ofCell(int cell, double excess, double bandMhz) {
    boolean crowded = excess > ROUNDING;
    enter(points + cell, BREACH, crowded ? excess * bandMhz : 0);
    enter(
        points + cell,
        STRAIN,
        crowded ? weights[points + cell] * (LEAST_STRAIN + excess / WHOLE_EXCESS) : 0);
    enter(points + cell, LACKING, crowded ? 1 : 0);
  }

  private void enter(int row, int column, double value) {
    totals.add(0, column, rows.replace(row, column, value));
  }

  /** Clears the rounding of the totals. */
  void sumAfresh() {
    for (int column = UNMET; column < LACKING; column++) {
      int own = column;
      totals.set(0, column, Vectors.sum(Vectors.of(weights.length, row -> rows.get(row, own))));
    }
  }

  /**
   * Multiplies the weight of what is in breach by one factor, and all others by another, down to
   * one.
   */
  public void reweigh(double inBreach, double others) {
    for (int row = 0; row < weights.length; row++) {
      double factor = rows.get(row, BREACH) > 0 ? inBreach : others;
      double next = Math.max(1, Math.min(MOST_WEIGHT, factor * weights[row]));
      enter(row, STRAIN, rows.get(row, STRAIN) * next / weights[row]);
      weights[row] = next;
    }
  }

  public double weight(int point) {
    return weights[point];
  }

  private double total(int column) {
    return totals.get(0, LACKING) > 0 ? Math.max(0, totals.get(0, column)) : 0;
  }

  public double unmetMbps() {
    return total(UNMET);
  }

  /** Returns the unmet traffic as a sum of shares of bands. */
  public double shed() {
    return total(SHED);
  }

  /** Returns the speed that is lacking, and a bit for each hertz beyond the limit on load. */
  public double breachMbps() {
    return total(BREACH);
  }

  /** Returns the same as a weighted count of points without any speed. */
  public double strain() {
    return total(STRAIN);
  }

  boolean isShort(int point) {
    return rows.get(point, LACKING) > 0;
  }

  /** Returns the points, and then the cells counted on from those, that lack anything. */
  IntStream lacking() {
    return IntStream.range(0, weights.length).filter(this::isShort);
  }

  /** Returns those of them that lack more than when the journal's log began. */
  IntStream worsened() {
    return IntStream.of(UNMET, BREACH)
        .flatMap(
            column -> {
              IntDoubleHashMap before = rows.before(column);
              return Arrays.stream(before.keySet().toSortedArray())
                  .filter(row -> rows.get(row, column) > before.get(row));
            })
        .distinct();
  }
}
