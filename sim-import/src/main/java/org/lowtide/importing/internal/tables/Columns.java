package org.lowtide.importing.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;

/**
 * Matches a table's columns to roles. A role that joins, cuts or converts fields gets a column of
 * its own, after the file's.
 */
public final class Columns {
  /** How a column of that kind is made. {@code over} is the column that it is divided by, or -1. */
  record Derived(
      int[] parts, Optional<Pattern> pattern, DoubleUnaryOperator conversion, int over) {}

  final ColumnFinder finder;

  private final Table table;
  private final TableSettings spec;
  private final List<String> header;
  private final List<String> unitRow;
  private final Map<Role, Integer> columns = new LinkedHashMap<>();
  private final Map<Role, Unit> units = new HashMap<>();

  /** What the vocabulary says of the columns of which no key says it. */
  private final Map<Role, TableSettings.Column> implied = new HashMap<>();

  private final List<Derived> derived = new ArrayList<>();

  Columns(Table table, TableSettings spec, List<String> header, List<String> unitRow) {
    this.table = table;
    this.spec = spec;
    this.header = header;
    this.unitRow = unitRow;
    finder = new ColumnFinder(table, spec, header);
  }

  /**
   * Earlier roles have first pick. A header that only differs by its unit comes after all exact
   * ones.
   */
  void match(List<Role> roles) {
    Problems problems = new Problems();
    List<Role> open = new ArrayList<>();
    for (Role role : roles) {
      Given<TableSettings.Column> given = spec.columns().get(role.name());
      List<String> names = given == null ? List.of() : given.value().names();
      if (given == null || names.isEmpty()) {
        open.add(role);
      } else if (!(names.size() == 1
          && names.get(0).matches("(?i)off|false|none|no")
          && finder.named(Role.plain(names.get(0))) < 0)) {
        problems.attempt(
            () ->
                assign(
                    role,
                    given.value().pattern(),
                    names.stream().mapToInt(name -> finder.find(name, given.origin())).toArray()));
      }
    }
    problems.raise();
    open.forEach(role -> detect(role, role.spellings().stream().mapToInt(finder::named)));
    open.stream()
        .filter(role -> !has(role))
        .forEach(
            role ->
                detect(
                    role,
                    role.stems().stream()
                        .flatMapToInt(
                            stem ->
                                IntStream.range(0, header.size())
                                    .filter(
                                        i ->
                                            Unit.inHeader(header.get(i))
                                                    .filter(role::takes)
                                                    .isPresent()
                                                && Role.plain(Unit.stem(header.get(i)))
                                                    .equals(stem)))));
    open.stream().filter(role -> !has(role)).forEach(this::detectCounter);
    open.stream().filter(role -> spec.columns().containsKey(role.name())).forEach(this::of);
  }

  /** Finds a vendor's own counter. */
  private void detectCounter(Role role) {
    detect(
        role,
        Vocabulary.of(role.name()).stream()
            .filter(entry -> !entry.vendor().isEmpty())
            .filter(entry -> entry.over().isEmpty() || entry.divisor(header).isPresent())
            .flatMapToInt(
                entry ->
                    IntStream.range(0, header.size()).filter(i -> entry.matches(header.get(i)))));
  }

  /**
   * Takes a counter's unit and divisor from the vocabulary, unless a key or the header gives a
   * unit.
   */
  private void imply(Role role, int column) {
    String name = header.get(column);
    if (role.kinds().isEmpty() || isStated(role) || stated(column).isPresent()) {
      return;
    }
    for (Vocabulary.Entry entry : Vocabulary.of(role.name())) {
      Optional<String> over = entry.divisor(header).filter(other -> !other.equals(name));
      if (entry.matches(name) && (over.isPresent() || !entry.unit().isEmpty())) {
        over.ifPresent(
            other ->
                table.warn(
                    label(column)
                        + " is a count, so it was divided by "
                        + Words.quote(other)
                        + ". "
                        + table.key("columns." + role.name() + ".over")
                        + " states that"));
        implied.put(
            role,
            new TableSettings.Column(
                List.of(),
                Optional.empty(),
                Optional.of(entry.unit()).filter(unit -> !unit.isEmpty()),
                Optional.empty(),
                Optional.empty(),
                over));
        return;
      }
    }
  }

  private void detect(Role role, IntStream candidates) {
    candidates
        .filter(column -> column >= 0 && !isUsed(column))
        .findFirst()
        .ifPresent(
            column -> assign(role, keys(role).flatMap(TableSettings.Column::pattern), column));
  }

  private Optional<TableSettings.Column> keys(Role role) {
    return Optional.ofNullable(implied.get(role))
        .or(() -> Optional.ofNullable(spec.columns().get(role.name())).map(Given::value));
  }

