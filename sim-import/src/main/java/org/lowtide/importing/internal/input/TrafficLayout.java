package org.lowtide.importing.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.TimeReader;

/**
 * What the rows and columns of a table of traffic mean.
 *
 * @param per what a series measures
 * @param wide whether each series has a column of its own, and not rows with its id
 * @param idRole the column of ids in a long table
 * @param ids the points or the cells that the ids name
 * @param read the columns that are read. The first is the traffic, or the load in its place
 */
public record TrafficLayout(Per per, boolean wide, Role idRole, Ids ids, List<Role> read) {
  /** What a series measures. */
  public enum Per {
    POINT,
    CELL,
    NETWORK
  }

  private static final Role POINT = Roles.widened(Roles.POINT, "id");
  private static final List<Role> ID_ROLES = List.of(POINT, Roles.CELL);

  /** Returns the columns to look for. */
  static List<Role> roles(boolean counters) {
    List<Role> roles =
        new ArrayList<>(
            List.of(
                TimeReader.TIME,
                TimeReader.DATE,
                TimeReader.HOUR,
                TimeReader.MINUTE,
                POINT,
                Roles.CELL,
                Roles.TRAFFIC,
                Roles.AVAILABLE,
                Roles.ASLEEP,
                Roles.MUTED));
    if (counters) {
      roles.addAll(List.of(Roles.LOAD, Roles.USER_RATE));
    }
    return roles;
  }

  /** Works out the layout, and releases the table's columns that have no part in it. */
  static TrafficLayout find(
      Table table, String statedPer, Ids points, Ids cells, boolean counters) {
    boolean named =
        counters || Stream.of(POINT, Roles.CELL, Roles.TRAFFIC).anyMatch(table::isMapped);
    boolean oneSeries = statedPer.equals("network");
    long pointColumns = WideColumns.count(table, points);
    long cellColumns = WideColumns.count(table, cells);
    if (!oneSeries && pointColumns + cellColumns == 0) {
      findIdsByValue(table, points, cells);
    }
    boolean wide = !named && !oneSeries && looksWide(table, pointColumns + cellColumns);
    Per per;
    if (counters) {
      per = Per.CELL;
    } else if (!statedPer.equals("auto")) {
      per = Per.valueOf(statedPer.toUpperCase(Locale.ROOT));
    } else if (wide) {
      per = cellColumns > pointColumns ? Per.CELL : Per.POINT;
    } else {
      per = perOfLongTable(table);
    }
    Role idRole = idRole(table, per);
    ID_ROLES.stream()
        .filter(role -> wide || per == Per.NETWORK || !role.equals(idRole))
        .forEach(table::release);
    return new TrafficLayout(
        per, wide, idRole, per == Per.CELL ? cells : points, valueColumns(table, wide, counters));
  }

  /** Where no key names the ids and no header leads to them, their values may. */
  private static void findIdsByValue(Table table, Ids points, Ids cells) {
    for (Role role : ID_ROLES) {
      if (table.isNamed(role)
          || IdColumn.fits(table, role, points)
          || IdColumn.fits(table, role, cells)) {
        return;
      }
    }
    if (IdColumn.recognise(table, Roles.CELL, cells)) {
      table.release(POINT);
    } else if (IdColumn.recognise(table, POINT, points)) {
      table.release(Roles.CELL);
    }
  }

  private static boolean hasIds(Table table) {
    return ID_ROLES.stream().anyMatch(table::has);
  }

  private static boolean looksWide(Table table, long columnsNamedByIds) {
    if (table.has(Roles.TRAFFIC)) {
      return !hasIds(table) && columnsNamedByIds > 0;
    }
    return !hasIds(table) || columnsNamedByIds > 1;
  }

  private static Per perOfLongTable(Table table) {
    if (table.has(POINT) && (table.isMapped(POINT) || !table.isMapped(Roles.CELL))) {
      return Per.POINT;
    }
    return hasIds(table) ? Per.CELL : Per.NETWORK;
  }

  /** A column called 'cell' may hold points, and one called 'id' cells, if the config says so. */
  private static Role idRole(Table table, Per per) {
    if (!hasIds(table)) {
      return per == Per.POINT ? POINT : Roles.CELL;
    }
    boolean byCell = !table.has(POINT) || (per == Per.CELL && table.has(Roles.CELL));
    return byCell ? Roles.CELL : POINT;
  }

  private static List<Role> valueColumns(Table table, boolean wide, boolean counters) {
    if (wide) {
      Stream.of(Roles.TRAFFIC, Roles.AVAILABLE, Roles.ASLEEP, Roles.MUTED).forEach(table::release);
      return List.of(Roles.TRAFFIC);
    }
    if (counters) {
      // Asking for the column refuses a table that lacks it.
      table.column(Roles.LOAD);
    }
    Role main = counters && !table.has(Roles.TRAFFIC) ? Roles.LOAD : Roles.TRAFFIC;
    Stream<Role> further =
        Stream.of(Roles.LOAD, Roles.AVAILABLE, Roles.ASLEEP, Roles.MUTED, Roles.USER_RATE)
            .filter(table::has);
    return Stream.concat(Stream.of(main), further).distinct().toList();
  }

  TrafficLayout with(Ids others) {
    return new TrafficLayout(per, wide, idRole, others, read);
  }

  /** Returns whether the table gives traffic, and not only load. */
  public boolean hasVolume() {
    return read.get(0).equals(Roles.TRAFFIC);
  }

  /** Returns the word for what a series measures. */
  String noun() {
    return Words.keyword(per);
  }

  /** Names a series in a message. */
  public String name(int index) {
    return per == Per.NETWORK ? "the network" : noun() + " " + Words.quote(ids.names().get(index));
  }
}
