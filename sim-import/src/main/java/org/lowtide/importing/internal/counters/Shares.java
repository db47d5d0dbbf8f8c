package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.Optional;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Unit;

/** Settles what the numbers mean in a column that holds a share of each row. */
record Shares(TrafficTable source, long intervalMs) {
  private static final double PER_CENT = 0.01;

  /** Returns the factor from the column's numbers to shares of one. */
  double factor(Role role) {
    Table table = source.table();
    double highest =
        source.series(role).values().stream()
            .flatMapToDouble(rows -> Arrays.stream(rows.values()))
            .max()
            .orElse(0);
    if (highest == 0) {
      return 1;
    }
    Optional<Unit> unit = table.columns.unit(role);
    boolean open = !table.columns.isStated(role);
    if (unit.isEmpty() && open && isTime(role) && isDuration(role, highest)) {
      boolean minutes = highest * 60_000 == intervalMs;
      return guessed(
          role,
          highest,
          minutes ? "minutes" : "seconds",
          (minutes ? 60_000.0 : 1000.0) / intervalMs);
    }
    if (unit.filter(own -> own.kind() == Unit.Kind.TIME).isPresent()) {
      return checked(role, highest, 1000 * unit.get().factor() / intervalMs);
    }
    // A spreadsheet shows a share of one in per cent. Only sleep and muting can truly stay so
    // small.
    boolean tooSmall = highest <= PER_CENT * Roles.HIGHEST_SHARE && !isTime(role);
    if (open && tooSmall && unit.filter(own -> own.factor() == PER_CENT).isPresent()) {
      return guessed(role, highest / PER_CENT, "a share of 1, and not as per cent", 1) / PER_CENT;
    }
    if (highest <= Roles.HIGHEST_SHARE || unit.isPresent()) {
      return checked(role, highest, 1);
    }
    return guessed(role, highest, "per cent", PER_CENT);
  }

  private static boolean isTime(Role role) {
    return role.kinds().contains(Unit.Kind.TIME);
  }

  private boolean isDuration(Role role, double highest) {
    Table table = source.table();
    boolean named = table.columns.name(table.column(role)).matches("(?i).*(time|dur).*");
    return highest > 100 * Roles.HIGHEST_SHARE
        || (highest > Roles.HIGHEST_SHARE && (named || highest * 60_000 == intervalMs));
  }

  private String reach(Role role, double highest) {
    return source.table().columns.label(source.table().column(role))
        + " reaches "
        + Words.number(highest);
  }

  private double checked(Role role, double highest, double factor) {
    if (highest * factor > Roles.HIGHEST_SHARE) {
      throw source
          .table()
          .error(
              reach(role, highest)
                  + ", so it is no share. Name another column, or give its 'scale', under "
                  + source.table().key("columns." + role.name()));
    }
    return factor;
  }

  private double guessed(Role role, double highest, String reading, double factor) {
    checked(role, highest, factor);
    source
        .table()
        .warn(
            reach(role, highest)
                + ", so it was read as "
                + reading
                + ". "
                + source.table().key("columns." + role.name() + ".unit")
                + " states that");
    return factor;
  }
}
