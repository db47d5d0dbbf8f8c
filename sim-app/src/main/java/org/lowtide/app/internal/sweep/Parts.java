package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.results.Advice;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.Throughputs;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/**
 * Joins the records of a network's parts into that of one run. A figure that no sum or weighted
 * mean gives is left empty.
 */
final class Parts {
  private static final String START = "start";
  private static final String SPEEDS = "speeds";
  private static final String ADVICE = "advice";

  private final List<JsonNode> records;

  Parts(List<JsonNode> records) {
    this.records = records;
  }

  /** Adds to a part's record what joining needs beside its figures. */
  static void describe(Scenario scenario, Totals totals, ObjectNode record) {
    record.put(START, Words.time(scenario.timeline().start()));
    record.putPOJO(
        SPEEDS,
        totals.all().stream()
            .map(own -> own.run.throughputs.toArray())
            .map(bins -> Map.of("bins", bins))
            .toList());
    if (scenario.runs(BuiltIn.RECOMMENDED)) {
      record.put(ADVICE, Advice.rows(scenario));
    }
  }

  /** Returns the whole network's recommendation, if every part has one. */
  Optional<String> advice() {
    return records.stream().allMatch(record -> record.has(ADVICE))
        ? Optional.of(
            records.stream()
                .map(record -> Json.text(record, ADVICE))
                .collect(Collectors.joining("", Advice.HEADER, "")))
        : Optional.empty();
  }

  /** Returns the run's record. It fails if any part has. */
  JsonNode joined() {
    Optional<JsonNode> failed =
        records.stream().filter(record -> record.hasNonNull("error")).findFirst();
    if (records.size() == 1 || failed.isPresent()) {
      return failed.orElse(records.get(0));
    }
    if (records.stream().map(record -> Json.text(record, START)).distinct().count() > 1) {
      throw new InputException(
          "the counters of the parts end at different times, and so do their windows. Set"
              + " simulation.start");
    }
    ObjectNode whole = records.get(0).deepCopy();
    List<JsonNode> rows = Json.items(whole, "rows");
    for (int row = 0; row < rows.size(); row++) {
      ObjectNode figures = (ObjectNode) rows.get(row).get("figures");
      for (Figure figure : Figure.values()) {
        figures.put(figure.key(), joined(figure, row));
      }
      // Several parts may fall short in the same period.
      boolean feasible = Vectors.sum(values(row, Job.INFEASIBLE_PLANS)) == 0;
      figures.put(Job.INFEASIBLE_PLANS, feasible ? 0 : Double.NaN);
    }
    return whole;
  }

  private double joined(Figure figure, int row) {
    double[] values = values(row, figure.key());
    return switch (figure) {
      case ENERGY_KWH,
          OFFERED_GBIT,
          SERVED_GBIT,
          UNMET_GBIT,
          SWITCHES,
          MEAN_POWER_W,
          MEAN_AWAKE_CELLS,
          FIXED_ENERGY_KWH,
          LOAD_ENERGY_KWH,
          SLEEP_ENERGY_KWH,
          SWITCHING_ENERGY_KWH,
          ENERGY_COST,
          CO2_KG,
          UNSETTLED_STEPS,
          SAVED_BY_SLEEP_KWH ->
          Vectors.sum(values);
      case MEAN_MUTED_CELLS, SAVED_BY_MUTING_KWH, MEAN_LOWERED_CELLS, SAVED_BY_LOWERING_KWH ->
          Arrays.stream(values).filter(Double::isFinite).reduce(Double::sum).orElse(Double.NaN);
      case UNMET_RATIO,
          FORECAST_ERROR_RATIO,
          FORECAST_BIAS_RATIO,
          MEAN_THROUGHPUT_MBPS,
          PROMISE_KEPT_RATIO ->
          mean(values, values(row, Figure.OFFERED_GBIT.key()));
      case BIT_PER_JOULE -> mean(values, values(row, Figure.ENERGY_KWH.key()));
      case SAVING_VS_ALWAYS_ON_RATIO,
          SAVING_VS_ALWAYS_ON_LOW_RATIO,
          SAVING_VS_ALWAYS_ON_HIGH_RATIO ->
          mean(values, energies(BuiltIn.ALWAYS_ON));
      case SAVING_VS_AS_OPERATED_RATIO,
          SAVING_VS_AS_OPERATED_LOW_RATIO,
          SAVING_VS_AS_OPERATED_HIGH_RATIO ->
          mean(values, energies(BuiltIn.AS_OPERATED));
      case NON_CAUSAL -> values[0];
      case P5_THROUGHPUT_MBPS -> lowMbps(row);
      default -> Double.NaN;
    };
  }

  private double[] values(int row, String key) {
    return records.stream()
        .mapToDouble(record -> Json.number(record.path("rows").path(row).path("figures"), key))
        .toArray();
  }

  /** Returns a baseline's energy in each part; NaN if it has not run. */
  private double[] energies(BuiltIn baseline) {
    return values(
        Json.items(records.get(0), "rows").stream()
            .map(row -> Json.text(row, "strategy"))
            .toList()
            .indexOf(baseline.id()),
        Figure.ENERGY_KWH.key());
  }

  private static double mean(double[] values, double[] weights) {
    return Vectors.sum(Vectors.of(values.length, i -> weights[i] == 0 ? 0 : weights[i] * values[i]))
        / Vectors.sum(weights);
  }

  private double lowMbps(int row) {
    Throughputs all = new Throughputs();
    records.forEach(record -> all.add(Json.numbers(record.path(SPEEDS).path(row), "bins")));
    return all.lowMbps();
  }
}
