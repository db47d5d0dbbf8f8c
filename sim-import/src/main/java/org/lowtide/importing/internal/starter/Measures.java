package org.lowtide.importing.internal.starter;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * A series' columns of numbers: which is its load, and how the others move with that. A header
 * proposes, and the values decide.
 */
final class Measures {
  /** Traffic follows load at least this closely, as a correlation within each cell. */
  static final double FOLLOWS = 0.2;

  /** Where no header helps, it must follow this closely, lest chance choose the load. */
  private static final double CLOSELY = 0.5;

  /** Two readings whose totals lie this close give one result. */
  private static final double ALIKE = 1.03;

  final Optional<Share> load;

  /** The columns of numbers, other than the ids and the times. */
  final List<Field> numeric;

  private final Survey survey;
  private final Collection<int[]> cells;

  Measures(Survey survey, Identity id, Times times) {
    this.survey = survey;
    cells = id.rowsById();
    Set<Integer> taken =
        Stream.concat(id.fields().stream(), times.columns().values().stream())
            .map(Field::index)
            .collect(Collectors.toSet());
    numeric =
        survey.fields.stream()
            .filter(field -> !taken.contains(field.index()) && field.isNumeric())
            .toList();
    load =
        proposed(Roles.LOAD)
            .flatMap(field -> Share.ofLoad(field, numeric).stream())
            .min(Comparator.comparing(own -> !own.sure()))
            .or(this::loadByValues);
  }

  /** Returns those whose headers suggest a role, the most telling first. */
  Stream<Field> proposed(Role role) {
    return survey
        .proposed(role, field -> numeric.stream().anyMatch(own -> own.index() == field.index()))
        .stream();
  }

  /** In an unknown language, the one column in per cent that a traffic follows is the load. */
  private Optional<Share> loadByValues() {
    return numeric.stream()
        .filter(
            field ->
                field.unit().filter(unit -> unit.kind() == Unit.Kind.SHARE).isPresent()
                    && !Vocabulary.knows(field.header()))
        .flatMap(field -> Share.ofLoad(field, numeric).stream())
        .filter(
            own ->
                numeric.stream()
                    .anyMatch(
                        other ->
                            isTrafficByUnit(other)
                                && correlation(other.numbers(), own.values()) > CLOSELY))
        .map(own -> new Share(own.field(), own.over(), own.values(), false))
        .findFirst();
  }

  static boolean isTrafficByUnit(Field field) {
    return field.unit().filter(unit -> Roles.TRAFFIC.kinds().contains(unit.kind())).isPresent();
  }

  /** Returns the correlation within cells; NaN if either never varies. */
  private double correlation(double[] one, double[] other) {
    double[] sums = new double[3];
    for (int[] all : cells) {
      int[] rows =
          Arrays.stream(all)
              .filter(row -> Double.isFinite(one[row] + other[row]) && other[row] > 0)
              .toArray();
      double oneMean = Arrays.stream(rows).mapToDouble(row -> one[row]).average().orElse(0);
      double otherMean = Arrays.stream(rows).mapToDouble(row -> other[row]).average().orElse(0);
      for (int row : oneMean > 0 ? rows : new int[0]) {
        double a = one[row] / oneMean - 1;
        double b = other[row] / otherMean - 1;
        Vectors.add(sums, new double[] {a * b, a * a, b * b}, 1);
      }
    }
    return sums[2] < 1e-12 ? Double.NaN : sums[0] / Math.sqrt(Math.max(1e-12, sums[1]) * sums[2]);
  }

  /** Returns another column whose header says as much as the load's, and whose values differ. */
  Optional<Share> rivalLoad() {
    return load.flatMap(
        first ->
            proposed(Roles.LOAD)
                .filter(field -> field.rank(Roles.LOAD) == first.field().rank(Roles.LOAD))
                .flatMap(field -> Share.ofLoad(field, numeric).stream())
                .filter(own -> differ(own.sum(), first.sum()))
                .findFirst());
  }

  /** Returns whether two totals would give different results. */
  static boolean differ(double one, double other) {
    return Math.abs(Math.log(one / other)) > Math.log(ALIKE);
  }

  /** Returns how closely a column follows the load; NaN if nothing can tell. */
  double withLoad(Field field) {
    return load.map(own -> correlation(field.numbers(), own.values())).orElse(Double.NaN);
  }
}
