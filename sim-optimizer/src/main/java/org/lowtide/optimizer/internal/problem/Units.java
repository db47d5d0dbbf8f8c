package org.lowtide.optimizer.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;

/**
 * What a move can switch: a single cell, or the cells of a radio together. A radio's power is saved
 * only when its last cell sleeps, so single moves alone would seldom find that. Cells come first in
 * the numbering.
 */
public record Units(RadioNetwork network) {
  public int count() {
    return network.cellCount() + network.radioCount();
  }

  /** Returns those of a unit's cells that are in a set. */
  public int[] cells(int unit, BitSet among) {
    return Sets.within(
        unit < network.cellCount() ? new int[] {unit} : network.cellsOf(unit - network.cellCount()),
        among);
  }

  /** Returns the units of a set: its cells, and the radios with more than one of them. */
  public int[] within(BitSet cells) {
    return of(cells.stream().toArray(), cells);
  }

  /** Returns the given cells, each followed by its radio if that has more cells in the set. */
  public int[] of(int[] cells, BitSet among) {
    return Arrays.stream(cells)
        .flatMap(
            b ->
                network.radio(b) >= 0
                        && cells(network.cellCount() + network.radio(b), among).length > 1
                    ? IntStream.of(b, network.cellCount() + network.radio(b))
                    : IntStream.of(b))
        .distinct()
        .toArray();
  }
}
