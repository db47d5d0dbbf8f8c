package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.internal.control.Protocol;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.Correction;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;

/** The stepping API. The Python package's tests cover the protocol on top of it. */
class EpisodeTest {
  @TempDir Path folder;

  private Lowtide lowtide(String... keys) {
    new Sketch(folder, "cell,tier;b,pico;a,pico", "t,5")
        .hears("t", "a", 15)
        .hears("t", "b", 3)
        .with(keys);
    return Lowtide.of(folder.resolve("config.yaml"));
  }

  @Test
  void rulesCorrectAnActionAndSayWhy() {
    try (Episode day =
        lowtide(
                "operation: {coverage_dbm: -85}",
                "tiers: {pico: {min_awake: 30m}}",
                "events: [{type: outage, cells: b, at: 30m, duration: 1h}]")
            .control("mine")) {
      assertThatThrownBy(day::advance).isInstanceOf(InputException.class);
      assertThatThrownBy(() -> day.act(Sets.of(2))).hasMessageContaining("no cell number 2");
      assertThat(day.act(new BitSet())).containsExactly(new Correction(1, true, "coverage"));
      assertThat(day.advance().figure("power_w")).isCloseTo(19 + 19 * 5 / 40.0, within(1e-9));
      assertThat(day.observe().pastMbps()).containsExactly(5);
      day.act(Sets.of(0, 1));
      day.advance();
      assertThat(
              day.act(
                  Plan.of(
                      Sets.of(0, 1),
                      List.of(
                          new Plan.Pattern(
                              new int[] {0, 1}, 1, List.of(new Plan.Link(0, 0, 0.5)))))))
          .containsExactly(new Correction(0, false, "outage"));
      assertThat(day.advance().figure("unmet_mbps")).isZero();
    }
  }

  @Test
  void aControllerStandsBesideTheConfigsStrategies() {
    try (Episode day =
        lowtide("strategies: [carrier-shutdown, always-on]")
            .withWarnings(text -> {})
            .control("=mine", folder.resolve("out"))) {
      while (!day.isOver()) {
        day.act(Sets.of(0, 1));
        day.advance();
      }
      assertThat(day.outcomes().get("=mine").figure("saving_vs_always_on_ratio")).isZero();
      assertThatThrownBy(() -> day.act(new BitSet())).hasMessageContaining("is over");
    }
    assertThat(new Cli(folder).read("out/timeseries.csv")).contains(",'=mine,");
    assertThatThrownBy(() -> lowtide().control("search")).hasMessageContaining("cannot name");
  }

  @Test
  void theProtocolAnswersEveryBadLineAndGoesOn() {
    lowtide();
    try (Protocol protocol =
        new Protocol(
            new Scenario(
                Config.load(folder.resolve("config.yaml"), List.of(), new Notes()),
                List.of(),
                new Notes()),
            List.of(),
            1)) {
      assertThat(protocol.answer("{\"op\":\"step\",\"awake\":[1,1]}"))
          .contains("Send 'reset' first");
      protocol.answer("{\"op\":\"reset\"}");
      Stream.of(
              "{",
              "7",
              "null",
              "[]",
              "{'op':'reset','protocol':2}",
              "{'op':'reset','seed':0.5}",
              "{'op':'reset','sed':1}",
              "{'op':'reset','out':3}",
              "{'op':'step'}",
              "{'op':'step','plan':{'awake':[],'patterns':[{}]}}")
          .forEach(
              line ->
                  assertThat(protocol.answer(line.replace('\'', '"')))
                      .as(line)
                      .startsWith("{\"protocol\":1,\"error\":"));
      assertThat(protocol.answer("{\"op\":\"step\",\"awake\":[true,1]}"))
          .contains("\"time_s\":900");
    }
  }

  /** The quarter of an hour has one pico at an eighth of its load, and the next has none. */
  @Test
  void aStretchHasItsEnergyAndItsUnmetShare() {
    try (Episode day = lowtide().control("mine")) {
      day.act(Sets.of(1));
      Outcome served = day.advance();
      assertThat(served.energyKwh()).isCloseTo((19 + 19 / 8.0) / 4000, within(1e-12));
      assertThat(served.unmetRatio()).isZero();
      day.act(new BitSet());
      assertThat(day.advance().unmetRatio()).isEqualTo(1);
    }
  }
}
