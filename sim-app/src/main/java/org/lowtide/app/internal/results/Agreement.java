package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.network.Learnt;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.importing.internal.counters.Backtest;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.counters.Misses;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.traffic.internal.source.Series;

/**
 * Holds the run of {@code as-operated} against what was measured: the meter, each cell's load and
 * its users' throughput.
 */
final class Agreement {
  private final Scenario scenario;
  private final Counters counters;
  private final Map<Integer, Series> meters = new TreeMap<>();
  private final int meterCount;
  private final RowMisses energy;
  private final RowMisses load;
  private final RowMisses throughput;
  private final boolean replayed;

  Agreement(Scenario scenario, Counters counters) {
    this.scenario = scenario;
    this.counters = counters;
    replayed = scenario.runs(BuiltIn.AS_OPERATED);
    meterCount =
        scenario
            .calibration()
            .map(fit -> fit.meter.radiosOf.length)
            .orElse(scenario.network().radioCount());
    energy = new RowMisses(meterCount);
    load = new RowMisses(counters.cells);
    throughput = new RowMisses(counters.cells);
    scenario
        .calibration()
        .ifPresent(
            fit ->
                fit.meter
                    .watts
                    .keySet()
                    .forEach(
                        meter ->
                            meters.put(
                                meter,
                                fit.meter
                                    .series(meter, fit.shifts.byMeterMs()[meter])
                                    .orElseThrow())));
  }

  /**
   * Takes the steps of {@code as-operated}. Without it, those of any one strategy give the measured
   * side.
   */
  void add(StepResult step) {
    RadioNetwork network = scenario.networkAt((int) (step.timeMs() / scenario.timeline().stepMs()));
    long fromMs = scenario.timeline().epochMs(step.timeMs());
    long toMs = fromMs + scenario.timeline().stepMs();
    meters.forEach(
        (meter, watts) ->
            energy.add(
                meter,
                watts.at(fromMs),
                step.seconds(),
                watts.covers(fromMs, toMs) ? watts.meanMbps(fromMs, toMs) : Double.NaN,
                meteredW(step, meter)));
    Optional<Learnt> learnt = network.measured().map(Reach.Measured::learnt);
    int row = counters.row(fromMs);
    for (int b = 0; b < network.cellCount(); b++) {
      double rho = step.cellLoad(b);
      load.add(b, row, 1, counters.load(b, fromMs, toMs), rho);
      double userMbps = counters.userMbps(b, fromMs, toMs);
      if (userMbps > 0 && (rho > 0 || !replayed)) {
        double awakeLoad = rho / step.cellAwakeShare(b);
        // A radio map has no indicator, so each cell is rated alone, as the counters rate it.
        double ours =
            learnt.isPresent()
                ? speedMbps(learnt.get(), b, step, awakeLoad)
                : step.cellServedMbps(b) / rho * (1 - awakeLoad);
        throughput.add(b, row, counters.trafficMbps(b, fromMs, toMs), userMbps, ours);
      }
    }
  }

  private static double speedMbps(Learnt learnt, int cell, StepResult step, double load) {
    double muted = Tally.share(step.cellMutedShare(cell), step.cellAwakeShare(cell));
    return (1 - muted) * learnt.speedMbps(cell, false, load)
        + muted * learnt.speedMbps(cell, true, load);
  }

  /** Only a site's meter sees the site's overhead. */
  private double meteredW(StepResult step, int meter) {
    RadioNetwork network = scenario.network();
    MeterTable table = scenario.calibration().orElseThrow().meter;
    return Arrays.stream(table.radiosOf[meter])
        .flatMap(r -> Arrays.stream(network.cellsOf(r)))
        .mapToDouble(
            b ->
                step.cellEnergyJ(b) / step.seconds()
                    - (table.bySite ? 0 : network.cells().get(b).mount().overheadW()))
        .sum();
  }

  /** Returns a warning if the replay of today misses the meter by more than its noise could. */
  Optional<String> warning() {
    return Optional.of(energy.total().errorRatio())
        .filter(error -> replayed && error > 0.1)
        .map(
            error ->
                Words.format(
                    "as-operated misses the meter by %.0f %% row by row, so no saving can be"
                        + " trusted. See how 'check' read the states and the meter",
                    100 * error));
  }

  ObjectNode describe() {
    double own = replayed ? 1 : Double.NaN;
    Misses metered = energy.total();
    double kwhPerW = metered.weight() / Tally.JOULES_PER_KWH;
    return Json.object()
        .put("metered_energy_kwh", metered.meanMeasured() * kwhPerW)
        .put("simulated_energy_kwh", own * metered.meanPredicted() * kwhPerW)
        .put("energy_error_ratio", own * metered.errorRatio())
        .put(
            "metered_time_ratio",
            metered.weight() / meterCount / (scenario.timeline().durationMs() / 1000.0))
        .setAll(describe(load.total(), throughput.total(), own));
  }

  private static ObjectNode describe(Misses load, Misses throughput, double own) {
    return Json.object()
        .put("measured_mean_load", load.meanMeasured())
        .put("simulated_mean_load", own * load.meanPredicted())
        .put("load_error_ratio", own * load.errorRatio())
        .put("measured_throughput_mbps", throughput.meanMeasured())
        .put("simulated_throughput_mbps", own * throughput.meanPredicted())
        .put("throughput_error_ratio", own * throughput.errorRatio());
  }

  /** Returns the {@link Backtest}, where sectors are known by their counters. */
  Optional<JsonNode> backtest() {
    return scenario
        .network()
        .measured()
        .map(sectors -> Backtest.of(counters, sectors, scenario.timeline()))
        .map(
            test ->
                Json.object()
                    .put("sector_hours", test.sectorHours())
                    .setAll(describe(test.load(), test.speed(), 1)));
  }
}
