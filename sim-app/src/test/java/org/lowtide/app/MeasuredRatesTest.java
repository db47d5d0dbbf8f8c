package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Operator;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.internal.Vectors;

/** Networks that are known only by their counters. */
class MeasuredRatesTest {
  @TempDir Path folder;

  @Test
  void patternsAreRefusedWithTheReason() {
    Cli cli = new Operator(folder, 0).cli();
    cli.check("strategies=search").refused("needs a radio map");
    assertThat(Json.names(cli.run("out")))
        .containsExactly("sleep-only", "as-operated", "always-on");
  }

  @Test
  void aCapacityFollowsAChangeAndNamesGiveTheSectors() throws IOException {
    Cli cli = new Cli(folder);
    cli.write(
        "c.csv",
        "time,cell,mbps,load (%)\n"
            + IntStream.range(0, 96)
                .mapToObj(
                    hour ->
                        Stream.of("S1", "S4")
                            .map(
                                cell ->
                                    Instant.EPOCH.plusSeconds(3600L * hour)
                                        + ","
                                        + cell
                                        + ",10,"
                                        + (hour < 24 ? 50 : 25)
                                        + "\n")
                            .collect(Collectors.joining()))
                .collect(Collectors.joining()));
    cli.write(
        "config.yaml",
        "network: {rates: measured, cell_names: {pattern: '(?<site>S)(?<number>.)'}}\n"
            + "traffic: {file: c.csv}\n"
            + "simulation: {duration: 3d, period: 1h, step: 1h}");
    cli.figures("always-on");
    List<Double> mbps =
        cli.table("out/timeseries.csv").stream()
            .map(row -> Double.parseDouble(row.get("mean_throughput_mbps")))
            .toList();
    assertThat(mbps.get(0)).isCloseTo(10, within(1e-9));
    assertThat(mbps.get(71)).isCloseTo(30, within(0.15));
    assertThat(cli.check("traffic.file.columns.demand_mbps=off").ok().err())
        .contains("load but no volume");
  }

  @Test
  void theRecommendationComesFromThePastAndCanBeEnteredAsATable() {
    Cli cli = new Operator(folder, 0).cli();
    double kwh = cli.figure("energy_kwh", "recommended-shutdown");
    String advice = cli.read("out/recommendation.csv");
    assertThat(advice).contains("a0,a,L800,keep awake", "a2,a,L2600,may sleep");
    cli.write("rules.csv", advice);
    assertThat(cli.figure("energy_kwh", "carrier-shutdown", "carrier_shutdown.cells=rules.csv"))
        .isEqualTo(kwh)
        .isLessThan(cli.figure("energy_kwh", "always-on"));
    assertThat(folder.resolve("out/recommendation.csv")).doesNotExist();
    cli.write(
        "counters.csv",
        cli.read("counters.csv").replaceAll("(2026-03-07T[^,]*,..,).*", "$11,0.9,1,1"));
    cli.figures("recommended-shutdown");
    assertThat(cli.read("out/recommendation.csv")).isEqualTo(advice);
  }

  @Test
  void underAPromiseTheRecommendationIsTunedToItAndReadsBackToo() {
    Cli cli = new Operator(folder, 0).cli();
    String promise = "service.keep_ratio=0.5";
    double unpromisedKwh = cli.figure("energy_kwh", "recommended-shutdown");
    ToDoubleFunction<String> tuned = cli.figures("recommended-shutdown", promise);
    cli.write("rules.csv", cli.read("out/recommendation.csv"));
    ToDoubleFunction<String> entered =
        cli.figures("carrier-shutdown", promise, "carrier_shutdown.cells=rules.csv");
    assertThat(tuned.applyAsDouble("promise_kept_ratio")).isGreaterThanOrEqualTo(0.98);
    assertThat(entered.applyAsDouble("energy_kwh"))
        .isEqualTo(tuned.applyAsDouble("energy_kwh"))
        .isNotEqualTo(unpromisedKwh)
        .isLessThan(cli.figure("energy_kwh", "always-on"));
  }

