package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Network;
import org.lowtide.core.internal.Vectors;
import org.lowtide.importing.internal.calibration.Doubt;

/**
 * What an engineer would hand to a manager: the leading strategy's saving against today's network,
 * and what it rests on.
 */
public final class Statement {
  private static final int BEST_CELLS = 5;

  private Statement() {}

  /** Returns it as the summary holds it. Only a run from counters has one. */
  public static Optional<ObjectNode> of(Totals totals) {
    return Headline.of(Standing.of(totals))
        .filter(headline -> headline.holds() && !totals.doubts().isEmpty())
        .map(
            headline ->
                of(
                    totals,
                    totals.of(headline.lead().name()),
                    totals.of(headline.baseline().name())));
  }

  private static ObjectNode of(Totals totals, StrategyTotals lead, StrategyTotals baseline) {
    Saving energy = totals.range(lead, baseline.name, Account.ENERGY_KWH);
    ObjectNode members =
        Json.object()
            .put("strategy", lead.name)
            .put("baseline", baseline.name)
            .set("ratio", range(energy.usual().ratio(), energy.lowRatio(), energy.highRatio()));
    for (Account account : Account.values()) {
      Saving own = totals.range(lead, baseline.name, account);
      members.set(
          account.name().toLowerCase(Locale.ROOT),
          Double.isNaN(own.usual().saved())
              ? null
              : range(own.usual().saved(), own.low().saved(), own.high().saved()));
    }
    return members
        .put("fitted_ratio", energy.fittedRatio())
        .putPOJO("best_cells", bestCells(totals, lead, baseline));
  }

  private static ObjectNode range(double value, double low, double high) {
    return Json.object().put("value", value).put("low", low).put("high", high);
  }

  /**
   * A cell's part is the idle energy that its further sleep saves, before the load that it hands
   * on.
   */
  private static List<ObjectNode> bestCells(
      Totals totals, StrategyTotals lead, StrategyTotals baseline) {
    Network network = totals.network();
    double[] savedKwh = new double[network.cellCount()];
    double[] own = lead.bill(Account.ENERGY_KWH).perWatt;
    double[] base = baseline.bill(Account.ENERGY_KWH).perWatt;
    for (int i = 0; i < own.length; i++) {
      Doubt doubt = totals.doubts().get(i);
      for (int b : doubt.cells()) {
        savedKwh[b] +=
            doubt.isOfSleep() ? doubt.watts() * (base[i] - own[i]) / doubt.cells().length : 0;
      }
    }
    return Arrays.stream(
            Vectors.best(Vectors.indices(savedKwh.length), BEST_CELLS, b -> savedKwh[b]))
        .mapToObj(
            b ->
                Json.object()
                    .put("cell", network.cellId(b))
                    .put("idle_energy_saved_kwh", savedKwh[b])
                    .put(
                        "more_sleep_h",
                        (baseline.run.cellAwakeSeconds[b] - lead.run.cellAwakeSeconds[b]) / 3600))
        .toList();
  }

  /** Returns the range in one sentence, for a terminal. */
  public static String sentence(JsonNode statement, String currency) {
    List<String> amounts = new ArrayList<>();
    String[][] units = {{"energy_kwh", "kWh"}, {"money", currency}, {"co2_kg", "kg of CO2"}};
    for (String[] unit : units) {
      JsonNode own = statement.path(unit[0]);
      if (own.isObject()) {
        amounts.add(
            Words.format(
                "%,.2f %s (%,.2f to %,.2f)",
                Json.number(own, "value"),
                unit[1],
                Json.number(own, "low"),
                Json.number(own, "high")));
      }
    }
    double fitted = Json.number(statement, "fitted_ratio");
    JsonNode ratio = statement.path("ratio");
    return Words.format(
            "Its saving is %s; %.1f to %.1f %% within what is assumed.",
            String.join(", ", amounts),
            100 * Json.number(ratio, "low"),
            100 * Json.number(ratio, "high"))
        + (Double.isFinite(fitted)
            ? Words.format(
                " %.0f %% of it rests on sleep powers that the meter has shown.", 100 * fitted)
            : "");
  }
}
