package org.lowtide.core.internal.running;

import java.util.function.IntConsumer;

/** Cells or points that wait for some work, each once, in the order in which they came. */
final class Agenda {
  private final int[] items;
  private final boolean[] listed;
  private int size;

  Agenda(int count) {
    items = new int[count];
    listed = new boolean[count];
  }

  void add(int item) {
    if (!listed[item]) {
      listed[item] = true;
      items[size++] = item;
    }
  }

  int size() {
    return size;
  }

  int get(int place) {
    return items[place];
  }

  /** Hands over all items. The work adds none. */
  void drain(IntConsumer work) {
    for (int i = 0; i < size; i++) {
      work.accept(items[i]);
    }
    clear();
  }

  void clear() {
    while (size > 0) {
      listed[items[--size]] = false;
    }
  }
}
