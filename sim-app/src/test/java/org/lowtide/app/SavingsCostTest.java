package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;

/**
 * Each of two picos gives the point 40 Mbit/s on a carrier of its own, and the point asks for 10.
 * Both awake draw 42.75 W and leave 70 Mbit/s. One alone draws 23.75 W and leaves 30.
 */
class SavingsCostTest {
  private static final String COST = "with mean speed down 57 %";

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeNetwork() {
    cli =
        new Sketch(folder, "cell,tier,carrier;A,pico,low;B,pico,high", "p,10")
            .hears("p", "A", 15)
            .hears("p", "B", 15)
            .with("carriers: {low: {}, high: {}}", "strategies: [always-on, sleep-only]");
  }

  @Test
  void withoutAPromiseTheSavingStandsWithItsLossOfSpeedAlone() {
    Cli.Result result = cli.command("run", "out").ok();
    assertThat(result.out())
        .contains(
            "sleep-only (non-causal) uses 44.4 % less energy than always-on, " + COST + ".",
            "no promise of speed")
        .doesNotContain("the promise", "promise kept");
    assertThat(result.err()).doesNotContain("very different");
    assertThat(cli.read("out/report.html")).contains(COST);
    assertThat(cli.read("out/plans.jsonl")).doesNotContain("promise");
    assertThat(cli.read("out/metrics.om")).doesNotContain("promise_kept_ratio{");
    assertThat(cli.command("sweep", "swept", "sweep.seeds=1").ok().out())
        .contains(COST)
        .doesNotContain("the promise", "promise_kept");
  }

  @Test
  void aBrokenPromiseReachesEveryOutput() throws IOException {
    // The paper's method ignores the floor of 45 Mbit/s, which takes both cells.
    Cli.Result result =
        cli.command(
                "run",
                "out",
                "strategies=[reweighted, always-on]",
                "service.min_user_mbps=45",
                "radio.terminal_carriers=2",
                "operation.max_switches_per_day=4")
            .ok();
    assertThat(result.out())
        .contains("promise kept", "keeping the promise for 0.0 % of the traffic.");
    assertThat(result.err())
        .contains("promised speed is 0.0 % under reweighted and 100.0 % under always-on");
    assertThat(cli.table("out/plans.csv").subList(0, 2))
        .extracting(row -> row.get("promise_kept_ratio"))
        .containsExactly("0", "1");
    assertThat(cli.read("out/metrics.om"))
        .containsPattern("lowtide_run_promise_kept_ratio.*reweighted\"} 0 ");
    assertThat(cli.read("out/summary.json"))
        .contains(
            "promised 45 Mbit/s, or 80 % of its speed", "at most 2 carriers", "capped at 4 a day");
  }

  @Test
  void onePeriodSaysWhetherItKeepsThePromise() throws IOException {
    assertThat(cli.command("solve", "out", "service.min_user_mbps=45").ok().out())
        .contains("Promise kept for 100.0 %");
    assertThat(Json.number(cli.json("out/plan.json"), "promise_kept_ratio")).isEqualTo(1);
    cli.command(
            "sweep",
            "swept",
            "service.min_user_mbps=45",
            "strategies=[reweighted, search]",
            "sweep={seeds: 1, mode: solve}")
        .ok();
    assertThat(cli.table("swept/runs.csv"))
        .extracting(row -> row.get("promise_kept_ratio"))
        .containsExactly("0", "1");
  }

  @Test
  void aSweepHasAHeadlineForEachPromise() {
    assertThat(
            cli.command("sweep", "out", "sweep={seeds: 2, vary: {service.min_user_mbps: [20, 45]}}")
                .ok()
                .out())
        .contains(
            "promise_kept_ratio",
            "With service.min_user_mbps = 20, sleep-only (non-causal) uses 44.4 % less energy than"
                + " always-on, "
                + COST
                + ", keeping the promise for 100.0 %")
        .containsPattern("= 45, sleep-only .* uses 0.0 % .* speed (up|down) 0 %");
  }

  @Test
  void anEmptyServiceIsThePromiseOfItsDefaults(@TempDir Path own) {
    // Together the cells leave 40 - 4 Mbit/s, and 0.8 of that is more than either leaves alone.
    new Sketch(own, "cell,tier,carrier;a,pico,A;b,pico,B", "p,4")
        .hears("p", "a", 3)
        .hears("p", "b", 3)
        .with("carriers: {A: {frequency_mhz: 800}, B: {frequency_mhz: 900}}");
    Lowtide study = Lowtide.of(own.resolve("config.yaml")).withWarnings(text -> {});
    assertThat(study.solve("sleep-only").plan().awake().cardinality()).isEqualTo(1);
    assertThat(study.set("service", "{}").solve("sleep-only").plan().awake().cardinality())
        .isEqualTo(2);
  }
}
