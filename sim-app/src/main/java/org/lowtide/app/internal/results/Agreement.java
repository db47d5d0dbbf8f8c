package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.traffic.internal.source.Series;

/**
 * Holds the run of {@code as-operated} against what was measured: the meter, each cell's load and
 * its users' throughput.
 */
final class Agreement {
  /**
   * Sums of what was measured, of what was simulated in its place, and of their difference without
   * its sign.
   */
  private static final class Sums {
    double weight;
    double measured;
    double simulated;
    double error;

    void add(double by, double found, double ours) {
      if (!Double.isNaN(found)) {
        weight += by;
        measured += by * found;
        simulated += by * ours;
        error += by * Math.abs(ours - found);
      }
    }
  }

  private final Scenario scenario;
  private final Counters counters;
  private final Map<Integer, Series> meter = new TreeMap<>();
  private final Sums energy = new Sums();
  private final Sums load = new Sums();
  private final Sums throughput = new Sums();
  private final boolean replayed;

  Agreement(Scenario scenario, Counters counters) {
    this.scenario = scenario;
    this.counters = counters;
    replayed = scenario.runs(BuiltIn.AS_OPERATED);
    scenario
        .calibration()
        .ifPresent(
            fit ->
                fit.meter.watts.forEach(
                    (radio, rows) ->
                        meter.put(
                            radio,
                            new Series(
                                rows.shifted(fit.shifts.byRadioMs()[radio]).timesMs(),
                                rows.values(),
                                fit.meter.intervalMs,
                                Series.Gaps.ZERO))));
  }

  /**
   * Takes the steps of {@code as-operated}. Without it, those of any one strategy give the measured
   * side.
   */
  void add(StepResult step) {
    RadioNetwork network = scenario.network();
    long fromMs = scenario.timeline().epochMs(step.timeMs());
    long toMs = fromMs + scenario.timeline().stepMs();
    meter.forEach(
        (radio, watts) -> {
          double joules = 0;
          for (int b : network.cellsOf(radio)) {
            joules +=
                step.cellEnergyJ(b) - network.cells().get(b).mount().overheadW() * step.seconds();
          }
          energy.add(
              step.seconds(),
              watts.covers(fromMs, toMs) ? watts.meanMbps(fromMs, toMs) : Double.NaN,
              joules / step.seconds());
        });
    for (int b = 0; b < network.cellCount(); b++) {
      double rho = step.cellLoad(b);
      load.add(1, counters.load(b, fromMs, toMs), rho);
      // Counters rate each cell alone, so that is what they are compared with.
      double userMbps = counters.userMbps(b, fromMs, toMs);
      if (userMbps > 0 && (rho > 0 || !replayed)) {
        throughput.add(
            counters.trafficMbps(b, fromMs, toMs),
            userMbps,
            step.cellServedMbps(b) / rho * (1 - rho));
      }
    }
  }

  ObjectNode describe() {
    double own = replayed ? 1 : Double.NaN;
    double metered = energy.weight > 0 ? 1 / Tally.JOULES_PER_KWH : Double.NaN;
    return Json.object()
        .put("metered_energy_kwh", energy.measured * metered)
        .put("simulated_energy_kwh", own * energy.simulated * metered)
        .put("energy_error_ratio", own * energy.error / energy.measured)
        .put(
            "metered_time_ratio",
            energy.weight
                / scenario.network().radioCount()
                / (scenario.timeline().durationMs() / 1000.0))
        .put("measured_mean_load", load.measured / load.weight)
        .put("simulated_mean_load", own * load.simulated / load.weight)
        .put("load_error_ratio", own * load.error / load.measured)
        .put("measured_throughput_mbps", throughput.measured / throughput.weight)
        .put("simulated_throughput_mbps", own * throughput.simulated / throughput.weight)
        .put("throughput_error_ratio", own * throughput.error / throughput.measured);
  }
}
