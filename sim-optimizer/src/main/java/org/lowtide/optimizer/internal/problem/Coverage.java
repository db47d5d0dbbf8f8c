package org.lowtide.optimizer.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.service.Margin;

/** The places that each cell's mode could leave without coverage. */
public final class Coverage {
  private static final int ON_AIR = ~(1 << Mode.ASLEEP);

  private final Map<Integer, List<Margin>> byCell = new HashMap<>();

  /** A place that a required cell covers is in doubt only if it is one of the margins. */
  public Coverage(Problem problem, List<Margin> margins) {
    Stream.concat(
            problem.coverage().stream()
                .filter(set -> !Sets.any(set, problem.required()))
                .map(set -> new Margin(set, Arrays.stream(set).map(b -> ON_AIR).toArray())),
            margins.stream().filter(place -> Sets.any(place.cells(), problem.allowed())))
        .forEach(
            place ->
                Arrays.stream(place.cells())
                    .forEach(b -> byCell.computeIfAbsent(b, own -> new ArrayList<>()).add(place)));
  }

  /** Returns the cells of the places of one cell that are not covered, once for each such place. */
  public int[] needed(int cell, IntUnaryOperator mode) {
    IntArrayList cells = new IntArrayList();
    for (Margin place : byCell.getOrDefault(cell, List.of())) {
      if (!place.isCovered(mode)) {
        cells.addAll(place.cells());
      }
    }
    return cells.toArray();
  }

  /** Returns whether all places of a cell are covered. */
  public boolean holdsAround(int cell, IntUnaryOperator mode) {
    return needed(cell, mode).length == 0;
  }
}
