package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Picks the next awake set to examine. Several neighbourhoods of the best plan take turns, as in
 * variable neighbourhood search (Mladenović and Hansen, 1997), and each offers its open set with
 * the least bound. The order only decides how soon good plans are found.
 */
final class SetPicker {
  /** The best sets of earlier plans that are kept. Demand fluctuates, so they often return. */
  private static final int REMEMBERED = 32;

  private enum Neighbourhood {
    /** The sets of earlier plans. */
    ELITE,
    /** One cell added, dropped or swapped. */
    ADJACENT,
    /** No more cells than now, and at most two of them new. */
    LEANER,
    /** Any set, grown as far as it stays open. Its cut does most for the bound. */
    ANY
  }

  private static final Neighbourhood[] TURNS = Neighbourhood.values();

  private final SetBounds bounds;
  private final Screenings screenings;
  private final boolean subsets;
  private final IntArrayList elite = new IntArrayList();
  private int turn;

  /** With {@code subsets}, a set's cut also bounds its subsets well. */
  SetPicker(SetBounds bounds, Screenings screenings, boolean subsets) {
    this.bounds = bounds;
    this.screenings = screenings;
    this.subsets = subsets;
  }

  /**
   * Leaves out the sets that the screenings under way are likely to close. Returns -1 if that
   * leaves none.
   */
  int next(int best) {
    remember(best);
    Neighbourhood where = TURNS[turn];
    turn = (turn + 1) % TURNS.length;
    int set =
        switch (where) {
          case ELITE ->
              bounds.leastOf(Arrays.stream(elite.toArray()).filter(this::isNew).toArray());
          case LEANER ->
              least(
                  other ->
                      Integer.bitCount(other & ~best) <= 2
                          && Integer.bitCount(other) <= Integer.bitCount(best));
          case ADJACENT, ANY -> -1;
        };
    if (set < 0 && where != Neighbourhood.ANY) {
      set =
          least(
              other ->
                  Integer.bitCount(other & ~best) <= 1 && Integer.bitCount(best & ~other) <= 1);
    }
    if (set >= 0) {
      return set;
    }
    int far = bounds.least(other -> screenings.isApart(other, 2));
    return far >= 0 && subsets ? bounds.widened(far) : far;
  }

  private void remember(int set) {
    elite.remove(set);
    elite.add(set);
    if (elite.size() > REMEMBERED) {
      elite.removeAtIndex(0);
    }
  }

  private int least(IntPredicate within) {
    return bounds.least(set -> within.test(set) && isNew(set));
  }

  private boolean isNew(int set) {
    return screenings.isApart(set, 1);
  }
}
