package org.lowtide.optimizer.internal.local;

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
import org.lowtide.optimizer.internal.problem.Problem;

/** The places that each cell's mode could leave without coverage. */
final class Coverage {
  private static final int ON_AIR = ~(1 << Mode.ASLEEP);

  private final Map<Integer, List<Margin>> byCell = new HashMap<>();

  /** A place that a required cell covers in every mode is never in doubt. */
  Coverage(Problem problem, List<Margin> margins) {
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
  int[] needed(int cell, IntUnaryOperator mode) {
    IntArrayList cells = new IntArrayList();
    for (Margin place : byCell.getOrDefault(cell, List.of())) {
      if (!place.isCovered(mode)) {
        cells.addAll(place.cells());
      }
    }
    return cells.toArray();
  }
}
