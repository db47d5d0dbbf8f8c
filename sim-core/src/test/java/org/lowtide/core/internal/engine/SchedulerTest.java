package org.lowtide.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;

class SchedulerTest {
  private static Scheduler scheduler(
      RadioNetwork network, boolean loadCoupled, int[] cells, Plan.Link... links) {
    return new Scheduler(
        network,
        Plan.of(Sets.of(cells), List.of(new Plan.Pattern(cells, 1, List.of(links))))
            .withWorstCaseRates(),
        Sets.of(cells),
        loadCoupled);
  }

  @Test
  void aSleepingCellDoesNotInterfereWhateverThePlanAssumed() {
    Scheduler scheduler =
        scheduler(
            Networks.steady(new double[] {15, 1000}), false, new int[] {0}, new Plan.Link(0, 0, 1));
    scheduler.carry(new double[] {10});
    assertThat(scheduler.cellLoad).containsExactly(new double[] {0.25, 0}, within(1e-12));
  }

  @Test
  void trafficIsSplitAsPlanned() {
    // Each cell has an SINR of 1/2 at the point.
    Scheduler scheduler =
        scheduler(
            Networks.steady(new double[] {1, 1}),
            false,
            new int[] {0, 1},
            new Plan.Link(0, 0, 0.6),
            new Plan.Link(1, 0, 0.2));
    scheduler.carry(new double[] {2});
    assertThat(scheduler.cellServedMbps).containsExactly(new double[] {1.5, 0.5}, within(1e-12));
  }

  @Test
  void spareSpectrumGoesToShortPointsEvenUnplannedOnesAndTheRestIsUnmet() {
    // 20 and 40 Mbit/s over the whole band. The second point was estimated at zero.
    Scheduler scheduler =
        scheduler(
            Networks.steady(new double[] {3}, new double[] {15}),
            false,
            new int[] {0},
            new Plan.Link(0, 0, 0.25));
    scheduler.carry(new double[] {12, 20});
    assertThat(scheduler.cellLoad[0]).isCloseTo(1, within(1e-12));
    assertThat(scheduler.pointUnmetMbps).containsExactly(new double[] {2, 0}, within(1e-12));
    assertThat(scheduler.cellUnmetMbps[0]).isCloseTo(2, within(1e-12));
  }

  @Test
  void interferenceCanFollowTheNeighboursLoad() {
    // The second cell runs at a quarter load, so the first's SINR is 6 / (1 + 4 / 4) = 3.
    RadioNetwork network = Networks.steady(new double[] {6, 4}, new double[] {0, 15});
    Scheduler scheduler =
        scheduler(network, true, new int[] {0, 1}, new Plan.Link(0, 0, 1), new Plan.Link(1, 1, 1));
    scheduler.carry(new double[] {10, 10});
    assertThat(scheduler.cellLoad).containsExactly(new double[] {0.5, 0.25}, within(1e-9));
  }
}
