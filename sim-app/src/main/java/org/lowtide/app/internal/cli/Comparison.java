package org.lowtide.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.StrategyTotals;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.text.Words;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** The table that a run prints: a row for each strategy. */
final class Comparison {
  /**
   * A figure, times a scale, in a format. It is left out for the baseline that it compares with.
   */
  private record Column(
      String heading, Figure figure, double scale, String format, String baseline) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("energy kWh", Figure.ENERGY_KWH, 1, "%.3f", ""),
          saving(Figure.SAVING_VS_REUSE1_RATIO, Strategies.REUSE1),
          saving(Figure.SAVING_VS_ALWAYS_ON_RATIO, Strategies.ALWAYS_ON),
          new Column("unmet", Figure.UNMET_RATIO, 100, "%.3f %%", ""),
          new Column("user Mbit/s", Figure.MEAN_THROUGHPUT_MBPS, 1, "%.1f", ""),
          new Column("5th pct", Figure.P5_THROUGHPUT_MBPS, 1, "%.1f", ""),
          new Column("offered Gbit", Figure.OFFERED_GBIT, 1, "%.3f", ""),
          new Column("kbit/J", Figure.BIT_PER_JOULE, 1e-3, "%.1f", ""),
          new Column("switches", Figure.SWITCHES, 1, "%.0f", ""));

  private Comparison() {}

  private static Column saving(Figure figure, String baseline) {
    return new Column("saving vs " + baseline, figure, 100, "%.1f %%", baseline);
  }

  static TextTable of(Totals totals) {
    List<Column> shown =
        COLUMNS.stream()
            .filter(
                column ->
                    column.baseline.isEmpty()
                        || totals.all().stream().anyMatch(own -> own.name.equals(column.baseline)))
            .toList();
    TextTable table = new TextTable();
    table.add(Stream.concat(Stream.of("strategy"), shown.stream().map(Column::heading)).toList());
    for (StrategyTotals strategy : totals.all()) {
      List<String> row = new ArrayList<>(List.of(strategy.name));
      for (Column column : shown) {
        double value = column.figure.of(totals, strategy);
        row.add(
            Double.isFinite(value) && !strategy.name.equals(column.baseline)
                ? Words.format(column.format, column.scale * value)
                : "-");
      }
      table.add(row);
    }
    return table;
  }
}
