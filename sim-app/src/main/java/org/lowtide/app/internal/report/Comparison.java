package org.lowtide.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.Headline;
import org.lowtide.app.internal.results.Overload;
import org.lowtide.app.internal.results.Standing;
import org.lowtide.app.internal.results.StrategyTotals;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.TextTable;
import org.lowtide.config.internal.text.Words;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** The table that a run prints: a row for each strategy. */
public final class Comparison {
  /**
   * A figure, times a scale, in a format. It is left out for the baseline that it compares with.
   */
  private record Column(
      String heading, Figure figure, double scale, String format, String baseline) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("energy kWh", Figure.ENERGY_KWH, 1, "%.3f", ""),
          saving(Figure.SAVING_VS_REUSE1_RATIO, BuiltIn.REUSE1.id()),
          saving(Figure.SAVING_VS_ALWAYS_ON_RATIO, BuiltIn.ALWAYS_ON.id()),
          saving(Figure.SAVING_VS_AS_OPERATED_RATIO, BuiltIn.AS_OPERATED.id()),
          new Column(
              "of hindsight's",
              Figure.SHARE_OF_HINDSIGHT_RATIO,
              100,
              "%.0f %%",
              BuiltIn.HINDSIGHT.id()),
          new Column("by sleep kWh", Figure.SAVED_BY_SLEEP_KWH, 1, "%.3f", ""),
          new Column("by muting kWh", Figure.SAVED_BY_MUTING_KWH, 1, "%.3f", ""),
          new Column("unmet", Figure.UNMET_RATIO, 100, "%.3f %%", ""),
          new Column("user Mbit/s", Figure.MEAN_THROUGHPUT_MBPS, 1, "%.1f", ""),
          new Column("5th pct", Figure.P5_THROUGHPUT_MBPS, 1, "%.1f", ""),
          new Column("promise kept", Figure.PROMISE_KEPT_RATIO, 100, "%.2f %%", ""),
          new Column("offered Gbit", Figure.OFFERED_GBIT, 1, "%.3f", ""),
          new Column("kbit/J", Figure.BIT_PER_JOULE, 1e-3, "%.1f", ""),
          new Column("switches", Figure.SWITCHES, 1, "%.0f", ""));

  private Comparison() {}

  private static Column saving(Figure figure, String baseline) {
    return new Column("saving vs " + baseline, figure, 100, "%.1f %%", baseline);
  }

  /** Prints what was measured, beside what as-operated gives. */
  public static void printAgreement(JsonNode measured, PrintWriter out) {
    double metered = Json.number(measured, "metered_time_ratio");
    for (String[] row :
        new String[][] {
          {"Metered energy, kWh", "metered_energy_kwh", "simulated_energy_kwh", "energy"},
          {"Measured mean load", "measured_mean_load", "simulated_mean_load", "load"},
          {
            "Measured user Mbit/s",
            "measured_throughput_mbps",
            "simulated_throughput_mbps",
            "throughput"
          }
        }) {
      double ours = Json.number(measured, row[2]);
      if (Double.isFinite(Json.number(measured, row[1]))) {
        out.println(
            Words.format("%s: %.3f", row[0], Json.number(measured, row[1]))
                + (row[3].equals("energy") && metered < 1 - 1e-9
                    ? Words.format(" in the %.1f %% of the time that has readings", 100 * metered)
                    : "")
                + (Double.isFinite(ours)
                    ? Words.format(
                        "; as-operated gives %.3f, with an error of %.1f %% row by row",
                        ours, 100 * Json.number(measured, row[3] + "_error_ratio"))
                    : ""));
      }
    }
  }

  /** Prints how well the hours were predicted in which cells really slept. */
  public static void printBacktest(JsonNode test, PrintWriter out) {
    if (Json.number(test, "sector_hours") == 0) {
      out.println(
          "No backtest: no cell slept for a whole row of the window, so what sleep does to the"
              + " other cells is untested.");
      return;
    }
    String speed =
        Double.isFinite(Json.number(test, "throughput_error_ratio"))
            ? Words.format(
                ", and their users' speed as %.1f Mbit/s against %.1f (%.1f %%)",
                Json.number(test, "simulated_throughput_mbps"),
                Json.number(test, "measured_throughput_mbps"),
                100 * Json.number(test, "throughput_error_ratio"))
            : "";
    out.println(
        Words.format(
            "Backtest on %s sector-hours of real sleep: the other cells' load was predicted as %.3f"
                + " against %.3f (error %.1f %% row by row)%s.",
            Words.number(Json.number(test, "sector_hours")),
            Json.number(test, "simulated_mean_load"),
            Json.number(test, "measured_mean_load"),
            100 * Json.number(test, "load_error_ratio"),
            speed));
  }

  private static boolean applies(Column column, Totals totals) {
    if (Overload.among(Standing.of(totals)).stream()
        .anyMatch(own -> own.name().equals(column.baseline))) {
      return false;
    }
    if (column.figure == Figure.SAVED_BY_SLEEP_KWH || column.figure == Figure.SAVED_BY_MUTING_KWH) {
      return totals.canMute();
    }

    if (column.figure == Figure.P5_THROUGHPUT_MBPS) {
      return exists(Figure.FORMULA_P5_THROUGHPUT_MBPS, totals);
    }
    if (column.figure == Figure.PROMISE_KEPT_RATIO) {
      return exists(column.figure, totals);
    }
    return column.baseline.isEmpty()
        || totals.all().stream().anyMatch(own -> own.name.equals(column.baseline));
  }

  private static boolean exists(Figure figure, Totals totals) {
    return totals.all().stream().anyMatch(own -> Double.isFinite(figure.of(totals, own)));
  }

  public static TextTable of(Totals totals) {
    List<Column> shown = COLUMNS.stream().filter(column -> applies(column, totals)).toList();
    TextTable table = new TextTable();
    table.add(Stream.concat(Stream.of("strategy"), shown.stream().map(Column::heading)).toList());
    for (StrategyTotals strategy : totals.all()) {
      String label = Headline.label(strategy.name, strategy.nonCausal);
      table.add(row(label, shown, totals, strategy, Optional::of));
      if (Double.isFinite(Figure.FORMULA_ENERGY_KWH.of(totals, strategy))) {
        table.add(row("  sampling error", shown, totals, strategy, Figure::error));
        table.add(row("  by the formula", shown, totals, strategy, Figure::byFormula));
      }
    }
    return table;
  }

  /**
   * Returns a row that has, in each column, the figure that stands for the column's own, if any.
   */
  private static List<String> row(
      String label,
      List<Column> shown,
      Totals totals,
      StrategyTotals strategy,
      Function<Figure, Optional<Figure>> standIn) {
    List<String> row = new ArrayList<>(List.of(label));
    for (Column column : shown) {
      row.add(
          standIn
              .apply(column.figure)
              .map(figure -> figure.of(totals, strategy))
              .map(
                  value ->
                      Double.isFinite(value) && !strategy.name.equals(column.baseline)
                          ? Words.format(column.format, column.scale * value)
                          : "-")
              .orElse(""));
    }
    return row;
  }

  /** Returns the table as text. */
  public static String text(Totals totals) {
    StringWriter text = new StringWriter();
    of(totals).print(new PrintWriter(text, true));
    return text.toString();
  }
}
