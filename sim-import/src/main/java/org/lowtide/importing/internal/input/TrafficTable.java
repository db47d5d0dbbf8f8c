package org.lowtide.importing.internal.input;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;

/**
 * What a table of traffic holds, in the file's own units.
 *
 * @param table the file, for messages
 * @param layout what its rows and columns mean
 * @param times the reader of its times, which knows what zones they stated
 * @param columns by the index of a point or cell, a series for each column of the layout. The
 *     network's has the index zero
 */
public record TrafficTable(
    Table table,
    TrafficLayout layout,
    TimeReader times,
    Map<Integer, List<Samples.Sorted>> columns) {
  /** Reads the table. With {@code counters}, each cell's load and user throughput are read too. */
  public static TrafficTable read(
      TrafficFileSettings keys, Ids points, Ids cells, ZoneId zone, boolean counters, Notes notes) {
    Table table = Table.open(keys.table(), TrafficLayout.roles(counters), notes);
    TimeReader times = new TimeReader(table, keys.timeFormat(), zone);
    if (keys.stampedAtEnd() && keys.repeatedHour() == TrafficFileSettings.RepeatedHour.FILE_ORDER) {
      times.markEnds();
    }
    TrafficLayout layout = TrafficLayout.find(table, keys.per(), points, cells, counters);
    return new TrafficTable(
        table, layout, times, new TrafficReader(keys, table, layout, times, zone).read());
  }

  /** Returns whether a header or a key says which column holds the traffic. */
  public static boolean namesItsValues(TrafficFileSettings keys) {
    return Table.open(keys.table(), TrafficLayout.roles(false), new Notes()).has(Roles.TRAFFIC);
  }

  /** Returns a column's series by the index of their point or cell; none if it was not read. */
  public Map<Integer, Samples.Sorted> series(Role role) {
    Map<Integer, Samples.Sorted> series = new TreeMap<>();
    int place = layout.read().indexOf(role);
    columns.forEach(
        (index, own) -> {
          if (place >= 0 && own.get(place).values().length > 0) {
            series.put(index, own.get(place));
          }
        });
    return series;
  }

  /** Returns the table with no traffic and no load at some more times, by cell. */
  public TrafficTable withZeros(Map<Integer, long[]> timesMs) {
    Map<Integer, List<Samples.Sorted>> filled = new TreeMap<>(columns);
    timesMs.forEach(
        (cell, more) ->
            filled.computeIfPresent(
                cell,
                (key, own) ->
                    IntStream.range(0, own.size())
                        .mapToObj(
                            i ->
                                i == 0 || layout.read().get(i).equals(Roles.LOAD)
                                    ? own.get(i).withZeros(more)
                                    : own.get(i))
                        .toList()));
    return new TrafficTable(table, layout, times, filled);
  }

  /** Returns the table with its series numbered as a network numbers its cells. */
  public TrafficTable renumbered(Ids cells) {
    Map<Integer, List<Samples.Sorted>> renumbered = new TreeMap<>();
    columns.forEach(
        (index, own) -> renumbered.put(cells.find(layout.ids().names().get(index)), own));
    return new TrafficTable(table, layout.with(cells), times, renumbered);
  }
}
