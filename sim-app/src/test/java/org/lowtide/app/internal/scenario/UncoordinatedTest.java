package org.lowtide.app.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;

/** The strategies that need no coordination, and what a run says of service and sleep. */
class UncoordinatedTest {
  @TempDir Path folder;

  /** One sector: a coverage cell that gives 40 Mbit/s, and a capacity cell that gives the same. */
  private Cli sector(String demands, String... keys) {
    Cli cli =
        new Sketch(folder, "cell,tier,carrier,sector;low,pico,a,s;high,pico,b,s", "t,1")
            .hears("t", "low", 15)
            .hears("t", "high", 15)
            .with(
                "carriers: {a: {frequency_mhz: 800, always_awake: true}, b: {frequency_mhz: 1800}}",
                String.join("\n", keys));
    String[] values = demands.split(" ", -1);
    cli.write(
        "traffic.csv",
        "time,t\n"
            + IntStream.range(0, values.length)
                .mapToObj(
                    i ->
                        Instant.parse("2026-01-05T00:00:00Z").plusSeconds(900L * i)
                            + ","
                            + values[i]
                            + "\n")
                .collect(Collectors.joining()));
    cli.write(
        "config.yaml",
        cli.read("config.yaml")
            .replace("{profile: flat}", "{file: traffic.csv}")
            .replace(
                "duration: 1h, period: 15m",
                "duration: " + 15 * values.length + "m, period: " + 15 * values.length + "m"));
    return cli;
  }

  private static List<String> column(Cli cli, String file, String name) throws IOException {
    return cli.table("out/" + file).stream().map(row -> row.get(name)).toList();
  }

  @Test
  void theRuleActsBetweenPeriodsAfterItsDurationsAndTheScheduleSaysSo() throws IOException {
    Cli cli =
        sector(
            "60 4 4 4 36 36 36 36",
            "carrier_shutdown: {sleep_after: 30m}",
            "tiers: {pico: {switch_energy_j: 3600}}");
    cli.figures("carrier-shutdown");
    assertThat(column(cli, "timeseries.csv", "awake_cells"))
        .containsExactly("2", "2", "2", "1", "1", "2", "2", "2");
    assertThat(column(cli, "plans.csv", "trigger")).containsExactly("period", "load", "load");
    assertThat(cli.read("out/schedule.csv"))
        .endsWith(
            "carrier-shutdown,high,2026-01-05T00:45:00Z,2026-01-05T01:15:00Z,1800,0.0095,0.002,b,s,,asleep\n");
  }

  @Test
  void theRuleKeepsToItsWindow() throws IOException {
    Cli cli =
        sector("1 1 1 1 1 1", "carrier_shutdown: {from: '0:30', to: '01:00', sleep_after: 0s}");
    cli.figures("carrier-shutdown");
    assertThat(column(cli, "timeseries.csv", "awake_cells"))
        .containsExactly("2", "2", "1", "1", "2", "2");
    assertThat(cli.figure("switches", "carrier-shutdown", "carrier_shutdown.days=[sat, sun]"))
        .isZero();
    cli.check("carrier_shutdown.from=25:00").refused("carrier_shutdown.from", "no time of day");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "search",
        "exact",
        "reweighted",
        "reuse1",
        "reuse1-adaptive",
        "blank-subframes",
        "sleep-only"
      })
  void aLimitOnLoadBuysThroughputWithEnergy(String strategy) {
    Cli cli = sector("30 30");
    ToDoubleFunction<String> free = cli.figures(strategy);
    assertThat(free.applyAsDouble("mean_throughput_mbps")).isCloseTo(10, within(1e-6));
    ToDoubleFunction<String> limited = cli.figures(strategy, "operation.max_load=0.5");
    assertThat(limited.applyAsDouble("mean_throughput_mbps")).isCloseTo(50, within(1e-4));
    assertThat(limited.applyAsDouble("mean_power_w") - free.applyAsDouble("mean_power_w"))
        .isCloseTo(19, within(1e-4));
    assertThat(cli.figure("unmet_ratio", strategy, "operation.max_load=0.1")).isZero();
  }

  /**
   * Downloads of random size arrive at two points, and the cell shares its time equally among those
   * in progress.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 0.8})
  void throughputAgreesWithProcessorSharingFlowByFlow(double load) {
    double[] rate = {40, 10};
    double[] demand = {load * 0.5 * rate[0], load * 0.5 * rate[1]};
    Random random = new Random(5);
    // Time is virtual: the airtime that each flow in progress has had.
    PriorityQueue<double[]> flows =
        new PriorityQueue<>(Comparator.comparingDouble(flow -> flow[0]));
    double[] mbit = new double[2];
    double[] seconds = new double[2];
    double now = 0;
    double airtime = 0;
    for (int i = 0; i < 1_500_000; i++) {
      double next = now - Math.log(random.nextDouble()) / (demand[0] + demand[1]);
      while (!flows.isEmpty() && now + (flows.peek()[0] - airtime) * flows.size() <= next) {
        now += (flows.peek()[0] - airtime) * flows.size();
        double[] done = flows.poll();
        airtime = done[0];
        seconds[(int) done[2]] += now - done[1];
      }
      airtime += flows.isEmpty() ? 0 : (next - now) / flows.size();
      now = next;
      int point = random.nextDouble() * (demand[0] + demand[1]) < demand[0] ? 0 : 1;
      double size = 2 * random.nextDouble();
      mbit[point] += size;
      flows.add(new double[] {airtime + size / rate[point], now, point});
    }
    ToDoubleFunction<String> ours =
        new Sketch(folder, "cell,tier;c,pico", "near," + demand[0] + ";far," + demand[1])
            .hears("near", "c", 15)
            .hears("far", "c", 1)
            .with()
            .figures("always-on");
    assertThat(ours.applyAsDouble("mean_throughput_mbps"))
        .isCloseTo(0.8 * mbit[0] / seconds[0] + 0.2 * mbit[1] / seconds[1], withinPercentage(3));
    assertThat(ours.applyAsDouble("p5_throughput_mbps"))
        .isCloseTo(mbit[1] / seconds[1], withinPercentage(3));
  }

  @Test
  void withoutTrafficThereIsNoThroughput() {
    assertThat(sector("0 0").figure("mean_throughput_mbps", "sleep-only")).isNaN();
  }

  @Test
  void coverageOverTheAreaKeepsWhatAllCellsCover() {
    Cli cli = new Cli(folder);
    cli.write(
        "config.yaml",
        "network: {layout: {points: 3}}\n"
            + "operation: {coverage_dbm: -90}\n"
            + "simulation: {duration: 15m}\n"
            + "traffic: {profile: flat}");
    double all = cli.figure("covered_area_ratio", "always-on");
    assertThat(cli.figure("covered_area_ratio", "sleep-only")).isLessThan(all - 0.1);
    assertThat(cli.figure("least_covered_area_ratio", "sleep-only", "operation.coverage_area=true"))
        .isCloseTo(all, within(1e-12));
  }
}
