package org.lowtide.optimizer.internal.rules;

import java.util.BitSet;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.service.Service;

/** Finds the muted cells that are to blame for a shortfall. */
public final class Unmuting {
  private Unmuting() {}

  /**
   * Returns the muted cells that serve strained points. Where there is none, a muted cell has lost
   * its points to a neighbour, so it is the muted cell that each of them hears best.
   */
  public static BitSet around(Response response, Service service) {
    int[] strained = service.strained(response);
    BitSet muted = response.states().muted();
    BitSet blamed = new BitSet();
    int[] candidates = response.network().cellOrder().list(muted);
    for (int k : strained) {
      BitSet own = Sets.common(muted, response.cellsOf(new int[] {k}));
      int nearest = own.isEmpty() ? response.network().strongest(k, candidates, muted) : -1;
      blamed.or(nearest < 0 ? own : Sets.of(nearest));
    }
    return blamed;
  }
}
