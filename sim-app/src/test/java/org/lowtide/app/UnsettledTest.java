package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Sketch;

/**
 * Two cells whose points are just above the SINR at which a capped link ends. Each one's load
 * silences the other's point, which frees the air again, so the loads swing for ever.
 */
class UnsettledTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Lowtide study(double mbps) {
    new Sketch(folder, "cell,tier;a,pico;b,pico", "p," + mbps + ";q," + mbps)
        .hears("p", "a", 0.105)
        .hears("p", "b", 0.1)
        .hears("q", "b", 0.105)
        .hears("q", "a", 0.1)
        .with("strategies: always-on");
    return Lowtide.of(folder.resolve("config.yaml"))
        .set("radio", "{fading: none, link: capped, interference: load}")
        .withWarnings(warnings::add);
  }

  @Test
  void aReplayWithoutAFixedPointSaysSoOnceAndCountsItsSteps() {
    assertThat(study(0.8).simulate().get("always-on").figure("unsettled_steps")).isEqualTo(4);
    assertThat(warnings).filteredOn(text -> text.contains("no fixed point")).hasSize(1);
  }

  @Test
  void soDoesAPlanAndNoSearchClaimsAProof() {
    assertThat(study(0.8).solve("always-on").plan().stopReason()).isEqualTo("unsettled");
    assertThat(warnings).anyMatch(text -> text.contains("no fixed point"));
    assertThat(study(0.8).solve("sleep-only").plan().stopReason()).isNotEqualTo("optimal");
  }

  @Test
  void lighterTrafficSettles() {
    assertThat(study(0.2).simulate().get("always-on").figure("unsettled_steps")).isZero();
    assertThat(study(0.2).solve("sleep-only").plan().stopReason()).isEqualTo("optimal");
    assertThat(warnings).noneMatch(text -> text.contains("no fixed point"));
  }

  /**
   * Together the carriers are at 0.4, which is quiet, and the first alone is at 0.8, which is busy.
   */
  @Test
  void aRuleThatHasNoStateOfRestGetsAWarning() {
    new Sketch(folder, "cell,tier,carrier,sector;a,macro,A,s;b,macro,B,s", "p,16")
        .hears("p", "a", 3)
        .hears("p", "b", 3)
        .with(
            "strategies: [carrier-shutdown, always-on]",
            "carrier_shutdown: {sleep_below: 0.5, covering_below: 0.5}");
    Lowtide.of(folder.resolve("config.yaml"))
        .set("simulation.duration", "2h")
        .withWarnings(warnings::add)
        .simulate();
    assertThat(warnings)
        .filteredOn(text -> text.contains("flapping"))
        .singleElement()
        .asString()
        .contains("carrier-shutdown, a cell switched 7 times in 8 steps");
  }
}
