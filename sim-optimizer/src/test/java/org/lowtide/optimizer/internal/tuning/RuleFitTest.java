package org.lowtide.optimizer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Vectors;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.testing.Rules;

/** One day in hours. Awake, the cell has half the load that its cover has while it sleeps. */
class RuleFitTest {
  private static final Past DAY =
      Days.assessor(Days.hourly(Days.sector().measured(1, 1), 1, hour -> 0)).past();
  private static final RuleFit FIT = new RuleFit(DAY, 1, 0);

  private static Evidence evidence(
      IntToDoubleFunction load, IntToDoubleFunction gainJ, double switchJ) {
    double[] asleep = Vectors.of(24, load);
    return new Evidence(
        Vectors.of(24, gainJ),
        Vectors.scaled(asleep, 0.5),
        Vectors.scaled(asleep, 0.25),
        asleep,
        switchJ);
  }

  /** Loads of 0.2025, 0.10125 and 0.405 are first passed at 0.21, 0.11 and 0.41. */
  @Test
  void thresholdsLieATenthAboveTheLoadsThatWereSeen() {
    assertThat(FIT.of(evidence(hour -> 0.405, hour -> 1, 0))).isEqualTo(Rules.of(0.31, 0.21, 0.51));
    assertThat(new RuleFit(DAY, 0.45, 0).of(evidence(hour -> 0.405, hour -> 1, 0)).waking().load())
        .isEqualTo(0.45);
  }

  /** Every fourth hour has a load of 0.53, and sleep in the hour after it costs dearly. */
  @Test
  void theyStopShortOfLoadsAfterWhichSleepDoesHarm() {
    Evidence evidence =
        evidence(hour -> hour % 4 == 0 ? 0.53 : 0.405, hour -> hour % 4 == 1 ? -50 : 1, 0);
    assertThat(FIT.of(evidence)).isEqualTo(Rules.of(0.26, 0.16, 0.47));
  }

  /** Three hours gain 30 J in all, and take two switches. */
  @Test
  void theHoursMustPayForTheirSwitches() {
    IntToDoubleFunction gainJ = hour -> Days.between(hour, 3, 6) ? 10 : -10;
    ShutdownRule.Window window = FIT.of(evidence(hour -> 0.4, gainJ, 14)).window();
    assertThat(window.from()).isEqualTo("03:00");
    assertThat(window.to()).isEqualTo("06:00");
    assertThat(FIT.of(evidence(hour -> 0.4, gainJ, 16))).isEqualTo(Rules.of(0, 0, 0.99));
  }

  @Test
  void commonSettingsLeaveHeadroom() {
    assertThat(new RuleFit(DAY, 0.8, 0).common(0.5)).isEqualTo(Rules.of(0.26, 0.26, 0.4));
  }
}