  /** Gives a role one column, or several whose fields are joined. */
  public void assign(Role role, Optional<Pattern> pattern, int... parts) {
    if (pattern.isEmpty()) {
      imply(role, parts[0]);
    }
    int over =
        keys(role)
            .flatMap(TableSettings.Column::over)
            .map(name -> finder.find(name, spec.origin()))
            .orElse(-1);
    double scale = keys(role).flatMap(TableSettings.Column::scale).orElse(1.0);
    double offset = keys(role).flatMap(TableSettings.Column::offset).orElse(0.0);
    Optional<Unit> unit = role.kinds().isEmpty() ? Optional.empty() : findUnit(role, parts[0]);
    unit.ifPresent(found -> units.put(role, found));
    Optional<DoubleUnaryOperator> conversion =
        unit.filter(found -> !role.kinds().contains(Unit.Kind.VOLUME))
            .flatMap(role::from)
            .filter(to -> to.applyAsDouble(1) != 1);
    if (parts.length == 1
        && pattern.isEmpty()
        && conversion.isEmpty()
        && scale == 1
        && offset == 0
        && over < 0) {
      columns.put(role, parts[0]);
      return;
    }
    DoubleUnaryOperator to = conversion.orElse(value -> value);
    columns.put(role, header.size() + derived.size());
    derived.add(
        new Derived(parts, pattern, value -> to.applyAsDouble(value * scale + offset), over));
  }

  Optional<Unit> stated(int column) {
    return Unit.inHeader(header.get(column))
        .or(() -> column < unitRow.size() ? Unit.of(unitRow.get(column)) : Optional.empty());
  }

  private static boolean isConverted(TableSettings.Column keys) {
    return keys.scale().isPresent() || keys.offset().isPresent() || keys.over().isPresent();
  }

  private Optional<Unit> findUnit(Role role, int column) {
    String key = table.key("columns." + role.name());
    Optional<Unit> stated = stated(column);
    Optional<Unit> given =
        keys(role)
            .flatMap(TableSettings.Column::unit)
            .map(
                name ->
                    Unit.of(name)
                        .filter(role::takes)
                        .orElseThrow(
                            () ->
                                table.error(
                                    key
                                        + ".unit: "
                                        + Words.quote(name)
                                        + " is no unit of '"
                                        + role.name()
                                        + "'")));
    boolean scaled = keys(role).filter(Columns::isConverted).isPresent();
    if (stated.isPresent()
        && (given.isPresent()
            ? given.get().kind() != stated.get().kind()
                || given.get().factor() != stated.get().factor()
            : scaled)) {
      table.warn(
          label(column)
              + " is in "
              + Words.quote(stated.get().name())
              + " by its header, but is read as "
              + key
              + " says");
    }
    if (given.isPresent() || scaled) {
      return given;
    }
    // Traffic has keys of its own, by which any series can be a profile.
    if (stated.isPresent()
        && !role.takes(stated.get())
        && !role.kinds().contains(Unit.Kind.VOLUME)) {
      throw table.error(
          label(column)
              + " is in "
              + Words.quote(stated.get().name())
              + ", which is no unit of '"
              + role.name()
              + "'. Name another column with "
              + key
              + ", or say what it holds with "
              + key
              + ".unit");
    }
    return stated;
  }

  boolean has(Role role) {
    return columns.containsKey(role);
  }

  void release(Role role) {
    columns.remove(role);
  }

  /** Returns whether a key says what the role's numbers mean, so that nothing is to be guessed. */
  public boolean isStated(Role role) {
    return keys(role).filter(own -> own.unit().isPresent() || isConverted(own)).isPresent();
  }

  /** Returns the unit that the role's header or key names. */
  public Optional<Unit> unit(Role role) {
    return Optional.ofNullable(units.get(role));
  }

  int of(Role role) {
    Integer column = columns.get(role);
    if (column == null) {
      throw table.error(
          "no column holds '"
              + role.name()
              + "'. "
              + finder.list()
              + ". Name the right one with "
              + table.key("columns." + role.name())
              + (spec.form().header()
                  ? ", and set " + table.key("header") + " to false if the file has no header"
                  : ""));
    }
    return column;
  }

  boolean isUsed(int column) {
    return columns.values().stream().flatMapToInt(this::parts).anyMatch(part -> part == column)
        || derived.stream().anyMatch(own -> own.over == column);
  }

  private IntStream parts(int column) {
    Derived own = derived(column);
    return own == null ? IntStream.of(column) : Arrays.stream(own.parts);
  }

  @Nullable Derived derived(int column) {
    return column < header.size() ? null : derived.get(column - header.size());
  }

  /** Returns a column's header, or else its position, as a key would name it. */
  public String name(int column) {
    return parts(column)
        .mapToObj(part -> header.get(part).isEmpty() ? String.valueOf(part + 1) : header.get(part))
        .collect(Collectors.joining(", "));
  }

  /** Names a column in a message. */
  public String label(int column) {
    return parts(column)
        .mapToObj(
            part ->
                "column "
                    + (header.get(part).isEmpty()
                        ? String.valueOf(part + 1)
                        : Words.quote(header.get(part))))
        .collect(Collectors.joining(" and "));
  }

  String describe() {
    return columns.entrySet().stream()
        .map(
            e ->
                e.getKey().name()
                    + " from "
                    + label(e.getValue())
                    + unit(e.getKey())
                        .filter(unit -> derived(e.getValue()) != null)
                        .map(unit -> " in " + unit.name())
                        .orElse(""))
        .collect(Collectors.joining(", "));
  }
}
