package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.Correction;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;

class MutingTest {
  @TempDir Path folder;

  /**
   * One cell of 100 W and 50 W more at full load, which gives its point 30 Mbit/s, and 20 at 3 / 7
   * of its signal.
   */
  private Cli lone(String... keys) {
    return new Sketch(folder, "cell,tier,max_power_w,fixed_share;a,macro,150," + 2.0 / 3, "p,6")
        .hears("p", "a", 7)
        .with(keys);
  }

  private static final String TIER =
      "tiers: {macro: {muting: {fixed_power_ratio: 0.7, signal_db: " + Decibels.of(3.0 / 7) + "}}}";

  @Test
  void everyResultShowsTheThirdState() throws IOException {
    Cli cli = lone(TIER, "strategies: [sleep-only, always-on]");
    Cli.Result result = cli.command("run", "out").ok();
    JsonNode own = cli.json("out/summary.json").at("/strategies/sleep-only");
    assertThat(Json.number(own, "energy_kwh")).isCloseTo(0.0775, within(1e-9));
    assertThat(Json.number(own, "saved_by_muting_kwh")).isCloseTo(0.03, within(1e-9));
    assertThat(Json.number(own, "saved_by_sleep_kwh")).isZero();
    assertThat(Json.number(own, "mean_muted_cells")).isOne();
    assertThat(result.out()).contains("by muting kWh");
    assertThat(cli.table("out/schedule.csv"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.toMap())
                    .containsEntry("state", "muted")
                    .containsEntry("idle_energy_saved_kwh", "0.03"));
    assertThat(cli.table("out/per_cell.csv"))
        .extracting(row -> row.get("muted_ratio"))
        .containsExactly("1", "0");
    assertThat(cli.read("out/plans.jsonl")).contains("\"muted\":[\"a\"]");
    assertThat(cli.read("out/metrics.om"))
        .containsPattern("lowtide_cell_muted_ratio\\{.*sleep-only.*} 1")
        .contains("lowtide_muted_cells");
    assertThat(cli.json("out/summary.json").at("/assumptions/Muting").asText())
        .contains("0.7 of the fixed power (assumed");
    assertThat(cli.check("strategies=[exact]").ok().err()).contains("That choice is not proven");
  }

  /** EARTH's macro idles at 260 W and sleeps at 150. Piovesan's amplifiers are 0.244 of 0.718. */
  @ParameterizedTest
  @CsvSource({"earth, 0.7885", "tr38864-1, 1", "piovesan, 0.8302", "paper, 0.8302"})
  void eachPresetHasItsOwnSaving(String model, double ratio) {
    Cli cli =
        new Sketch(folder, "cell,tier;a,macro", "p,0")
            .hears("p", "a", 7)
            .with(
                "tiers: {macro: {muting: true, always_awake: true}}",
                "power: {model: " + model + "}");
    assertThat(cli.figure("energy_kwh", "carrier-shutdown") / cli.figure("energy_kwh", "always-on"))
        .isCloseTo(ratio, within(1e-4));
  }

  @Test
  void aRowComesBeforeItsCarrierAndThatBeforeItsTier() {
    Cli cli =
        new Sketch(
                folder,
                "cell,tier,carrier,muting,muting_fixed_power_ratio;a,macro,A,,;b,macro,B,,;c,macro,B,,0.9;d,macro,B,0,;e,pico,A,,;f,pico,A,1,",
                "p,0")
            .hears("p", "a", 7)
            .with(
                "tiers: {macro: {muting: {fixed_power_ratio: 0.7, capacity_ratio: 0.6}}}",
                "carriers: {A: {}, B: {muting: {fixed_power_ratio: 0.8, delay: 2s}}}");
    RadioNetwork network = (RadioNetwork) Lowtide.of(cli.folder().resolve("config.yaml")).network();
    assertThat(network.modes().able(Mode.MUTED)).isEqualTo(Sets.of(0, 1, 2, 5));
    assertThat(Stream.of(0, 1, 2).map(b -> network.modes().of(b, Mode.MUTED)))
        .extracting(Mode::fixedRatio, Mode::delayMs)
        .containsExactly(tuple(0.7, 0L), tuple(0.8, 2000L), tuple(0.9, 2000L));
    assertThat(Stream.of(0, 2, 5).map(network.modes()::mutedCapacityRatio))
        .containsExactly(0.6, 0.6, 0.5);
  }

