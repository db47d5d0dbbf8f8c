package org.lowtide.importing.internal.starter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * A share of each row, which may be one column over another.
 *
 * @param field its column
 * @param over the column that it is divided by, if any
 * @param values the shares of one, by row
 * @param sure whether its header and values leave no doubt
 */
record Share(Field field, Optional<Field> over, double[] values, boolean sure) {
  /**
   * Returns a column as the load, if it lies within 0 and 1 or 100, or is a count beside its whole.
   */
  static Optional<Share> ofLoad(Field field, List<Field> numeric) {
    Optional<Vocabulary.Entry> count =
        Vocabulary.of(Roles.LOAD.name()).stream()
            .filter(
                entry ->
                    entry.over().isPresent()
                        && entry.matches(field.header())
                        && field.unit().isEmpty())
            .findFirst();
    Optional<Field> whole =
        count
            .flatMap(
                entry ->
                    entry.divisor(
                        numeric.stream()
                            .filter(own -> own.index() != field.index())
                            .map(Field::header)
                            .toList()))
            .flatMap(
                header -> numeric.stream().filter(own -> own.header().equals(header)).findFirst());
    double highest = field.range().getMax();
    double[] values =
        Vectors.of(
            field.numbers().length,
            row ->
                field.numbers()[row]
                    / whole
                        .map(own -> own.numbers()[row])
                        .orElse(highest > Roles.HIGHEST_SHARE ? 100.0 : 1.0));
    boolean fits =
        Arrays.stream(values)
                .filter(Double::isFinite)
                .allMatch(value -> value >= 0 && value <= Roles.HIGHEST_SHARE)
            && field.unit().map(unit -> unit.kind() == Unit.Kind.SHARE).orElse(true);
    return Optional.of(new Share(field, whole, values, count.isEmpty() || whole.isPresent()))
        .filter(any -> fits);
  }

  double sum() {
    return Arrays.stream(values).filter(Double::isFinite).sum();
  }
}
