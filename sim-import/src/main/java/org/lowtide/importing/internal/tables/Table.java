package org.lowtide.importing.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Problems;
import org.lowtide.config.internal.text.Words;

/** A user's table with its columns matched to roles, and its rows filtered as the config says. */
public final class Table {
  private record Filter(int column, Predicate<String> passes) {}

  public final Columns columns;
  private final TableSettings spec;
  private final RowSource source;
  private final Notes notes;
  private final List<String> header;
  private final List<Filter> filters = new ArrayList<>();
  private final NumberReader numbers;
  private final long unitLine;

  /** What was passed over, each with its count and its first line. */
  private final Map<String, long[]> passedOver = new LinkedHashMap<>();

  private Table(TableSettings spec, List<Role> roles, Notes notes) {
    this.spec = spec;
    this.notes = notes;
    Set<String> expected = new HashSet<>();
    roles.forEach(role -> expected.addAll(role.spellings()));
    spec.columns().values().stream()
        .flatMap(given -> given.value().names().stream())
        .filter(name -> !name.matches("\\d+"))
        .forEach(name -> expected.add(Role.plain(name)));
    source =
        Sources.open(
            spec,
            name ->
                expected.contains(Role.plain(name))
                    || (roles.isEmpty() && !name.matches(".*[,;\t|].*") && Vocabulary.knows(name)),
            notes);
    header = source.header();
    numbers = new NumberReader(source.decimalMark().orElse(spec.form().decimal()));
    Optional<Headers.Line> units =
        spec.form().header() && !source.holdsFeatures()
            ? Headers.unitRow(source)
            : Optional.empty();
    unitLine = units.map(Headers.Line::number).orElse(-1L);
    units.ifPresent(
        line ->
            warn(
                "line "
                    + line.number()
                    + " was taken as a row of units or names, and passed over"));
    columns =
        new Columns(
            this, spec, header, units.map(line -> List.of(line.fields())).orElse(List.of()));
    columns.match(roles);
    spec.where()
        .forEach(
            (name, filter) -> {
              Optional<Set<String>> kept = filter.value().kept().map(Table::folded);
              Set<String> dropped = folded(filter.value().dropped());
              filters.add(
                  new Filter(
                      columns.finder.find(name, filter.origin()),
                      value ->
                          !dropped.contains(value)
                              && kept.map(own -> own.contains(value)).orElse(true)));
            });
  }

  /**
   * Opens the table that a config section describes. Earlier roles have first pick of the columns.
   */
  public static Table open(TableSettings spec, List<Role> roles, Notes notes) {
    return new Table(spec, roles, notes);
  }

  private static String folded(String value) {
    return Row.visible(value).toLowerCase(Locale.ROOT);
  }

  private static Set<String> folded(List<String> values) {
    return values.stream().map(Table::folded).collect(Collectors.toSet());
  }

  /** Returns whether its rows are the features of a map. */
  public boolean holdsFeatures() {
    return source.holdsFeatures();
  }

  /** Names a workbook's other sheets with the same columns, which are not read. */
  public List<String> twinSheets() {
    return source.twinSheets();
  }

  /** Returns the unit of a column, by its header or the row below that. */
  public Optional<Unit> unit(int column) {
    return columns.stated(column);
  }

  public List<String> header() {
    return header;
  }

  /** Returns an estimate of the number of rows; zero where the format does not show it. */
  public long lines() {
    return source.lines();
  }

  /** Returns the coordinate system that a key or else the file names. */
  public Optional<String> crs() {
    return spec.crs().map(Given::value).or(source::crs);
  }

  /** Returns whether a key names the role's column, or switches it off. */
  public boolean isNamed(Role role) {
    return spec.columns().containsKey(role.name());
  }

  public boolean isMapped(Role role) {
    return isNamed(role) && has(role);
  }

  public boolean has(Role role) {
    return columns.has(role);
  }

  /** Forgets a role that was matched by name, but turns out not to apply. */
  public void release(Role role) {
    columns.release(role);
  }

  /** Returns the role's column, or throws with the key that would name it. */
  public int column(Role role) {
    return columns.of(role);
  }

  /** Returns the columns that neither a role nor the filter uses. */
  public int[] otherColumns() {
    return IntStream.range(0, header.size())
        .filter(i -> !columns.isUsed(i) && filters.stream().noneMatch(filter -> filter.column == i))
        .toArray();
  }

