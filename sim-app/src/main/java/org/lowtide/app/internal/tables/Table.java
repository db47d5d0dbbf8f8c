package org.lowtide.app.internal.tables;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.config.Given;
import org.lowtide.app.internal.config.Origin;
import org.lowtide.app.internal.settings.TableSettings;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.TextFile;
import org.lowtide.app.internal.text.Words;

/** A user's table with its columns matched to roles, and its rows filtered as the config says. */
public final class Table {
  private final TableSettings spec;
  private final TextFile file;
  private final RowSource source;
  private final Notes notes;
  private final List<String> header;
  private final Map<Role, Integer> columns = new LinkedHashMap<>();
  private final Map<Integer, Set<String>> filters = new LinkedHashMap<>();
  private final NumberReader numbers;

  private Table(TableSettings spec, List<Role> roles, Notes notes) {
    this.spec = spec;
    this.notes = notes;
    Path path = spec.path().value();
    if (!Files.exists(path)) {
      throw spec.path().error("there is no file " + path + ". Paths are relative to the config");
    }
    file = TextFile.inspect(path, spec.form().encoding().orElse(null), Limits.FILE_BYTES, notes);
    Set<String> expected = new HashSet<>();
    roles.forEach(role -> expected.addAll(role.spellings()));
    spec.columns().values().stream()
        .map(Given::value)
        .filter(name -> !name.matches("\\d+"))
        .forEach(name -> expected.add(Role.plain(name)));
    source =
        file.head(1).stripLeading().startsWith("{")
            ? new GeoJsonSource(file)
            : new DelimitedSource(
                file, spec.form(), name -> expected.contains(Role.plain(name)), notes);
    header = source.header();
    numbers = new NumberReader(source.decimalMark().orElse(spec.form().decimal()));
    for (Role role : roles) {
      Given<String> named = spec.columns().get(role.name());
      if (named != null) {
        columns.put(role, find(named.value(), named.origin()));
      }
    }
    roles.stream().filter(role -> !isMapped(role)).forEach(this::detect);
    spec.where()
        .forEach(
            (name, values) ->
                filters.put(
                    find(name, values.origin()),
                    values.value().stream().map(Table::folded).collect(Collectors.toSet())));
  }

  /**
   * Opens the table that a config section describes. Earlier roles have first pick of the columns.
   */
  public static Table open(TableSettings spec, List<Role> roles, Notes notes) {
    return new Table(spec, roles, notes);
  }

  private static String folded(String value) {
    return Normalizer.normalize(value.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Returns the column of that name, or -1. A GeoJSON property may be named without its prefix. */
  private int named(String plainName) {
    for (String wanted : List.of(plainName, Role.plain(GeoJsonSource.PROPERTY) + plainName)) {
      int[] found =
          IntStream.range(0, header.size())
              .filter(i -> !wanted.isEmpty() && Role.plain(header.get(i)).equals(wanted))
              .toArray();
      if (found.length > 1) {
        throw error(
            "columns "
                + (found[0] + 1)
                + " and "
                + (found[1] + 1)
                + " are both named "
                + Words.quote(header.get(found[0]))
                + ". Pick one by its position under "
                + key("columns"));
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    return -1;
  }

  private int find(String name, Origin place) {
    int column = named(Role.plain(name));
    if (column < 0 && name.matches("\\d{1,9}")) {
      column = Integer.parseInt(name) - 1;
    }
    if (column < 0 || column >= header.size()) {
      throw place.error(file.path() + " has no column " + Words.quote(name) + ". " + columnList());
    }
    return column;
  }

  private void detect(Role role) {
    for (String spelling : role.spellings()) {
      int column = named(spelling);
      if (column >= 0 && !columns.containsValue(column)) {
        columns.put(role, column);
        return;
      }
    }
  }

  private String columnList() {
    return spec.form().header()
        ? "Its columns are " + Words.some(header)
        : "It has " + Words.count(header.size(), "column");
  }

  public List<String> header() {
    return header;
  }

  /** Returns an estimate of the number of rows that is never much too low. */
  public long lines() {
    return file.lines();
  }

  public boolean isMapped(Role role) {
    return spec.columns().containsKey(role.name());
  }

  public boolean has(Role role) {
    return columns.containsKey(role);
  }

  /** Forgets a role that was matched by name, but turns out not to apply. */
  public void release(Role role) {
    columns.remove(role);
  }

  /** Returns the role's column, or throws with the key that would name it. */
  public int column(Role role) {
    Integer column = columns.get(role);
    if (column == null) {
      throw error(
          "no column holds '"
              + role.name()
              + "'. "
              + columnList()
              + ". Name the right one with "
              + key("columns." + role.name())
              + (spec.form().header()
                  ? ", and set " + key("header") + " to false if the file has no header"
                  : ""));
    }
    return column;
  }

  /** Returns the columns that neither a role nor the filter uses. */
  public int[] otherColumns() {
    return IntStream.range(0, header.size())
        .filter(i -> !columns.containsValue(i) && !filters.containsKey(i))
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
    return new InputException(file.path() + ": " + cause);
  }

  public InputException error(long line, String cause) {
    return new InputException(file.path() + ", line " + line + ": " + cause);
  }

  public void warn(String text) {
    notes.warn(file.path() + ": " + text);
  }

  String label(int column) {
    return header.get(column).isEmpty()
        ? "column " + (column + 1)
        : "column " + Words.quote(header.get(column));
  }

  String place(long line, int column) {
    return file.path() + ", line " + line + ", " + label(column);
  }

  NumberReader numbers() {
    return numbers;
  }

  private boolean isKept(Row row) {
    for (Map.Entry<Integer, Set<String>> filter : filters.entrySet()) {
      if (!filter.getValue().contains(folded(row.text(filter.getKey())))) {
        return false;
      }
    }
    return true;
  }

  /** Looks through the rows until the test fails, with no effect on the reading proper. */
  public void peek(Predicate<Row> goOn) {
    source.forEach(
        (line, fields) -> {
          Row row = new Row(this, line, fields);
          return !isKept(row) || goOn.test(row);
        });
  }

  /** Reads every row that the filter keeps, and records what was read under the topic. */
  public void read(String topic, Consumer<Row> reader) {
    long[] counts = new long[2];
    source.forEach(
        (line, fields) -> {
          Row row = new Row(this, line, fields);
          counts[0]++;
          if (filters.isEmpty() || isKept(row)) {
            counts[1]++;
            reader.accept(row);
          }
          return true;
        });
    numbers.finish(
        key("decimal"), source instanceof DelimitedSource csv && csv.usesSemicolons(), notes);
    if (counts[1] == 0) {
      throw error(
          counts[0] == 0
              ? "the table has no rows below its header"
              : "none of its " + Words.count(counts[0], "row") + " passes " + key("where"));
    }
    notes.fact(
        topic,
        file.path()
            + " ("
            + source.describe()
            + "): "
            + Words.count(counts[0], "row")
            + (filters.isEmpty() ? "" : Words.format(", %,d kept by 'where'", counts[1])));
    notes.fact(
        "",
        columns.entrySet().stream()
            .map(e -> e.getKey().name() + " from " + label(e.getValue()))
            .collect(Collectors.joining(", ")));
  }
}
