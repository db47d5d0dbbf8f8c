package org.lowtide.optimizer.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.testing.Ledger;
import org.lowtide.optimizer.testing.Studies;

/** The lower cell carries 30 Mbit/s, and the upper one 10. */
class RecommendationTest {
  private static final long HOUR_MS = 3_600_000;
  private static final RadioNetwork SECTOR =
      new Sketch().cell("a1", 0).cell("a2", 1).measured(30, 10);

  /** The traffic is by row, and half of it is on each cell. */
  private static List<ShutdownRule> rules(
      int days, long intervalMs, double maxLoad, IntToDoubleFunction mbps) {
    Ledger counters =
        new Ledger(
            -days * 24 * HOUR_MS,
            intervalMs,
            row -> Sets.of(0, 1),
            row -> new double[] {mbps.applyAsDouble(row) / 2, mbps.applyAsDouble(row) / 2});
    return Studies.of(
            new Scripted(SECTOR, Scripted.onePoint(0)).maxLoad(maxLoad), Optional.of(counters))
        .recommendedRules();
  }

  private static boolean between(int row, int from, int to) {
    return Math.floorMod(row - from, 24) < Math.floorMod(to - from, 24);
  }

  @Test
  void theWindowIsTheLongestQuietTimeAndTheThresholdsLeaveHeadroom() {
    List<ShutdownRule> rules =
        rules(2, HOUR_MS, 0.5, row -> between(row, 22, 5) || between(row, 12, 15) ? 15 : 16);
    assertThat(rules.get(1).window().from()).isEqualTo("22:00");
    assertThat(rules.get(1).window().to()).isEqualTo("05:00");
    // At a load of 0.3 on both, sleep leaves 0.4 on the lower: four fifths of the limit.
    assertThat(rules.get(1).own().load()).isEqualTo(0.3);
    assertThat(rules.get(1).covering().load()).isEqualTo(0.3);
    assertThat(rules.get(1).waking().load()).isEqualTo(0.5);
    assertThat(rules.get(0).own().load()).isZero();
  }

  @Test
  void theRunsOwnTrafficIsNotSeen() {
    ShutdownRule rule = rules(1, HOUR_MS, 1, row -> row < 0 && between(row, 22, 5) ? 0 : 40).get(1);
    assertThat(rule.window().from()).isEqualTo("22:00");
    assertThat(rule.window().to()).isEqualTo("05:00");
  }

  @Test
  void anHourMustBeQuietOnFourDaysOfFive() {
    ShutdownRule rule =
        rules(
                5,
                HOUR_MS,
                1,
                row -> between(row, 1, 6) && row != -23 && row != -19 && row != -43 ? 21 : 22)
            .get(1);
    assertThat(rule.window().from()).isEqualTo("01:00");
    assertThat(rule.window().to()).isEqualTo("05:00");
    assertThat(rule.waking().load()).as("the usual limit").isEqualTo(0.7);
  }

  @Test
  void lessThanAnHourIsNotWorthItAndOnlyFourWeeksCount() {
    assertThat(rules(1, HOUR_MS / 4, 1, row -> row >= -3 ? 0 : 40).get(1).own().load()).isZero();
    assertThat(rules(1, HOUR_MS / 4, 1, row -> row >= -4 ? 0 : 40).get(1).own().load())
        .isPositive();
    assertThat(rules(60, HOUR_MS, 1, row -> row >= -28 * 24 ? 0 : 40).get(1).own().load())
        .isPositive();
  }

  private static ShutdownRule.MuteLoads muteLoads(Sketch cells) {
    Ledger idle = new Ledger(-24 * HOUR_MS, HOUR_MS, row -> Sets.of(0, 1), row -> new double[2]);
    return Studies.of(new Scripted(cells.measured(30, 10), Scripted.onePoint(0)), Optional.of(idle))
        .recommendedRules()
        .get(1)
        .muting();
  }

  private static Mode muting(double fixedRatio, double loadRatio) {
    return Mode.muted(fixedRatio, loadRatio, 0.5, 0.5, 0.5, 0, 0);
  }

  private static Sketch upperMutes(Mode muting) {
    return new Sketch().cell("a1", 0).cell("a2", 1).mutes(muting);
  }

  /** A cell draws 100 W, and 50 W more at full load. Muted, it has half of its capacity. */
  @Test
  void aCellStaysMutedUpToTheLoadAtWhichThatStopsPaying() {
    // Muted at a load of 0.455 it draws 90.9 + 45 × 0.455 W, as it would unmuted at half that load.
    // It mutes below four fifths of that half.
    assertThat(muteLoads(upperMutes(muting(0.909, 0.9))))
        .isEqualTo(new ShutdownRule.MuteLoads(0.18, 0.45));
    // Here it would pay at any load, so the limit of 0.7 decides.
    assertThat(muteLoads(upperMutes(muting(0.5, 0.9))))
        .isEqualTo(new ShutdownRule.MuteLoads(0.28, 0.7));
    assertThat(muteLoads(upperMutes(muting(1, 0.4))))
        .isEqualTo(new ShutdownRule.MuteLoads(0.28, 0.7));
  }

  @Test
  void aSharedRadiosSavingCountsInEqualParts() {
    Mode muting = muting(0.909, 0.9);
    Sketch cells = new Sketch().radio(40, 0, Switching.FREE);
    cells.cell("a1", 0).on(0, 0).mutes(muting).cell("a2", 1).on(0, 0).mutes(muting);
    // Half of the radio's 3.64 W and the cell's 9.1 W pay for a load of 0.546, at 20 W more.
    assertThat(muteLoads(cells)).isEqualTo(new ShutdownRule.MuteLoads(0.21, 0.54));
  }

  @Test
  void aCellThatGainsNothingNeverMutes() {
    assertThat(muteLoads(upperMutes(muting(1, 0.5)))).isEqualTo(ShutdownRule.MuteLoads.NEVER);
    assertThat(muteLoads(new Sketch().cell("a1", 0).cell("a2", 1)))
        .isEqualTo(ShutdownRule.MuteLoads.NEVER);
  }

  @Test
  void itNeedsAWholeDay() {
    assertThat(Recommendation.hasHistory(new Ledger(-24 * HOUR_MS, HOUR_MS, null, null))).isTrue();
    assertThat(Recommendation.hasHistory(new Ledger(-23 * HOUR_MS, HOUR_MS, null, null))).isFalse();
  }
}
