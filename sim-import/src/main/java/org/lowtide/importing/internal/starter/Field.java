package org.lowtide.importing.internal.starter;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * One column of a user's table, with its first values.
 *
 * @param index its place, from zero
 * @param header its name, or the key before the part of it that is meant
 * @param selector how a config names it
 * @param pattern what cuts the part out of it, if only a part is meant
 * @param unit what its header gives
 * @param texts its fields; empty where there is no value
 * @param numbers the same as numbers, or NaN
 * @param distinct its different values
 */
record Field(
    int index,
    String header,
    String selector,
    Optional<String> pattern,
    Optional<Unit> unit,
    List<String> texts,
    double[] numbers,
    Set<String> distinct) {
  private static final Pattern KEYED = Pattern.compile("(?:^|[,;/])\\s*([\\p{L}\\d ]+)=");
  private static final Pattern DATED =
      Pattern.compile(
          ".*(\\d[-/.]\\d\\d?[-/.]\\d|\\d[-/ ]?\\p{L}{3,9}\\.?[-/ ]?\\d\\d|\\p{L}{3} \\d\\d?,?"
              + " \\d{4}|\\d年|\\d:\\d\\d).*");

  static Field of(Table table, int index, List<Row> rows) {
    String header = table.header().get(index);
    boolean named = !header.isEmpty() && Collections.frequency(table.header(), header) == 1;
    List<String> texts =
        rows.stream().map(row -> row.lacks(index) ? "" : Row.visible(row.text(index))).toList();
    double[] numbers =
        Vectors.of(
            rows.size(),
            i ->
                texts.get(i).endsWith("%")
                    ? 100 * rows.get(i).percentage(index)
                    : rows.get(i).numberOrNaN(index));
    Optional<Unit> unit =
        texts.stream().limit(100).anyMatch(text -> text.endsWith("%"))
            ? Unit.of("%")
            : table.unit(index);
    return new Field(
        index,
        header,
        named ? ConfigWriter.scalar(header) : String.valueOf(index + 1),
        Optional.empty(),
        unit,
        texts,
        numbers,
        distinct(texts));
  }

  private static Set<String> distinct(List<String> texts) {
    return texts.stream()
        .filter(text -> !text.isEmpty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the parts of a column such as "Local Cell ID=1, Cell Name=Oak1". */
  Stream<Field> parts() {
    return KEYED
        .matcher(texts.get(0))
        .results()
        .map(
            key -> {
              String expression = "(?:^|[,;/]) *" + key.group(1) + "=([^,;/]*)";
              Pattern part = Pattern.compile(expression);
              List<String> own =
                  texts.stream()
                      .map(
                          text ->
                              part.matcher(text)
                                  .results()
                                  .findFirst()
                                  .map(found -> found.group(1).strip())
                                  .orElse(""))
                      .toList();
              return new Field(
                  index,
                  key.group(1),
                  selector,
                  Optional.of(expression),
                  Optional.empty(),
                  own,
                  Vectors.of(own.size(), i -> Double.NaN),
                  distinct(own));
            })
        .filter(Field::isFull);
  }

  /** Returns whether a pair of rows has two different values in it. */
  boolean differsIn(int[] pair) {
    return !texts.get(pair[0]).equals(texts.get(pair[1]));
  }

  boolean isKeyed() {
    return KEYED.matcher(texts.get(0)).find();
  }

  boolean isFull() {
    return !texts.contains("");
  }

  private double share(IntPredicate test) {
    return IntStream.range(0, texts.size())
        .filter(i -> !texts.get(i).isEmpty())
        .map(i -> test.test(i) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** A few fields may be faulty, which reading will report. */
  boolean isNumeric() {
    return share(i -> !Double.isNaN(numbers[i])) > 0.9;
  }

  /** Returns whether it could name things: it has words or whole numbers, and no unit. */
  boolean isNominal() {
    return !distinct.isEmpty()
        && unit.isEmpty()
        && (!isNumeric() || distinct.stream().allMatch(text -> text.matches("-?\\d+")));
  }

  /** Returns whether it holds dates or times of day, written out or as epoch times. */
  boolean isTime() {
    if (isNumeric()) {
      return distinct.stream()
          .limit(50)
          .allMatch(text -> text.matches("1\\d{9}(\\d{3})?|20\\d\\d[01]\\d[0-3]\\d(\\d\\d){0,3}"));
    }
    return !distinct.isEmpty()
        && distinct.stream().limit(50).filter(DATED.asMatchPredicate()).count()
            > 0.7 * Math.min(50, distinct.size());
  }

  DoubleSummaryStatistics range() {
    return Arrays.stream(numbers).filter(Double::isFinite).summaryStatistics();
  }

  boolean isWithin(double least, double most) {
    return isNumeric() && range().getMin() >= least && range().getMax() <= most;
  }

  /** Returns its keys in a config, with any further ones. */
  String yaml(String... more) {
    List<String> keys =
        Stream.concat(
                pattern.map(own -> "pattern: " + ConfigWriter.scalar(own)).stream(),
                Stream.of(more))
            .toList();
    return keys.isEmpty() ? selector : "{name: " + selector + ", " + String.join(", ", keys) + "}";
  }

  /** Names it in a question. */
  String label() {
    return header.isEmpty() ? "column " + (index + 1) : Words.quote(header);
  }

  /**
   * Returns its rank among the headers of a role, from zero; the largest number if it is none of
   * them.
   */
  int rank(Role role) {
    List<Vocabulary.Entry> entries = Vocabulary.of(role.name());
    int own = Vocabulary.find(role.name(), header).map(entries::indexOf).orElse(-1);
    if (own >= 0 && !entries.get(own).vendor().isEmpty()) {
      return own;
    }
    if (role.rank(header) == 0) {
      return entries.size();
    }
    if (Vocabulary.names("not " + role.name(), header)) {
      return Integer.MAX_VALUE;
    }
    if (own >= 0) {
      return entries.size() + 1 + own;
    }
    return role.rank(header) > 0 ? 2 * entries.size() + role.rank(header) : Integer.MAX_VALUE;
  }

  boolean suggests(Role role) {
    return rank(role) < Integer.MAX_VALUE;
  }
}
