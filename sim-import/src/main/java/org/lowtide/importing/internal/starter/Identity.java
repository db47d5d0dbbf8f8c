package org.lowtide.importing.internal.starter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * The smallest set of columns that makes a table's rows unique, with its times if it has any.
 *
 * @param fields the columns, the id's own last
 * @param byRow each sampled row's id
 * @param repeats the sampled rows that repeat an earlier one's id and time, each with that one
 */
record Identity(List<Field> fields, List<String> byRow, List<int[]> repeats) {
  static final Role CELL = Roles.widened(Roles.CELL, "id", "name", "feature_id");

  /** More candidates than this are measurements. */
  private static final int MOST_CANDIDATES = 8;

  static Identity of(List<Field> fields, long[] timesMs) {
    List<String> byRow =
        IntStream.range(0, timesMs.length)
            .mapToObj(
                row ->
                    fields.stream()
                        .map(field -> field.texts().get(row))
                        .collect(Collectors.joining("/")))
            .toList();
    Map<Map.Entry<String, Long>, Integer> first = new HashMap<>();
    List<int[]> repeats = new ArrayList<>();
    for (int row = 0; row < timesMs.length; row++) {
      Integer earlier = first.putIfAbsent(Map.entry(byRow.get(row), timesMs[row]), row);
      if (earlier != null) {
        repeats.add(new int[] {row, earlier});
      }
    }
    return new Identity(fields, byRow, repeats);
  }

  /**
   * Returns the columns and parts of columns that could name things. Those whose values another
   * table has come first, then those whose headers say so.
   */
  static List<Field> candidates(
      Survey survey, Collection<Field> taken, Role role, Set<String> known) {
    return survey.fields.stream()
        .filter(field -> taken.stream().noneMatch(own -> own.index() == field.index()))
        .filter(
            field ->
                field.isNominal()
                    && (!field.isTime() || field.suggests(role))
                    && field.texts().stream().filter(String::isEmpty).count() <= survey.rows / 10)
        .flatMap(field -> Stream.concat(field.parts(), Stream.of(field)))
        .sorted(
            Comparator.comparing(
                    (Field field) ->
                        field.isNumeric()
                            || 2 * field.distinct().stream().filter(known::contains).count()
                                <= field.distinct().size())
                .thenComparing(Field::isKeyed)
                .thenComparing(field -> !field.suggests(role))
                .thenComparing(field -> !isPart(field))
                .thenComparing(field -> field.distinct().stream().noneMatch(known::contains))
                .thenComparingInt(field -> role.rank(field.header()) == 0 ? -1 : field.rank(role)))
        .toList();
  }

  static boolean isPart(Field field) {
    return Vocabulary.names("part of id", field.header());
  }

  /**
   * Returns all sets of up to three candidates, the smaller first. A part of a column stands alone.
   */
  static Stream<List<Field>> sets(List<Field> candidates) {
    List<Field> few = candidates.subList(0, Math.min(MOST_CANDIDATES, candidates.size()));
    return IntStream.range(1, 1 << few.size())
        .filter(mask -> Integer.bitCount(mask) <= 3)
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(
            mask ->
                IntStream.range(0, few.size())
                    .filter(i -> (mask >> i & 1) != 0)
                    .mapToObj(few::get)
                    .sorted(Comparator.comparingInt(Field::index))
                    .toList())
        .filter(
            set -> set.size() == 1 || set.stream().allMatch(field -> field.pattern().isEmpty()));
  }

  /** Returns the first of some ids whose repeats are explained, or else that has the fewest. */
  static Identity best(Stream<Identity> all, Predicate<Identity> explained) {
    Identity best = null;
    for (Iterator<Identity> each = all.iterator();
        each.hasNext() && (best == null || !(best.repeats.isEmpty() || explained.test(best))); ) {
      Identity next = each.next();
      best = best == null || next.repeats.size() < best.repeats.size() ? next : best;
    }
    return Objects.requireNonNull(best);
  }

  Set<String> ids() {
    return new LinkedHashSet<>(byRow);
  }

  /**
   * Returns whether the same ids come at most times, as series do. A measurement that happens to
   * part rows does not.
   */
  boolean isSteady(long[] timesMs) {
    LongIntHashMap rows = new LongIntHashMap();
    Arrays.stream(timesMs).forEach(timeMs -> rows.addToValue(timeMs, 1));
    return ids().size() <= 1.2 * rows.max();
  }

  /** Returns the rows of each id. */
  Collection<int[]> rowsById() {
    Map<String, IntArrayList> rows = new LinkedHashMap<>();
    IntStream.range(0, byRow.size())
        .forEach(row -> rows.computeIfAbsent(byRow.get(row), id -> new IntArrayList()).add(row));
    return rows.values().stream().map(IntArrayList::toArray).toList();
  }
}
