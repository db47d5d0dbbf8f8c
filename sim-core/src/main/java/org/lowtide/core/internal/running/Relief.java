package org.lowtide.core.internal.running;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.response.CarrierSplit;

/** Says where a running response is short, and which cells would relieve that. */
public final class Relief {
  /** The sleeping cells that are weighed on each link. Weaker ones seldom help. */
  private static final int WEIGHED = 10;

  /** A point without any speed counts as having this, so that its faster helpers rank first. */
  private static final double LEAST_MBPS = 1;

  private final RunningResponse response;
  private final Earshot earshot;
  private final Hearing hearing;
  private final Flows flows;

  public Relief(RunningResponse response) {
    this.response = response;
    earshot = response.earshot;
    hearing = response.hearing;
    flows = response.flows;
  }

  /** Returns the points that are short, and one point of each cell that is beyond its limit. */
  public int[] strained() {
    return spots(response.shortfall().lacking());
  }

  /** Returns those of them that the changes since the response was last kept have made worse. */
  public int[] worsened() {
    return spots(response.shortfall().worsened());
  }

  private int[] spots(IntStream rows) {
    int points = earshot.network.pointCount();
    return rows.map(row -> row < points ? row : flows.first(row - points) / earshot.carriers)
        .toArray();
  }

  /**
   * Returns, for the cells that those changes have taken load from, the share of it that they lost.
   */
  public IntDoubleHashMap relieved() {
    IntDoubleHashMap lost = new IntDoubleHashMap();
    IntDoubleHashMap before = flows.askedBefore();
    for (int cell : before.keySet().toArray()) {
      if (hearing.mode(cell) != Mode.ASLEEP && flows.asked(cell) < before.get(cell)) {
        lost.put(cell, 1 - flows.asked(cell) / before.get(cell));
      }
    }
    return lost;
  }

  /**
   * Returns about how much each cell would help some points by being fully awake: by serving them,
   * or by taking other points off their cells.
   */
  public IntDoubleHashMap of(int[] points) {
    IntDoubleHashMap relief = new IntDoubleHashMap();
    IntHashSet seen = new IntHashSet();
    for (int k : points) {
      weigh(k, response.shortfall().isShort(k) ? 1 : 0, relief);
      for (int own = k * earshot.carriers; own < (k + 1) * earshot.carriers; own++) {
        int cell = hearing.cell(own);
        if (cell >= 0 && seen.add(cell)) {
          for (int link = flows.first(cell); link >= 0; link = flows.next(link)) {
            weigh(link / earshot.carriers, Math.min(1, flows.share(link)), relief);
          }
        }
      }
    }
    return relief;
  }

  private void weigh(int point, double weight, IntDoubleHashMap relief) {
    double speedMbps = LEAST_MBPS + response.speedMbps(point);
    for (int link = point * earshot.carriers;
        weight > 0 && link < (point + 1) * earshot.carriers;
        link++) {
      int[] cells = earshot.cells[link];
      for (int i = 0;
          i < Math.min(WEIGHED, cells.length) && hearing.mode(cells[i]) != Mode.AWAKE;
          i++) {
        if (hearing.wins(link, cells[i], earshot.snr[link][i])) {
          relief.addToValue(
              cells[i], weight * CarrierSplit.partOf(hearing.rateFromMbps(link, i), speedMbps));
        }
      }
    }
  }

  /**
   * Returns the cell that a point would pick first on the lowest carrier that it hears; zero if it
   * hears none.
   */
  public int home(int point) {
    return Arrays.stream(around(point, 1)).findFirst().orElse(0);
  }

  /** Returns so many of the strongest cells that a point hears on each carrier. */
  public int[] around(int point, int count) {
    return IntStream.range(point * earshot.carriers, (point + 1) * earshot.carriers)
        .flatMap(link -> Arrays.stream(earshot.cells[link]).limit(count))
        .toArray();
  }
}
