package org.lowtide.importing.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Sets;

/** Powers stand in the order idle, dormancy, each cell's shutdown, and each cell's load. */
class PowersTest {
  private static final Powers PRIOR = new Powers(new double[] {100, 40, 10, 10, 50, 50});

  private static RadioFit fit(BitSet fitted, double... watts) {
    return new RadioFit(new Powers(watts), fitted);
  }

  private static void assertWatts(RadioFit fit, double... watts) {
    assertThat(fit.powers().watts()).containsExactly(watts, within(1e-9));
  }

  /** The first cell is awake throughout, and fully so for a quarter of the row. */
  @Test
  void aRadioIsMutedWhileNoneOfItsCellsIsFullyAwake() {
    assertThat(Powers.mutedFactors(new double[] {1, 0.5}, new double[] {0.75, 0.125}))
        .containsExactly(0.625, 0, 0.125, -0.5, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"4.9, false", "5, true", "20000, true", "20001, false"})
  void aRadioIdlesAtFiveWattsToTwentyKilowatts(double idleW, boolean likely) {
    assertThat(new Powers(new double[] {idleW, 0, 0, 0}).hasLikelyIdle()).isEqualTo(likely);
  }

  @Test
  void aSleepAtAlmostNoPowerWasAPowerCut() {
    RadioFit cut = fit(Sets.of(0, 1), 200, 198, 60, 60, 0, 0).withoutCuts(PRIOR);
    assertWatts(cut, 200, 80, 40, 40, 0, 0);
    assertThat(cut.fitted()).isEqualTo(Sets.of(0));
    assertWatts(
        fit(Sets.of(0, 1), 200, 197, 60, 60, 0, 0).withoutCuts(PRIOR), 200, 197, 60, 60, 0, 0);
    assertWatts(fit(Sets.of(0), 200, 198, 60, 60, 0, 0).withoutCuts(PRIOR), 200, 198, 60, 60, 0, 0);
  }

  /** By the prior, a radio whose dormancy saves 80 W idles at 200. */
  @Test
  void underASitesMeterARadioIdlesAtWhatItsDormancyNeeds() {
    assertWatts(
        fit(Sets.of(0, 1, 4), 900, 80, 0, 0, 7, 0).withoutOverhead(PRIOR), 200, 80, 20, 20, 7, 100);
    assertWatts(
        fit(Sets.of(0), 900, 360, 90, 90, 0, 0).withoutOverhead(PRIOR), 100, 40, 10, 10, 50, 50);
  }

  @Test
  void shutdownsSaveNoMoreThanDormancyAndThatNoMoreThanAll() {
    assertWatts(
        fit(Sets.of(0, 1, 2, 3), 100, 120, 150, 50, 0, 0).reconciled(), 100, 100, 75, 25, 0, 0);
    assertWatts(fit(Sets.of(0, 1, 2), 100, 60, 45, 30, 0, 0).reconciled(), 100, 60, 45, 15, 0, 0);
  }

  /** With its thriftier cell alone on air the radio draws 160 + 10 W, and half of that muted. */
  @Test
  void aDormantRadioDrawsNoMoreThanWithOneMutedCell() {
    assertWatts(
        fit(Sets.of(0), 200, 50, 30, 10, 0, 0).noDearerThanMuted(0.5), 200, 115, 30, 10, 0, 0);
  }
}
