package org.lowtide.importing.internal.starter;

import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.network.CarrierNames;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.importing.internal.tables.Vocabulary;

/**
 * Asks about the forms that a config cannot mend, and that would give a wrong figure as they are.
 */
final class Doubts {
  /** What a row is called that holds the sum of others. */
  static final List<String> TOTALS = List.of("all", "total", "sum", "gesamt");

  private static final String UNBUILT =
      "(?i).*(plan|dismantl|decommission|remov|cancel|off.?air|inactive|lock).*";

  private Doubts() {}

  static void ofTable(Draft draft, Survey table) {
    table.fields.stream()
        .filter(field -> Row.isUncalculated(field.distinct().iterator().next()))
        .forEach(
            field ->
                draft.ask(
                    table,
                    field.label()
                        + " holds formulas that were never calculated. Open the workbook in a"
                        + " spreadsheet, save it, and run 'init' again"));
    List<String> twins = table.table.twinSheets();
    if (!twins.isEmpty()) {
      draft.ask(
          table,
          "one sheet is read, and not "
              + Words.some(twins)
              + " with the same columns. A key 'sheet' beside its path names another. If they are"
              + " parts of one network, join them");
    }
  }

  static void ofSeries(Draft draft, TimeSeries series) {
    Survey table = series.survey();
    Measures measures = series.measures();
    series.traffic().named.stream()
        .limit(1)
        .map(TrafficColumns.Measured::field)
        .forEach(field -> ofTraffic(draft, series, field));
    measures
        .rivalLoad()
        .ifPresent(
            rival ->
                draft.ask(
                    table,
                    measures.load.orElseThrow().field().label()
                        + " is taken as the downlink's load. If that is "
                        + rival.field().label()
                        + ", name it in traffic.file.columns.load"));
    if (series.isSummed()
        && measures
            .load
            .filter(
                own ->
                    series.id().repeats().stream()
                        .anyMatch(
                            pair -> Math.abs(own.values()[pair[0]] - own.values()[pair[1]]) > 0))
            .isPresent()) {
      draft.ask(
          table,
          "the parts of a cell's row differ in their load, which is averaged. If each has only its"
              + " own, give their number as traffic.file.columns.load.scale, times 0.01 for per"
              + " cent");
    }
    NavigableSet<String> ids = new TreeSet<>(series.id().ids());
    List<String> wholes = ids.stream().filter(id -> isWhole(id, ids)).toList();
    if (!wholes.isEmpty()) {
      draft.ask(
          table,
          Words.some(wholes)
              + " look like totals of other rows, which would count twice. If so, drop them with"
              + " traffic.file.where");
    }
  }

  /** A total is called so, or by the name with which its parts begin. */
  private static boolean isWhole(String id, NavigableSet<String> ids) {
    return Stream.of(id.toLowerCase(Locale.ROOT).split("[^\\p{L}]+")).anyMatch(TOTALS::contains)
        || (!id.isEmpty()
            && Stream.of("_", "-", " ")
                .anyMatch(
                    mark -> ids.subSet(id + mark, id + mark + Character.MAX_VALUE).size() > 2));
  }

  private static void ofTraffic(Draft draft, TimeSeries series, Field field) {
    Survey table = series.survey();
    if (series.traffic().onlyRises(field, series.times().byRow())) {
      draft.ask(
          table,
          field.label()
              + " only rises, as a running total does, and is read as each row's own traffic."
              + " Export the differences");
    } else if (TrafficColumns.isRate(field) && series.traffic().outlastsLoad(field)) {
      draft.ask(
          table,
          field.label()
              + " stays high at low load, as the speed while sending does. If it is that, export a"
              + " volume, and name it in traffic.file.columns.demand_mbps");
    }
    boolean hasUplink =
        table.fields.stream().anyMatch(other -> Vocabulary.names("of uplink", other.header()));
    if (!Vocabulary.names("of downlink", field.header())
        && (hasUplink || field.header().matches("(?i).*(total|both).*"))) {
      draft.ask(
          table,
          field.label()
              + " may include the uplink, and Lowtide models the downlink. If so, name another"
              + " column or a 'scale' in traffic.file.columns.demand_mbps");
    }
  }

  static void ofMeter(Draft draft, TimeSeries meter) {
    List<Field> energies = meter.energies();
    Field taken = energies.get(0);
    if (taken.unit().isEmpty()) {
      draft.ask(
          meter.survey(),
          taken.label()
              + " has no unit. Give it in power.meter.columns.energy_wh.unit, such as Wh, kWh or"
              + " W");
    }
    List<String> rivals =
        energies.stream()
            .skip(1)
            .filter(own -> own.unit().map(Unit::kind).equals(taken.unit().map(Unit::kind)))
            .map(Field::header)
            .toList();
    if (!rivals.isEmpty()) {
      draft.ask(
          meter.survey(),
          taken.label()
              + " is taken as all of the energy, beside "
              + Words.some(rivals)
              + ". Name the right one in power.meter.columns.energy_wh, or export their sum");
    }
  }

  /** A row is one cell, and all rows count. */
  static void ofSites(Draft draft, Survey table) {
    List<Field> azimuths = table.proposed(Places.AZIMUTH, any -> true);
    if (azimuths.size() > 1
        || azimuths.stream()
            .anyMatch(
                field ->
                    field.distinct().stream()
                        .anyMatch(text -> text.matches("\\d+ ?[/;,|] ?\\d+[/;,| ].*")))) {
      draft.ask(
          table,
          "a row seems to have several azimuths, and is taken as one cell. Give each sector a row"
              + " of its own");
    }
    List<String> bands =
        table.fields.stream()
            .filter(
                field ->
                    field.distinct().size() <= 2 && !Double.isNaN(CarrierNames.mhz(field.header())))
            .map(Field::header)
            .toList();
    if (bands.size() > 1) {
      draft.ask(
          table,
          Words.some(bands)
              + " seem to say which carriers a row has, and it is taken as one cell. Give each"
              + " carrier a row of its own, or see tiers.NAME.carriers");
    }
    table
        .proposed(
            Role.of("status", "state", "statut"),
            field -> field.distinct().stream().anyMatch(text -> text.matches(UNBUILT)))
        .forEach(
            field ->
                draft.ask(
                    table,
                    "all rows count, whatever "
                        + field.label()
                        + " says: "
                        + Words.some(field.distinct())
                        + ". Keep those on air with network.cells.where"));
    if (Places.position(table).entrySet().stream()
        .anyMatch(
            own ->
                own.getKey().equals(Roles.LAT)
                    && own.getValue().isNumeric()
                    && own.getValue().isNominal())) {
      draft.ask(
          table,
          "its latitudes are whole degrees. If minutes and seconds have columns of their own, join"
              + " them into one");
    }
  }
}
