package org.lowtide.core.internal;

/** Items that are joined into groups, as a disjoint-set forest with path halving. */
public final class Groups {
  private final int[] parent;

  public Groups(int items) {
    parent = Vectors.indices(items);
  }

  /** Returns the item that stands for another's group. */
  public int root(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void join(int one, int other) {
    parent[root(one)] = root(other);
  }
}
