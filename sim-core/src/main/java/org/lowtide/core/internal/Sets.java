package org.lowtide.core.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Sets of cells or points. No method changes its arguments. */
public final class Sets {
  private Sets() {}

  public static BitSet of(int... members) {
    BitSet set = new BitSet();
    for (int member : members) {
      set.set(member);
    }
    return set;
  }

  /** Returns the numbers below {@code count} that pass the test. */
  public static BitSet where(int count, IntPredicate test) {
    BitSet set = new BitSet();
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        set.set(i);
      }
    }
    return set;
  }

  public static BitSet copy(BitSet set) {
    return (BitSet) set.clone();
  }

  public static BitSet union(BitSet a, BitSet b) {
    BitSet result = copy(a);
    result.or(b);
    return result;
  }

  public static BitSet minus(BitSet a, BitSet b) {
    BitSet result = copy(a);
    result.andNot(b);
    return result;
  }

  public static BitSet common(BitSet a, BitSet b) {
    BitSet result = copy(a);
    result.and(b);
    return result;
  }

  /** Returns the members of just one of two sets. */
  public static BitSet differing(BitSet a, BitSet b) {
    BitSet result = copy(a);
    result.xor(b);
    return result;
  }

  /** Returns those of {@code items} that are in the set, in their order. */
  public static int[] within(int[] items, BitSet set) {
    int[] kept = new int[items.length];
    int count = 0;
    for (int item : items) {
      if (set.get(item)) {
        kept[count++] = item;
      }
    }
    return count == kept.length ? kept : Arrays.copyOf(kept, count);
  }

  /** Returns whether any of {@code items} is in the set. */
  public static boolean any(int[] items, BitSet set) {
    for (int item : items) {
      if (set.get(item)) {
        return true;
      }
    }
    return false;
  }

  public static boolean has(int[] items, int wanted) {
    for (int item : items) {
      if (item == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Returns a set's members in rising order, faster than its stream does. */
  public static int[] members(BitSet set) {
    int[] members = new int[set.cardinality()];
    for (int i = 0, member = set.nextSetBit(0); member >= 0; member = set.nextSetBit(member + 1)) {
      members[i++] = member;
    }
    return members;
  }
}
