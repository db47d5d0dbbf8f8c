package org.lowtide.importing.internal.starter;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;

/** What one of a user's files seems to hold, by its headers and its first rows. */
final class Survey {
  private static final int SAMPLE_ROWS = 2000;
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*([eE][-+]?\\d+)?%?");

  /** By role, the headers to look for where the usual ones are missing, the most telling first. */
  private static final Map<String, List<String>> HINTS =
      Map.ofEntries(
          Map.entry("time", List.of(".*(time|stamp|zeit|heure|period).*", ".*(date|day|datum).*")),
          Map.entry(
              "cell",
              List.of(
                  ".*cel+.?name.*",
                  ".*cel+.?id.*",
                  ".*(object|sector|station|site).*(name|id|code).*",
                  ".*cel+",
                  "(id|code).*")),
          Map.entry("lat", List.of("(.*[^a-z])?(lat|latitude|szer)([^a-z].*)?")),
          Map.entry("lon", List.of("(.*[^a-z])?(lon|lng|longitude|d\u0142)([^a-z].*)?")),
          Map.entry("x_m", List.of(".*[^a-z]x")),
          Map.entry("y_m", List.of(".*[^a-z]y")),
          Map.entry("azimuth_deg", List.of(".*(az[iy]m|bearing).*")),
          Map.entry("carrier", List.of(".*(arfcn|frequency|freq).*", "(.*[^a-z])?(band|carrier)")),
          Map.entry("operator", List.of("(op.rat(or|eur)|mno|provider|licensee).*")),
          Map.entry("rx_power_dbm", List.of(".*(rsrp|rx.?p(ow|wr)).*")),
          Map.entry(
              "demand_mbps",
              List.of(
                  "(?!.*(ul\\b|max|user))(?=.*(dl|down)).*(volume|vol\\b|traffic|payload|bytes|bits).*",
                  "(?!.*(ul\\b|max|user))(?=.*(dl|down)).*(thp|thr).*",
                  "(?!.*(ul\\b|max)).*(volume|traffic|payload|internet|throughput).*")),
          Map.entry(
              "load",
              List.of(
                  "(?=.*(dl|down))(?=.*(prb|load)).*(usage|util|load|tot|%).*",
                  "(?!.*ul\\b).*(prb.*(usage|util)|\\bload).*")),
          Map.entry("available", List.of("(?!.*(prb|unavail)).*avail.*")),
          Map.entry("user_mbps", List.of("(?=.*(dl|down))(?=.*(user|ue)).*(throughput|thp).*")),
          Map.entry("energy_wh", List.of(".*(energy(?!.?(sav|eff))|consumption|kwh).*")));

  final Path file;
  final Table table;
  final boolean hasHeader;
  final List<Row> rows;

  /** The columns by role, and the roles among them that the product would not find by itself. */
  final Map<String, Integer> columns = new LinkedHashMap<>();

  final Set<String> guessed = new HashSet<>();

  Survey(Path file) {
    this.file = file;
    List<Role> roles =
        List.of(
            TimeReader.TIME,
            TimeReader.DATE,
            TimeReader.HOUR,
            Roles.POINT,
            Roles.widened(Roles.CELL, "id", "name", "feature_id"),
            Roles.LAT,
            Roles.LON,
            Roles.LAT_LON,
            Roles.X,
            Roles.Y,
            Roles.TIER,
            Roles.TRAFFIC,
            Roles.RX_POWER,
            Roles.LOAD,
            Roles.AVAILABLE,
            Roles.USER_RATE);
    Table named = Table.open(TableSettings.of(file, true), List.of(), new Notes());
    hasHeader =
        !named.header().stream()
            .filter(name -> !name.isEmpty())
            .allMatch(name -> name.matches("[-+]?\\d.*"));
    table = Table.open(TableSettings.of(file, hasHeader), roles, new Notes());
    rows = table.sample(SAMPLE_ROWS);
    if (rows.isEmpty()) {
      throw table.error("the table has no rows below its header");
    }
    roles.stream()
        .filter(table::has)
        .forEach(
            role ->
                columns.put(
                    role.name(), table.header().indexOf(table.columns.name(table.column(role)))));
    new TreeMap<>(HINTS)
        .forEach(
            (role, hints) ->
                hints.forEach(
                    hint ->
                        guess(
                            role,
                            column ->
                                Pattern.compile(hint)
                                        .matcher(
                                            table.header().get(column).toLowerCase(Locale.ROOT))
                                        .matches()
                                    && suits(role, column))));
    if (!hasHeader) {
      guessByValues();
    }
  }

