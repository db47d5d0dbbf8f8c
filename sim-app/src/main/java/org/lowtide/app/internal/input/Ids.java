package org.lowtide.app.internal.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.tables.Row;
import org.lowtide.app.internal.tables.Table;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.TestPoint;

/** Finds cells or points by their ids. */
public final class Ids {
  private final String noun;
  private final Map<String, Integer> indices = new LinkedHashMap<>();

  public Ids(String noun, List<String> ids) {
    this.noun = noun;
    ids.forEach(id -> indices.put(id, indices.size()));
  }

  public static Ids cells(RadioNetwork network) {
    return new Ids("cell", network.cells().stream().map(Cell::id).toList());
  }

  public static Ids points(RadioNetwork network) {
    return new Ids("point", network.points().stream().map(TestPoint::id).toList());
  }

  int size() {
    return indices.size();
  }

  /** Returns the id's index, or -1. */
  int find(String id) {
    return indices.getOrDefault(id, -1);
  }

  /** As {@link #find}, but for a header, whose case does not matter unless two ids differ by it. */
  IntFunction<Integer> headerFinder(List<String> header) {
    Map<String, Integer> folded = new HashMap<>();
    indices.forEach((id, index) -> folded.merge(id.toLowerCase(Locale.ROOT), index, (a, b) -> -1));
    return column -> {
      String name = Row.normalId(header.get(column));
      return find(name) >= 0 ? find(name) : folded.getOrDefault(name.toLowerCase(Locale.ROOT), -1);
    };
  }

  /** Returns the indices of the ids that a config lists, all of which must exist. */
  public int[] at(List<Given<String>> ids) {
    return ids.stream()
        .mapToInt(
            item -> {
              int index = find(Row.normalId(item.value()));
              if (index < 0) {
                throw item.error(unknown(item.value()));
              }
              return index;
            })
        .distinct()
        .toArray();
  }

  public String unknown(String id) {
    return "unknown "
        + noun
        + " "
        + Words.quote(id)
        + Words.nearest(id, indices.keySet())
            .map(near -> " (the nearest is " + Words.quote(near) + ")")
            .orElse("");
  }

  /**
   * Refuses an id that a table holds and the network lacks, unless the table's key says to skip.
   */
  void skipOrRefuse(
      String id, Table table, Function<String, InputException> errors, Set<String> skipped) {
    if (!skipped.contains(id) && !table.spec().skipUnknownIds()) {
      throw errors.apply(
          unknown(id) + ". To leave such ids out, set " + table.key("unknown_ids") + " to 'skip'");
    }
    if (skipped.size() < Limits.POINTS) {
      skipped.add(id);
    }
  }
}
