package org.lowtide.app.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Operator;
import org.lowtide.app.testing.Sketch;
import org.lowtide.config.internal.text.Json;

class ForesightTest {
  private static final String STRATEGIES =
      "strategies=[sleep-only, threshold, carrier-shutdown, always-on]";

  @TempDir Path folder;

  private Cli cli() {
    return new Sketch(folder, "cell,tier;A,macro;B,pico", "p,1")
        .hears("p", "A", 15)
        .hears("p", "B", 3)
        .with();
  }

  private static List<String> nonCausal(JsonNode strategies) {
    return Json.names(strategies).stream()
        .filter(name -> Json.number(strategies.get(name), "non_causal") == 1)
        .toList();
  }

  @Test
  void underTheOracleThoseThatUseTheForecastAreMarkedEverywhere() {
    Cli cli = cli();
    String table = cli.command("run", "out", STRATEGIES).ok().out();
    assertThat(nonCausal(cli.json("out/summary.json").get("strategies")))
        .containsExactly("sleep-only", "threshold");
    assertThat(table).contains("sleep-only (non-causal)").doesNotContain("always-on (non-causal)");
    assertThat(cli.read("out/metrics.om"))
        .containsPattern("lowtide_non_causal\\{.*sleep-only\"} 1")
        .containsPattern("lowtide_non_causal\\{.*always-on\"} 0");
    assertThat(cli.command("sweep", "sweep", STRATEGIES, "sweep.seeds=1").ok().out())
        .contains("sleep-only (non-causal)")
        .doesNotContain("always-on (non-causal)");
  }

  @Test
  void underACausalEstimatorNoneIs() {
    assertThat(nonCausal(cli().run("out", STRATEGIES, "estimator.type=smoothing"))).isEmpty();
  }

  @Test
  void withCountersOnlyHindsightIsNonCausalByItself() {
    Cli cli = new Operator(folder, 0).cli();
    String all = "strategies=[hindsight, sleep-only, recommended-shutdown, as-operated]";
    assertThat(nonCausal(cli.run("past", all))).containsExactly("hindsight");
    assertThat(nonCausal(cli.run("oracle", all, "estimator.type=oracle")))
        .containsExactly("hindsight", "sleep-only");
  }
}