  /** Returns the headers of the columns that mean nothing to Lowtide. */
  public List<String> unusedColumns() {
    return Arrays.stream(otherColumns())
        .mapToObj(header::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  public void warnOfUnusedColumns() {
    if (!unusedColumns().isEmpty()) {
      warn(
          "these columns are not used: "
              + Words.some(unusedColumns())
              + ". "
              + key("columns")
              + " gives a column a meaning");
    }
  }

  public TableSettings spec() {
    return spec;
  }

  /** Returns the dotted path of one of this table's keys, for a message. */
  public String key(String name) {
    return spec.origin().key(name);
  }

  public InputException error(String cause) {
    return new InputException(spec.path().value() + ": " + cause);
  }

  public InputException error(long line, String cause) {
    return new InputException(spec.path().value() + ", line " + line + ": " + cause);
  }

  public void warn(String text) {
    notes.warn(spec.path().value() + ": " + text);
  }

  /** Reports that the figures may be wrong, as {@link Notes#doubt} does. */
  public void doubt(String text) {
    notes.doubt(spec.path().value() + ": " + text);
  }

  /** Counts a row of which something was passed over. The warning follows the reading. */
  public void passOver(Row row, String what) {
    passedOver.computeIfAbsent(what, first -> new long[] {0, row.line()})[0]++;
  }

  String place(long line, int column) {
    return spec.path().value() + ", line " + line + ", " + columns.label(column);
  }

  /** Returns the value of the key 'decimal' that the numbers read so far call for, if any. */
  public Optional<String> impliedDecimalMark() {
    return numbers.impliedMark();
  }

  NumberReader numbers() {
    return numbers;
  }

  private boolean isKept(Row row) {
    for (Filter filter : filters) {
      if (!filter.passes.test(folded(row.text(filter.column)))) {
        return false;
      }
    }
    return true;
  }

  /** Looks through the rows until the test fails, with no effect on the reading proper. */
  public void peek(Predicate<Row> goOn) {
    forEach(
        (line, fields) -> {
          Row row = new Row(this, line, fields);
          return line == unitLine || !isKept(row) || goOn.test(row);
        });
  }

  /** Visits the rows, and returns the lines of any footer below them. */
  private List<Headers.Line> forEach(RowSource.Visitor visitor) {
    Footers footers = new Footers(source.holdsFeatures() ? 0 : header.size(), visitor);
    source.forEach(footers);
    return footers.held;
  }

  /** Returns the first rows. */
  public List<Row> sample(int count) {
    List<Row> rows = new ArrayList<>();
    peek(row -> rows.add(row) && rows.size() < count);
    return rows;
  }

  /** Returns the file's columns in which two lines differ. */
  public int[] differences(long line, long other) {
    List<Row> rows = new ArrayList<>();
    peek(
        row -> {
          if (row.line() == line || row.line() == other) {
            rows.add(row);
          }
          return rows.size() < 2;
        });
    return IntStream.range(0, header.size())
        .filter(i -> rows.size() == 2 && !rows.get(0).text(i).equals(rows.get(1).text(i)))
        .toArray();
  }

  /**
   * Reads every row that the filter keeps, and records what was read under the topic. Faults of
   * several rows are reported together.
   */
  public void read(String topic, Consumer<Row> reader) {
    long[] counts = new long[2];
    Problems problems = new Problems();
    problems.attempt(
        () ->
            forEach(
                    (line, fields) -> {
                      Row row = new Row(this, line, fields);
                      counts[0] += line == unitLine ? 0 : 1;
                      if (line != unitLine && isKept(row)) {
                        counts[1]++;
                        try {
                          reader.accept(row);
                        } catch (InputException e) {
                          problems.add(e);
                        }
                      }
                      return !problems.isFull();
                    })
                .forEach(
                    line ->
                        passOver(
                            new Row(this, line.number(), line.fields()), "of a footer dropped")));
    problems.raise();
    numbers.finish(
        key("decimal"), source instanceof DelimitedSource csv && csv.usesSemicolons(), notes);
    if (counts[1] == 0) {
      throw error(
          counts[0] == 0
              ? "the table has no rows below its header"
              : "none of its " + Words.count(counts[0], "row") + " passes " + key("where"));
    }
    passedOver.forEach(
        (what, seen) ->
            warn(Words.count(seen[0], "row") + " " + what + ", the first on line " + seen[1]));
    notes.fact(
        topic,
        spec.path().value()
            + " ("
            + source.describe()
            + "): "
            + Words.count(counts[0], "row")
            + (filters.isEmpty() ? "" : Words.format(", %,d kept by 'where'", counts[1])));
    notes.fact("", columns.describe());
  }
}
