package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/** The times for which each cell was in some state. They are added in order. */
final class Stints {
  /** By cell, the times at which it enters the state and leaves it, in turn. */
  private final LongArrayList[] changesMs;

  Stints(int cells) {
    changesMs = new LongArrayList[cells];
    Arrays.setAll(changesMs, b -> new LongArrayList());
  }

  boolean lastsUntil(int cell, long timeMs) {
    return !changesMs[cell].isEmpty() && changesMs[cell].getLast() == timeMs;
  }

  void add(int cell, long fromMs, long lengthMs) {
    if (lastsUntil(cell, fromMs)) {
      changesMs[cell].set(changesMs[cell].size() - 1, fromMs + lengthMs);
    } else {
      changesMs[cell].addAll(fromMs, fromMs + lengthMs);
    }
  }

  boolean holds(int cell, long timeMs) {
    int found = changesMs[cell].binarySearch(timeMs);
    int passed = found >= 0 ? found + 1 : -found - 1;
    return passed % 2 == 1;
  }

  /** Adds each time within another at which a cell changes. */
  void addCuts(int cell, long fromMs, long toMs, LongHashSet cuts) {
    int found = changesMs[cell].binarySearch(fromMs);
    for (int i = found >= 0 ? found : -found - 1;
        i < changesMs[cell].size() && changesMs[cell].get(i) < toMs;
        i++) {
      cuts.add(changesMs[cell].get(i));
    }
  }
}