  /**
   * Three cells in one sector over five steps. Every sequence of awake sets is tried, on figures
   * worked out here.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void hindsightEqualsBruteForceAndNothingBeatsIt(int seed) {
    Random random = new Random(seed);
    double[] capacity = Vectors.of(3, b -> 10 + random.nextInt(30));
    double[] demand =
        Vectors.of(5, step -> 0.75 * Vectors.sum(capacity) * Math.pow(random.nextDouble(), 2));
    Case shape = new Case(capacity, demand, 20 * (seed % 4), 1 + seed % 3, 1 + seed % 2);
    Cli cli = new Cli(folder);
    cli.write("cells.csv", "cell,sector,radio,max_power_w\nc0,s,,100\nc1,s,r,160\nc2,s,r,60\n");
    cli.write(
        "radios.csv",
        "radio,shared_power_w,sleep_power_w,switch_energy_j\nr,90,30," + 3600 * shape.switchWh);
    cli.write(
        "c.csv",
        "time,cell,mbps,load\n"
            + IntStream.range(0, 15)
                .mapToObj(
                    i ->
                        Instant.EPOCH.plusSeconds(3600L * (i / 3))
                            + ",c"
                            + i % 3
                            + ","
                            + shape.measured(i / 3, i % 3)
                            + ","
                            + shape.measured(i / 3, i % 3) / capacity[i % 3]
                            + "\n")
                .collect(Collectors.joining()));
    cli.write(
        "config.yaml",
        "network: {rates: measured, cells: cells.csv, radios: radios.csv}\n"
            + "traffic: {file: c.csv}\n"
            + "simulation: {duration: 5h, period: 1h, step: 1h}\n"
            + "estimator: {type: oracle}\n"
            + "operation: {max_load: 0.8}\n"
            + "tiers: {macro: {fixed_share: 0.5, switch_energy_j: %s, min_awake: %dh, min_asleep: %dh}}\nstrategies: [hindsight, sleep-only, always-on]"
                .formatted(1800 * shape.switchWh, shape.awakeSteps, shape.asleepSteps));
    JsonNode results = cli.run("out");
    double kwh = Json.number(results.get("hindsight"), "energy_kwh");
    assertThat(1000 * kwh)
        .isCloseTo(
            IntStream.range(0, 1 << 15).mapToDouble(shape::energyWh).min().orElseThrow(),
            within(1e-6));
    assertThat(Json.number(results.get("hindsight"), "non_causal")).isOne();
    assertThat(Json.number(results.get("always-on"), "energy_kwh"))
        .isGreaterThanOrEqualTo(kwh - 1e-9);
    if (shape.asleepSteps == 1) {
      assertThat(Json.number(results.get("sleep-only"), "share_of_hindsight_ratio"))
          .isLessThan(1 + 1e-9);
    }
  }

  private record Case(
      double[] capacity, double[] demand, double switchWh, int awakeSteps, int asleepSteps) {
    /** The cells' loads are as 9 : 10 : 11. */
    double measured(int step, int cell) {
      return demand[step]
          * capacity[cell]
          * (9 + cell)
          / (9 * capacity[0] + 10 * capacity[1] + 11 * capacity[2]);
    }

    /** The sleeping cells' traffic goes to the others by their room. */
    double load(int step, int set, int cell) {
      double handed = 0;
      double room = 0;
      for (int b = 0; b < 3; b++) {
        handed += (1 - (set >> b & 1)) * measured(step, b);
        room += (set >> b & 1) * (capacity[b] - measured(step, b));
      }
      return (set >> cell & 1)
          * (measured(step, cell) + handed * (capacity[cell] - measured(step, cell)) / room)
          / capacity[cell];
    }

    /** Three bits for each step. */
    double energyWh(int sets) {
      double[] halfW = {50, 80, 30};
      int[] freeFrom = new int[3];
      double wh = 0;
      for (int step = 0; step < demand.length; step++) {
        int set = sets >> 3 * step & 7;
        int before = step == 0 ? set : sets >> 3 * (step - 1) & 7;
        for (int b = 0; b < 3; b++) {
          double load = load(step, set, b);
          boolean switches = ((set ^ before) >> b & 1) != 0;
          if ((!(load <= 0.8) && set != 7) || (switches && step < freeFrom[b])) {
            return Double.POSITIVE_INFINITY;
          }
          freeFrom[b] =
              switches ? step + ((set >> b & 1) != 0 ? awakeSteps : asleepSteps) : freeFrom[b];
          wh += (set >> b & 1) * halfW[b] * (1 + load) + (switches ? switchWh / 2 : 0);
        }
        wh += (set > 1 ? 90 : 30) + ((set > 1) != (before > 1) ? switchWh : 0);
      }
      return wh;
    }
  }
}