  @Test
  void aControllerMutesAndCoverageOverrulesIt() {
    Path config = lone(TIER).folder().resolve("config.yaml");
    try (Episode day = Lowtide.of(config).control("mine")) {
      assertThat(day.act(Sets.of(0), Sets.of(0))).isEmpty();
      assertThat(day.advance().figure("power_w")).isCloseTo(77.5, within(1e-9));
      assertThat(day.observe().request().isMuted(0)).isTrue();
      day.act(Sets.of(0));
      assertThat(day.advance().figure("power_w")).isCloseTo(110, within(1e-9));
    }
    try (Episode day = Lowtide.of(config).set("operation.coverage_dbm", "-88").control("mine")) {
      assertThat(day.act(Sets.of(0), Sets.of(0)))
          .containsExactly(new Correction(0, true, "coverage"));
      assertThat(day.advance().figure("power_w")).isCloseTo(110, within(1e-9));
    }
    try (Episode day = Lowtide.of(config).set("tiers.macro.muting", "false").control("mine")) {
      assertThatThrownBy(() -> day.act(Sets.of(0), Sets.of(0)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("'a' cannot mute");
    }
  }

  /**
   * Five days of two cells of 40 Mbit/s on one radio of 300 W, which each add 200 W at full load.
   * Muted, they keep 0.6 of their capacity and the radio 0.75 of its power. Returns the last day's
   * kWh.
   */
  private double writeCounters(Cli cli, boolean muting) {
    return writeCounters(cli, muting, hour -> hour % 24 > 6 ? 0 : hour % 24 == 6 ? 0.5 : 1, 100);
  }

  /**
   * The same for other hours, and another power of a muted load. Muted users get 0.3 of the speed.
   */
  private double writeCounters(
      Cli cli, boolean muting, IntToDoubleFunction hours, double mutedLoadW) {
    StringBuilder counters =
        new StringBuilder(
            "time,cell,demand_mbps,load,user_mbps" + (muting ? ",pmMimoSleepTime\n" : "\n"));
    StringBuilder meter = new StringBuilder("time,radio,energy_wh\n");
    Random random = new Random(2);
    double kwh = 0;
    for (int hour = 0; hour < 120; hour++) {
      Instant time = Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour);
      double muted = muting ? hours.applyAsDouble(hour) : 0;
      double watts = 300 * (1 - 0.25 * muted);
      for (String cell : List.of("a", "b")) {
        double mbps = 2 + 10 * random.nextDouble();
        double[] load = {mbps / 40 * (1 - muted), mbps / 24 * muted};
        watts += 200 * load[0] + mutedLoadW * load[1];
        counters.append(
            time
                + ","
                + cell
                + ","
                + mbps
                + ","
                + Vectors.sum(load)
                + ","
                + 40 * (1 - Vectors.sum(load)) * (1 - 0.7 * muted)
                + (muting ? "," + 3600 * muted : "")
                + "\n");
      }
      meter.append(time + ",R," + watts + "\n");
      kwh += hour >= 96 ? watts / 1000 : 0;
    }
    cli.write("counters.csv", counters.toString());
    cli.write("meter.csv", meter.toString());
    cli.write("cells.csv", "cell,sector,carrier,radio\na,s,L800,R\nb,s,L1800,R");
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "network: {rates: measured, cells: cells.csv}",
            "traffic: {file: counters.csv}",
            "power: {meter: meter.csv}",
            "tiers: {macro: {always_awake: true}}",
            "simulation: {period: 1h, step: 1h}",
            "estimator: {type: oracle}",
            "strategies: [sleep-only, as-operated, always-on]"));
    return kwh;
  }

  @Test
  void aColumnOfMutingIsReplayedAndTeachesThePowerAndTheCapacity() {
    Cli cli = new Cli(folder);
    double kwh = writeCounters(cli, true);
    assertThat(cli.check().ok().out()).contains("leaves 0.60 to 0.60 of a cell's capacity");
    JsonNode today = cli.run("out").get("as-operated");
    assertThat(Json.number(today, "energy_kwh")).isCloseTo(kwh, withinPercentage(0.1));
    assertThat(Json.number(today, "mean_muted_cells")).isCloseTo(2 * 6.5 / 24, within(1e-9));
    assertThat(Json.number(today, "saved_by_muting_kwh"))
        .isCloseTo(6.5 * 0.075, withinPercentage(2));
    assertThat(cli.json("out/summary.json").at("/measured/load_error_ratio").asDouble())
        .isLessThan(1e-6);
    assertThat(cli.json("out/summary.json").at("/saving/fitted_ratio").asDouble()).isOne();
    cli.command("calibrate", "fit").ok();
    assertThat(cli.json("fit/calibration.json").at("/radios/0/muting_fixed_power_ratio").asDouble())
        .isCloseTo(0.75, within(0.005));
  }

  @Test
  void theMeterTeachesThePowerOfAMutedLoad() {
    Cli cli = new Cli(folder);
    double kwh = writeCounters(cli, true, hour -> hour % 24 < 6 ? 1 : 0, 180);
    cli.command("calibrate", "fit").ok();
    JsonNode radio = cli.json("fit/calibration.json").at("/radios/0");
    assertThat(Json.number(radio, "muting_fixed_power_ratio")).isCloseTo(0.75, within(0.002));
    assertThat(Json.number(radio, "muting_load_power_ratio")).isCloseTo(0.9, within(0.002));
    assertThat(cli.figure("energy_kwh", "as-operated")).isCloseTo(kwh, withinPercentage(0.01));
  }

  /**
   * Muted cells keep 0.6 of their capacity, but only 0.3 of their speed, so none can keep 0.35 of
   * it.
   */
  @Test
  void thePromiseGoesByTheSpeedThatMutedRowsHad() {
    Cli cli = new Cli(folder);
    writeCounters(cli, true, hour -> hour % 24 < 6 ? 1 : 0, 100);
    assertThat(cli.figure("mean_muted_cells", "sleep-only", "service.keep_ratio=0.7")).isZero();
    assertThat(cli.figure("mean_muted_cells", "sleep-only", "service.keep_ratio=0.1")).isEqualTo(2);
    cli.run("all");
    assertThat(cli.json("all/summary.json").at("/measured/throughput_error_ratio").asDouble(1))
        .isLessThan(1e-6);
  }

  @Test
  void oneSpellOfMutingTeachesNothing() {
    Cli cli = new Cli(folder);
    writeCounters(cli, true, hour -> hour < 6 ? 1 : 0, 100);
    Cli.Result result = cli.check().ok();
    assertThat(result.out()).contains("leaves 0.50 to 0.50 of a cell's capacity");
    assertThat(result.err()).contains("do not show what that saves");
  }

  @Test
  void whereMutingIsForbiddenOnlyTheRecordHasItAndThatHoldsItsDelay() {
    Cli cli = new Cli(folder);
    double kwh = writeCounters(cli, true);
    JsonNode all =
        cli.run(
            "out", "tiers.macro.muting.delay=10m", "carriers={L800: {muting: false}, L1800: {}}");
    assertThat(Json.number(all.get("sleep-only"), "mean_muted_cells")).isLessThanOrEqualTo(1);
    assertThat(Json.number(all.get("as-operated"), "mean_muted_cells"))
        .isCloseTo(2 * 6.5 / 24, within(1e-9));
    assertThat(Json.number(all.get("as-operated"), "energy_kwh"))
        .isCloseTo(kwh, withinPercentage(0.1));
  }

  /**
   * Muted all day, the radio saves an assumed 90 W. That may be nothing, or 44 % of its 300 W. Its
   * load costs the same, or twice or half as much.
   */
  @Test
  void withoutAColumnBothAreAssumedAndWidenTheRange() throws IOException {
    Cli cli = new Cli(folder);
    writeCounters(cli, false);
    String muting = "tiers.macro.muting.fixed_power_ratio=0.7";
    cli.run("out", muting);
    JsonNode summary = cli.json("out/summary.json");
    double loadKwh = summary.at("/strategies/sleep-only/load_energy_kwh").asDouble();
    assertThat(summary.at("/saving/energy_kwh/value").asDouble())
        .isCloseTo(24 * 0.09, within(0.01));
    assertThat(summary.at("/saving/energy_kwh/low").asDouble()).isCloseTo(-loadKwh, within(0.02));
    assertThat(summary.at("/saving/energy_kwh/high").asDouble())
        .isCloseTo(24 * 0.132 + loadKwh / 2, within(0.02));
    assertThat(summary.at("/saving/fitted_ratio").asDouble()).isZero();
    // The advice keeps a muted cell below 0.7, with a fifth of that to spare at half of its
    // capacity.
    double advisedKwh = cli.figure("energy_kwh", "recommended-shutdown", muting);
    assertThat(cli.table("out/recommendation.csv"))
        .extracting(row -> row.get("mute_below") + " " + row.get("unmute_above"))
        .containsOnly("0.28 0.7");
    cli.write("advice.csv", cli.read("out/recommendation.csv"));
    assertThat(
            cli.figure(
                "energy_kwh",
                "carrier-shutdown",
                muting,
                "carrier_shutdown.cells=" + folder.resolve("advice.csv")))
        .isEqualTo(advisedKwh);
  }
}
