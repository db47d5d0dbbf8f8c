package org.lowtide.app.internal.metrics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.StrategyTotals;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.core.Observer;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;

/** Every series of a run with its latest value. The three exports all read from here. */
public final class Readings implements Observer {
  /** One series, and the cells that it is about; none if it is the whole network's. */
  record TimeSeries(Metric metric, String strategy, int[] cells, Map<String, String> labels) {}

  final List<TimeSeries> series = new ArrayList<>();
  final Timeline timeline;
  final String runId;

  private final Totals totals;
  private final String lastStrategy;
  private final double[] next;
  private LongConsumer listener = timeMs -> {};

  /**
   * Replaced whole once all strategies have ended a step, since scrapes come from another thread.
   */
  private final AtomicReference<double[]> latest;

  /** To be called after {@code totals} for each step. */
  public Readings(Scenario scenario, Totals totals, String runId) {
    this.totals = totals;
    this.runId = runId;
    timeline = scenario.timeline();
    RadioNetwork network = scenario.network();
    List<String> strategies = scenario.strategies();
    lastStrategy = strategies.get(strategies.size() - 1);
    int cells = Math.min(network.cellCount(), scenario.settings().report().metricCells());
    for (Metric metric : Metric.ALL) {
      for (String strategy : strategies) {
        BiConsumer<int[], Map<String, String>> add =
            (about, own) -> {
              Map<String, String> labels = new TreeMap<>(own);
              labels.putAll(Map.of("run", runId, "strategy", strategy));
              series.add(new TimeSeries(metric, strategy, about, labels));
            };
        switch (metric.scope()) {
          case NETWORK -> add.accept(new int[0], Map.of());
          case CARRIER ->
              IntStream.range(0, network.hasNamedCarriers() ? network.carrierCount() : 0)
                  .forEach(
                      c -> add.accept(network.cellsOn(c), Map.of("carrier", network.carrierId(c))));
          case CELL ->
              IntStream.range(0, cells)
                  .forEach(
                      b ->
                          add.accept(
                              new int[] {b},
                              Map.of("cell", network.cellId(b), "tier", network.tier(b))));
        }
      }
    }
    next = series.stream().mapToDouble(one -> one.metric.counter() ? 0 : Double.NaN).toArray();
    latest = new AtomicReference<>(next.clone());
  }

  /** Returns a label that no other run has: the config's name, the time and a random part. */
  public static String newRunId(Path config) {
    return String.valueOf(ResultFolder.fresh(config).getFileName());
  }

  /** The listener hears the time of each complete set of values. */
  void listen(LongConsumer onValues) {
    listener = onValues;
  }

  /** Returns the latest values, in the order of {@link #series}. */
  double[] values() {
    return Objects.requireNonNull(latest.get());
  }

  @Override
  public void onStep(StepResult step) {
    StrategyTotals own = totals.of(step.strategy());
    for (int i = 0; i < next.length; i++) {
      TimeSeries one = series.get(i);
      if (one.strategy.equals(step.strategy())) {
        next[i] = one.metric.reading().of(totals, own, step, one.cells);
      }
    }
    if (step.strategy().equals(lastStrategy)) {
      latest.set(next.clone());
      listener.accept(step.timeMs() + timeline.stepMs());
    }
  }
}
