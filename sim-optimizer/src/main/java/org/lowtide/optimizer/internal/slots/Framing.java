package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.problem.Family;

/**
 * How each carrier's band is cut into slots, and what the cells may do in them.
 *
 * @param shares each slot's share of the band
 * @param members by slot, the cells that transmit in it while awake; none if each cell chooses
 * @param loadCoupled whether a cell interferes only as far as it uses a slot
 * @param maxLoad the most of a slot that a cell may use
 */
record Framing(double[] shares, List<BitSet> members, boolean loadCoupled, double maxLoad) {
  /** Slots on each carrier where cells choose. The LP evens out what this coarseness costs. */
  private static final int SLOTS = 16;

  /** Shares of blank subframes to try: one, two and four of LTE's eight. */
  private static final double[] BLANK_SHARES = {0.125, 0.25, 0.5};

  /** Returns the framings to try for a family of patterns. */
  static List<Framing> of(
      RadioNetwork network, Family family, boolean loadCoupled, double maxLoad) {
    if (family.within().size() < 2) {
      int count = family.isAny() ? SLOTS : 1;
      return List.of(
          new Framing(
              Vectors.of(count, slot -> 1.0 / count), family.within(), loadCoupled, maxLoad));
    }
    BitSet small = family.within().get(1);
    // A carrier without small cells has nobody to keep blank for.
    BitSet inBlank =
        Sets.where(
            network.cellCount(),
            b -> small.get(b) || !Sets.any(network.cellsOn(network.carrier(b)), small));
    return Arrays.stream(BLANK_SHARES)
        .mapToObj(
            blank ->
                new Framing(
                    new double[] {1 - blank, blank},
                    List.of(family.within().get(0), inBlank),
                    loadCoupled,
                    maxLoad))
        .toList();
  }

  boolean cellsChoose() {
    return members.isEmpty();
  }
}
