package org.lowtide.optimizer.internal.sleep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.LoneCells;

/**
 * Sleep-only searches on estimates that were made for another network, and must mend by the truth.
 */
class WrongEstimatesTest {
  private static Plan plan(RadioNetwork network, RadioNetwork estimated, double... demandMbps) {

    CheckedPlan checked =
        CheckedPlan.obtain(
            new Unproven(estimated, 1000),
            Request.first(network, demandMbps, CoverageRule.NONE),
            "period");
    assertThat(checked.feasible()).isTrue();
    return checked.plan();
  }

  /**
   * One point hears six cells, each on a carrier of its own. Each draws 100 W more than the last.
   */
  private static RadioNetwork sector(double... snr) {
    Sketch sketch = new Sketch();
    IntStream.range(0, 6).forEach(b -> sketch.cell("a" + b, b).draws(100 + 100 * b, 0, 0));
    return sketch.point(snr).network();
  }

  private static RadioNetwork evenSector(double snr) {
    return sector(Vectors.of(6, b -> snr));
  }

  /** Each cell really gives 20 Mbit/s. */
  @ParameterizedTest
  @CsvSource({"7, 21, 2", "15, 21, 2", "1023, 21, 2", "1023, 45, 3", "1023, 19, 1"})
  void trueRatesHaveTheLastWord(double estimatedSnr, double mbps, int cells) {
    Plan plan = plan(evenSector(3), evenSector(estimatedSnr), mbps);
    assertThat(plan.awake().cardinality()).isEqualTo(cells);
  }

  /**
   * The first cell gives 20 Mbit/s, not 30. The second makes up for it at 200 W, the last at 600.
   */
  @Test
  void aSmallErrorIsMendedByTheCheapestCellAndNotTheNearest() {
    Plan plan = plan(sector(3, 3, 3, 3, 3, 7), evenSector(7), 25);
    assertThat(plan.awake()).isEqualTo(Sets.of(0, 1));
  }

  /** No correction reaches from 100 Mbit/s down to 20. Only the fourth cell's 30 make up the 45. */
  @Test
  void aWildErrorIsMendedByTheNearestCell() {
    Plan plan = plan(sector(3, 1, 1, 7, 1, 1), evenSector(1023), 45);
    assertThat(plan.awake()).isEqualTo(Sets.of(0, 3));
  }

  private static RadioNetwork loneCells(double snr) {
    return LoneCells.of(20, snr, cell -> cell.mutes(3.0 / 7, 0, 0));
  }

  /** A muted cell seems to give 40 Mbit/s, and gives 20. */
  @Test
  void onlyTheCellsThatReallyFallShortAreUnmuted() {
    double[] mbps = Vectors.of(20, k -> k % 2 == 0 ? 19 : 21);
    Plan plan = plan(loneCells(7), loneCells(35), mbps);
    assertThat(plan.muted()).isEqualTo(Sets.where(20, b -> b % 2 == 0));
  }
}
