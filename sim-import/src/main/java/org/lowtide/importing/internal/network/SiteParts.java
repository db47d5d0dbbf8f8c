package org.lowtide.importing.internal.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.NetworkSettings;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Groups;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Place;

/** Cuts a network that is known by its counters into parts that share nothing. */
final class SiteParts {
  private static final List<Label> SHARED = List.of(Label.SITE, Label.SECTOR, Label.RADIO);

  private SiteParts() {}

  /** Returns the cells of one part. Those that share a site, a sector or a radio stay together. */
  static List<Place> take(List<Place> cells, Given<NetworkSettings.Share> part) {
    Groups groups = new Groups(cells.size());
    for (Label label : SHARED) {
      Map<String, Integer> first = new HashMap<>();
      for (int b = 0; b < cells.size(); b++) {
        int cell = b;
        Optional.ofNullable(cells.get(b).labels().get(label))
            .ifPresent(name -> groups.join(cell, first.computeIfAbsent(name, any -> cell)));
      }
    }
    int[] roots = IntStream.range(0, cells.size()).map(groups::root).distinct().sorted().toArray();
    if (roots.length < part.value().count()) {
      throw part.error(
          "the network has only " + Words.count(roots.length, "site") + ", so take fewer parts");
    }
    return IntStream.range(0, cells.size())
        .filter(
            b ->
                (long) Arrays.binarySearch(roots, groups.root(b))
                        * part.value().count()
                        / roots.length
                    == part.value().number() - 1)
        .mapToObj(cells::get)
        .toList();
  }

  /**
   * Returns the names that only other parts have: those of their cells, sites, sectors and radios.
   */
  static Set<String> elsewhere(List<Place> all, List<Place> own) {
    Set<String> names =
        all.stream().flatMap(SiteParts::names).collect(Collectors.toCollection(HashSet::new));
    own.stream().flatMap(SiteParts::names).forEach(names::remove);
    return names;
  }

  private static Stream<String> names(Place cell) {
    return Stream.concat(
        Stream.of(cell.id()), SHARED.stream().map(cell.labels()::get).filter(Objects::nonNull));
  }
}
