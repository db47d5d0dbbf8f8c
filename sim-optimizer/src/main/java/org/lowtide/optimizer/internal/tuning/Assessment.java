package org.lowtide.optimizer.internal.tuning;

import java.util.BitSet;
import org.lowtide.core.internal.network.CellStates;

/**
 * What some states make of one moment's demand. The arrays are not to be changed.
 *
 * @param load by cell
 * @param cellW what each cell draws, with its part of what it shares
 * @param harmMbps by point, the traffic that sleep lets down
 */
record Assessment(CellStates cells, double[] load, double[] cellW, double[] harmMbps) {
  BitSet awake() {
    return cells.awake();
  }
}