  private boolean suits(String role, int column) {
    return role.equals("time")
        ? !columns.containsKey("date") && all(column, "\\d{9,}.*|.*\\d[-/.: ]\\w+[-/.:]\\d.*")
        : Set.of("cell", "operator", "carrier", "lat", "lon").contains(role) || isNumeric(column);
  }

  private void guess(String role, IntPredicate fits) {
    IntStream.range(0, table.header().size())
        .filter(
            column ->
                !columns.containsKey(role) && !columns.containsValue(column) && fits.test(column))
        .findFirst()
        .ifPresent(
            column -> {
              columns.put(role, column);
              guessed.add(role);
            });
  }

  private void guessByValues() {
    guess("time", column -> suits("time", column));
    guess("cell", column -> all(column, "[^.]+"));
    int last = IntStream.range(0, table.header().size()).filter(this::isNumeric).max().orElse(-1);
    guess(
        has("time") ? "demand_mbps" : "lat",
        column -> has("time") ? column == last : isNumeric(column));
    guess("lon", column -> !has("time") && isNumeric(column));
  }

  private boolean all(int column, String pattern) {
    return rows.stream().limit(50).allMatch(row -> row.text(column).matches(pattern));
  }

  private boolean isNumeric(int column) {
    List<String> texts =
        rows.stream()
            .filter(row -> !row.lacks(column))
            .limit(50)
            .map(row -> row.text(column))
            .toList();
    return !texts.isEmpty() && texts.stream().allMatch(NUMBER.asMatchPredicate());
  }

  boolean has(String role) {
    return columns.containsKey(role);
  }

  int column(String role) {
    return Objects.requireNonNull(columns.get(role));
  }

  String name(String role) {
    return table.columns.name(column(role));
  }

  boolean hasTimes() {
    return has("time") || has("date");
  }

  /** Returns the roles that give the positions; none if there are none. */
  List<String> position() {
    return Stream.of(List.of("lat", "lon"), List.of("lat_lon"), List.of("x_m", "y_m"))
        .filter(roles -> roles.stream().allMatch(this::has))
        .findFirst()
        .orElse(List.of());
  }

  /** Returns how much the table looks like test points rather than cells. */
  int pointLikeness() {
    return (has("point") || has("demand_mbps") ? 2 : 0)
        + (String.valueOf(file.getFileName())
                .matches("(?i).*(user|point|grid|pixel|square|demand).*")
            ? 2
            : 0)
        - (has("tier") || has("azimuth_deg") ? 3 : 0);
  }

  /** Returns how often each value of a role's column occurs in the whole table. */
  Map<String, Integer> counts(String role) {
    Map<String, Integer> counts = new TreeMap<>();
    table.peek(
        row ->
            counts.merge(row.text(column(role)), 1, Integer::sum) > 0
                && counts.size() < Limits.POINTS);
    return counts;
  }

  /** Returns the median over the first rows of a role's number, over another's if that is given. */
  double median(String role, String... over) {
    double[] values =
        rows.stream()
            .mapToDouble(row -> number(row, role) / (over.length == 0 ? 1 : number(row, over[0])))
            .filter(value -> value > 0 && Double.isFinite(value))
            .sorted()
            .toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  double number(Row row, String role) {
    return row.text(column(role)).endsWith("%")
        ? row.percentage(column(role))
        : row.numberOrNaN(column(role));
  }
}
