package org.lowtide.optimizer.internal.problem;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lowtide.core.internal.network.RadioNetwork;

/** Sorts a set of cells by carrier. */
public final class CarrierCells {
  private CarrierCells() {}

  /** Returns, for each carrier, those of the cells that are on it. */
  public static List<int[]> of(RadioNetwork network, BitSet cells) {
    return IntStream.range(0, network.carrierCount())
        .mapToObj(c -> network.cellsOn(c, cells))
        .toList();
  }
}
