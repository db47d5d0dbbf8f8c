package org.lowtide.importing.internal.input;

import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.ShutdownSettings;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Unit;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/** Reads tables that give some of the network's cells values of their own. */
public final class CellTables {
  private static final Range SHARE = new Range(0, 1, false);
  private static final Range SECONDS = new Range(0, 1e9, false);

  private static final Role OVERHEAD = Role.of("overhead_w");

  private static final Role MUTED = Role.of(Quantity.MUTING_FIXED_POWER_RATIO.key());

  private static final Role MUTED_LOAD = Role.of(Quantity.MUTING_LOAD_POWER_RATIO.key());

  private CellTables() {}

  private static <T> Map<Integer, T> read(
      Table table, String topic, Ids cells, Function<Row, T> reader) {
    IdColumn id = new IdColumn(table, Roles.CELL, cells);
    Map<Integer, T> values = new TreeMap<>();
    table.read(
        topic,
        row -> {
          int cell = id.read(row);
          if (cell >= 0 && values.put(cell, reader.apply(row)) != null) {
            throw row.error(
                id.column, "the cell " + Words.quote(cells.names().get(cell)) + " is listed twice");
          }
        });
    id.finish();
    return values;
  }

  /**
   * Returns P^OP, q, the sleep power, the part of the site's overhead and muting's two ratios of
   * power, by cell. The last three may be NaN.
   */
  public static Map<Integer, double[]> powers(TableSettings spec, Ids cells, Notes notes) {
    List<Quantity> parts =
        List.of(Quantity.MAX_POWER_W, Quantity.FIXED_SHARE, Quantity.SLEEP_POWER_W);
    Table table =
        Table.open(
            spec,
            Stream.concat(
                    Stream.of(Roles.CELL, OVERHEAD, MUTED, MUTED_LOAD),
                    parts.stream().map(part -> Role.of(part.key())))
                .toList(),
            notes);
    return read(
        table,
        "powers",
        cells,
        row ->
            DoubleStream.concat(
                    parts.stream()
                        .mapToDouble(
                            part -> row.number(table.column(Role.of(part.key())), part.range())),
                    DoubleStream.of(
                        row.optionalNumber(OVERHEAD, Quantity.SITE_OVERHEAD_W.range())
                            .orElse(Double.NaN),
                        row.optionalNumber(MUTED, SHARE).orElse(Double.NaN),
                        row.optionalNumber(MUTED_LOAD, SHARE).orElse(Double.NaN)))
                .toArray());
  }

  /** Returns rules by cell. What a row leaves out is the common rule's. */
  public static Map<Integer, ShutdownRule> rules(
      TableSettings spec, ShutdownRule common, Ids cells, Notes notes) {
    Function<String, Role> share = name -> Role.of(name).measuring(Unit.Kind.SHARE);
    Table table =
        Table.open(
            spec,
            List.of(
                Roles.CELL,
                Role.of("from"),
                Role.of("to"),
                share.apply("sleep_below"),
                share.apply("covering_below"),
                share.apply("wake_above"),
                Role.of("sleep_after_s"),
                Role.of("wake_after_s"),
                share.apply("mute_below"),
                share.apply("unmute_above")),
            notes);
    return read(
        table,
        "rules",
        cells,
        row -> {
          BiFunction<String, LocalTime, LocalTime> clock =
              (name, usual) ->
                  !table.has(Role.of(name)) || row.text(table.column(Role.of(name))).isEmpty()
                      ? usual
                      : ShutdownSettings.clock(
                          row.text(table.column(Role.of(name))),
                          cause -> row.error(table.column(Role.of(name)), cause));
          BiFunction<String, ShutdownRule.Trigger, ShutdownRule.Trigger> trigger =
              (name, usual) ->
                  new ShutdownRule.Trigger(
                      row.optionalNumber(share.apply(name), SHARE).orElse(usual.load()),
                      row.optionalNumber(
                              Role.of(name.startsWith("wake") ? "wake_after_s" : "sleep_after_s"),
                              SECONDS)
                          .map(seconds -> Math.round(1000 * seconds))
                          .orElse(usual.durationMs()));
          return new ShutdownRule(
              trigger.apply("sleep_below", common.own()),
              trigger.apply("covering_below", common.covering()),
              trigger.apply("wake_above", common.waking()),
              new ShutdownRule.Window(
                  clock.apply("from", common.window().from()),
                  clock.apply("to", common.window().to()),
                  common.window().days()),
              new ShutdownRule.MuteLoads(
                  row.optionalNumber(share.apply("mute_below"), SHARE)
                      .orElse(common.muting().below()),
                  row.optionalNumber(share.apply("unmute_above"), SHARE)
                      .orElse(common.muting().above())));
        });
  }
}
