package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Groups;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * Finds the regions without a border: parts of a network that share no radio with the rest, and
 * barely hear it.
 */
final class Islands {
  /**
   * All that a point may hear from other islands, over the noise. It costs a link under 1 % of its
   * rate.
   */
  private static final double FAINT = 0.005;

  /** The most that a point may hear from any one cell of another island, over the noise. */
  private static final double FAINT_CELL = FAINT / 10;

  /** A point must hear its own cell this many times better than any cell of another island. */
  private static final double OWN_CELL_LEAD = 100;

  private Islands() {}

  private static Region island(RadioNetwork whole, int[] cells, int[] points) {
    int[] others = Sets.members(Sets.minus(Sets.of(whole.cellOrder().all()), Sets.of(cells)));
    // The others count as noise, twice over, which covers their fading.
    return new Region(
        whole,
        cells,
        points,
        k -> {
          double noise = 1 + 2 * Arrays.stream(others).mapToDouble(b -> whole.snr(k, b)).sum();
          return Vectors.of(whole.carrierCount(), c -> noise);
        });
  }

  /** Returns a network's islands. Cells that nobody hears join the first. */
  static List<Region> of(RadioNetwork whole) {
    Groups groups = new Groups(whole.cellCount());
    int[] all = Vectors.indices(whole.cellCount());
    IntStream.range(0, whole.radioCount())
        .forEach(
            r -> Arrays.stream(whole.cellsOf(r)).forEach(b -> groups.join(b, whole.cellsOf(r)[0])));
    int[] home =
        IntStream.range(0, whole.pointCount())
            .map(k -> Math.max(0, whole.strongest(k, all)))
            .toArray();
    for (int k = 0; k < home.length; k++) {
      double unheard = 0;
      for (int b : all) {
        double snr = groups.root(b) == groups.root(home[k]) ? 0 : whole.snr(k, b);
        // A point that hears its own cell weakly may have to use any other.
        if (snr > FAINT_CELL
            || snr > whole.snr(k, home[k]) / OWN_CELL_LEAD
            || unheard + snr > FAINT) {
          groups.join(b, home[k]);
        } else {
          unheard += snr;
        }
      }
    }
    BitSet peopled = Sets.of(Arrays.stream(home).map(b -> groups.root(b)).toArray());
    int[][] cells =
        Vectors.groups(
            all, all.length, b -> groups.root(peopled.get(groups.root(b)) ? b : home[0]));
    int[][] points =
        Vectors.groups(Vectors.indices(home.length), all.length, k -> groups.root(home[k]));
    return peopled.cardinality() < 2
        ? List.of()
        : peopled.stream().mapToObj(root -> island(whole, cells[root], points[root])).toList();
  }
}
