package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.PlaceTable;
import org.lowtide.importing.internal.tables.Role;

/** Finds the tables of cells that describe no real network as they were read. */
final class CellDoubts {
  private static final Pattern BAND =
      Pattern.compile("(?iu).*(band|carrier|fr[eé]q|arfcn|[mg]hz|channel|layer).*");
  private static final Pattern AZIMUTH =
      Pattern.compile("(?iu)(.*(az[iy]m|bearing|orient|direct|heading|richtung).*|azi?|dir)");

  private static final Role MAX_POWER = Role.of(Quantity.MAX_POWER_W.key());

  /** No cell turns more than about half of what it draws into signal. */
  private static final double LEAST_DRAWN_PER_SENT = 2.1;

  /** Macros send far more than this, and picos less. */
  private static final double SMALL_CELL_DBM = 33;

  private CellDoubts() {}

  /** A row's powers must be those that its cell could send and draw. */
  static void refuseOddPowers(PlaceTable table, List<Hardware> cells) {
    cells.stream()
        .filter(
            cell ->
                !table.table.isNamed(MAX_POWER)
                    && !cell.place().labels().containsKey(Label.RADIO)
                    && given(cell, Quantity.MAX_POWER_W) < LEAST_DRAWN_PER_SENT * sentW(cell))
        .findFirst()
        .ifPresent(
            cell ->
                table.table.doubt(
                    Words.format(
                        "the cell %s would draw %.0f W at full load, and send %.0f W. If its column"
                            + " holds the transmit power, name it with %s, and else with"
                            + " 'max_power_w'",
                        Words.quote(cell.place().id()),
                        given(cell, Quantity.MAX_POWER_W),
                        sentW(cell),
                        table.table.key("columns.tx_power_dbm"))));
    cells.stream()
        .filter(
            cell ->
                cell.place().tier().isEmpty()
                    && cell.tier().like().equals("macro")
                    && given(cell, Quantity.TX_POWER_DBM) <= SMALL_CELL_DBM)
        .findFirst()
        .ifPresent(
            cell ->
                table.table.doubt(
                    Words.format(
                        "the cell %s sends %.0f dBm, and would draw a macro's power. Give each cell"
                            + " its kind in a column 'tier'. If that is the power of one"
                            + " subcarrier, add the rest with %s",
                        Words.quote(cell.place().id()),
                        cell.txPowerDbm(),
                        table.table.key("columns.tx_power_dbm.offset"))));
  }

  private static double given(Hardware cell, Quantity quantity) {
    return cell.place().values().getOrDefault(quantity, Double.NaN);
  }

  private static double sentW(Hardware cell) {
    return Decibels.ratio(cell.txPowerDbm() - 30);
  }

  /** Cells that draw nothing when idle leave that to their radios, which then must be known. */
  static void refuseMissingRadios(PlaceTable table, RadioNetwork network) {
    if (network.radioCount() == 0
        && network.cells().stream().allMatch(cell -> cell.power().fixedW() == 0)
        && table.table.unusedColumns().stream()
            .anyMatch(name -> Label.RADIO.role.rank(name) >= 0)) {
      table.table.doubt(
          "its cells draw nothing when idle, and the radios that they name have no powers. Give"
              + " those in network.radios");
    }
  }

  /**
   * With {@code levelsGiven}, azimuths do not matter, and only a column of bands is cause for
   * doubt.
   */
  static void refuseJamming(
      PlaceTable table, List<Sectors.Member> cells, RadioNetwork network, boolean levelsGiven) {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (int b = 0; b < cells.size(); b++) {
      Sectors.Member cell = cells.get(b);
      Double azimuth = cell.place().values().get(Quantity.AZIMUTH_DEG);
      if (cell.position() != null) {
        alike
            .computeIfAbsent(
                cell.position()
                    + " "
                    + network.carrier(b)
                    + " "
                    + (azimuth == null ? "" : Math.floorMod(Math.round(azimuth), 360)),
                key -> new ArrayList<>())
            .add(cell.place().id());
      }
    }
    List<List<String>> jammed = alike.values().stream().filter(ids -> ids.size() > 1).toList();
    List<String> bands =
        table.table.unusedColumns().stream().filter(BAND.asMatchPredicate()).toList();
    List<String> azimuths =
        table.table.unusedColumns().stream().filter(AZIMUTH.asMatchPredicate()).toList();
    if (jammed.isEmpty() || (levelsGiven && bands.isEmpty())) {
      return;
    }
    String fault =
        Words.count(jammed.stream().mapToInt(List::size).sum(), "cell")
            + " jam each other, such as "
            + Words.some(jammed.get(0))
            + ": they stand at one position, on one carrier, with the same azimuth or none. Real"
            + " sites differ in carrier or azimuth, so the results would be wrong"
            + (bands.isEmpty()
                ? ""
                : ". "
                    + Words.some(bands)
                    + " may hold the band: name the column with "
                    + table.table.key("columns.carrier"))
            + (azimuths.isEmpty()
                ? ""
                : ". "
                    + Words.some(azimuths)
                    + " may hold the azimuth: name the column with "
                    + table.table.key("columns.azimuth_deg"))
            + (bands.isEmpty() && azimuths.isEmpty()
                ? ". Give each a carrier or an azimuth_deg"
                : "");
    // Bands that the table holds are never merged unasked.
    if (!bands.isEmpty() && !table.table.isNamed(Label.CARRIER.role)) {
      throw table.table.error(fault);
    }
    table.table.doubt(fault);
  }
}
