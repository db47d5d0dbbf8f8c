package org.lowtide.core.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * An order of cells, radios or points that does not depend on how their table was sorted. Ties,
 * random draws and heuristics follow one, so that reordering rows changes no result.
 */
public final class Order {
  private final int[] sorted;
  private final int[] rank;

  /** Takes over the numbers of all members, in order. */
  public Order(int[] sorted) {
    this.sorted = sorted;
    rank = new int[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      rank[sorted[i]] = i;
    }
  }

  public static Order asGiven(int count) {
    return new Order(Vectors.indices(count));
  }

  /**
   * Returns the order by position, which keeps neighbours close in memory. Ties keep this order.
   */
  public Order westFirst(IntFunction<@Nullable Position> position) {
    Comparator<@Nullable Position> byPlace =
        Comparator.nullsFirst(
            Comparator.comparingDouble(Position::xM).thenComparingDouble(Position::yM));
    return new Order(
        Arrays.stream(sorted)
            .boxed()
            .sorted((one, other) -> byPlace.compare(position.apply(one), position.apply(other)))
            .mapToInt(i -> i)
            .toArray());
  }

  public boolean isAsGiven() {
    return Arrays.equals(sorted, Vectors.indices(sorted.length));
  }

  /** Returns all members, in order. The array is not to be changed. */
  public int[] all() {
    return sorted;
  }

  /** Returns the member at a place in the order. */
  public int at(int place) {
    return sorted[place];
  }

  /** Returns a member's place in the order. */
  public int place(int member) {
    return rank[member];
  }

  /** Returns the members of a set, in order. */
  public int[] list(BitSet set) {
    return set.stream().map(i -> rank[i]).sorted().map(this::at).toArray();
  }

  /** Returns the places of these members. */
  public int[] places(int[] members) {
    return Arrays.stream(members).map(i -> rank[i]).sorted().toArray();
  }

  /** Returns these members, in order. */
  public int[] sort(int[] members) {
    return Arrays.stream(places(members)).map(this::at).toArray();
  }

  public BitSet sort(BitSet members) {
    return Sets.where(sorted.length, place -> members.get(sorted[place]));
  }

  public double[] sort(double[] byMember) {
    return Vectors.of(sorted.length, place -> byMember[sorted[place]]);
  }

  public <T> List<T> sort(List<T> byMember) {
    return Arrays.stream(sorted).mapToObj(byMember::get).toList();
  }

  /** Undoes {@link #sort(double[])}. */
  public double[] unsort(double[] byPlace) {
    return Vectors.of(sorted.length, member -> byPlace[rank[member]]);
  }
}
