package org.lowtide.importing.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Table;

/**
 * What the rows of a meter's table are about.
 *
 * @param role the column that names it
 * @param ids the radios, cells or sites that it names
 * @param meterOf by the place of an id, the number of its meter, or -1
 * @param radiosOf by meter, the radios that it measures
 * @param bySite whether each meter is a whole site's
 */
record MeterIds(Role role, Ids ids, IntUnaryOperator meterOf, int[][] radiosOf, boolean bySite) {
  static final Role RADIO = Roles.widened(Label.RADIO.role, "bs", "station", "id");
  static final Role CELL = Role.of("cell", "cell_id", "cell_name");
  static final Role SITE = Label.SITE.role;

  /** A column that a key names comes first, then the finest one whose values are the network's. */
  static MeterIds find(
      Table table, RadioNetwork network, Map<String, int[]> sites, Set<String> elsewhere) {
    if (network.radioCount() == 0) {
      throw table.error(
          "a meter belongs to a radio, and the network has none. Give the cells a column 'radio'");
    }
    int[][] each =
        IntStream.range(0, network.radioCount()).mapToObj(r -> new int[] {r}).toArray(int[][]::new);
    Ids radios = new Ids("radio", network.radios().stream().map(Radio::id).toList());
    Ids siteIds = new Ids("site", List.copyOf(sites.keySet()));
    int[][] together =
        sites.values().stream()
            .map(cells -> Arrays.stream(cells).map(network::radio).distinct().toArray())
            .toArray(int[][]::new);
    List<MeterIds> ways =
        new ArrayList<>(
            List.of(
                new MeterIds(RADIO, radios, r -> r, each, false),
                new MeterIds(SITE, radios, r -> r, each, false),
                new MeterIds(CELL, Ids.cells(network), network::radio, each, false),
                new MeterIds(SITE, siteIds, site -> site, together, true),
                new MeterIds(RADIO, siteIds, site -> site, together, true)));
    if (table.isMapped(SITE)) {
      ways.add(0, ways.remove(3));
    }
    List<MeterIds> present =
        ways.stream()
            .filter(way -> table.has(way.role))
            .sorted(Comparator.comparing(way -> !table.isMapped(way.role)))
            .toList();
    MeterIds found =
        present.stream()
            .filter(
                way ->
                    elsewhere.isEmpty()
                        ? IdColumn.fits(table, way.role, way.ids)
                        : IdColumn.hasAny(table, table.column(way.role), way.ids))
            .findFirst()
            .orElse(present.isEmpty() ? ways.get(0) : present.get(0));
    found.ids.besides(elsewhere);
    if (found.bySite && !isPartition(together, network.radioCount())) {
      throw table.error(
          "a site's meter needs each of its cells on a radio, and each radio on one site. Check the"
              + " columns 'site' and 'radio' of network.cells");
    }
    return found;
  }

  private static boolean isPartition(int[][] groups, int count) {
    return Arrays.equals(
        Stream.of(groups).flatMapToInt(Arrays::stream).sorted().toArray(), Vectors.indices(count));
  }
}
