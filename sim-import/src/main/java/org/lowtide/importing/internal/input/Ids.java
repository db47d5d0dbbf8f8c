package org.lowtide.importing.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.TestPoint;
import org.lowtide.importing.internal.tables.Row;

/** Finds cells or points by their ids. Ids that differ only by invisible characters match. */
public final class Ids {
  private final String noun;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final Map<String, Integer> visible = new HashMap<>();
  private int room;
  private Set<String> elsewhere = Set.of();

  public Ids(String noun, List<String> ids) {
    this.noun = noun;
    ids.forEach(this::add);
  }

  /** Returns ids that take in each new one that is looked for, up to a limit. */
  public static Ids growing(String noun, int limit) {
    Ids ids = new Ids(noun, List.of());
    ids.room = limit;
    return ids;
  }

  public static Ids cells(RadioNetwork network) {
    return new Ids("cell", network.cells().stream().map(Cell::id).toList());
  }

  public static Ids points(RadioNetwork network) {
    return new Ids("point", network.points().stream().map(TestPoint::id).toList());
  }

  /** Lets these pass as the names of other parts of the network. Returns itself. */
  public Ids besides(Set<String> others) {
    elsewhere = others;
    return this;
  }

  boolean isPart() {
    return !elsewhere.isEmpty();
  }

  boolean isElsewhere(String id) {
    return elsewhere.contains(id);
  }

  /** Returns whether any part of the network has an id. */
  boolean knows(String id) {
    return isElsewhere(id) || find(id) >= 0;
  }

  private int add(String id) {
    indices.put(id, names.size());
    visible.merge(Row.visible(id), names.size(), (one, other) -> -1);
    names.add(id);
    return names.size() - 1;
  }

  int size() {
    return names.size();
  }

  boolean grows() {
    return room > 0;
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Returns the id's index, or -1. */
  public int find(String id) {
    Integer exact = indices.get(id);
    int index = exact != null ? exact : visible.getOrDefault(Row.visible(id), -1);
    index = index < 0 ? indices.getOrDefault(Row.unguarded(id), -1) : index;
    return index < 0 && names.size() < room ? add(id) : index;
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
        .filter(item -> !isElsewhere(Row.normalId(item.value())))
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
    return grows()
        ? Limits.exceeded(noun + "s", room)
        : "unknown "
            + noun
            + " "
            + Words.quote(id)
            + Words.nearest(id, names)
                .map(near -> " (the nearest is " + Words.quote(near) + ")")
                .orElse("");
  }

  /**
   * Returns the id that is this one but for case, punctuation or leading zeros, if there is one.
   */
  Optional<String> lookalike(String id) {
    UnaryOperator<String> bare =
        text ->
            text.toLowerCase(Locale.ROOT)
                .replaceFirst("\\.0+$", "")
                .replaceAll("(?<!\\d)0+(?=\\d)", "")
                .replaceAll("[^\\p{L}\\p{N}]", "");
    String wanted = bare.apply(id);
    return names.stream().filter(name -> bare.apply(name).equals(wanted)).findFirst();
  }
}
