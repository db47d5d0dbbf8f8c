package org.lowtide.optimizer.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

class SiteBySiteTest {
  /** Keeps the first cell of each set to be covered, and wakes the next for over 5 Mbit/s. */
  private static Plan script(PlanRequest given) {
    Request request = (Request) given;
    assertThat(request.network().pointCount()).isIn(4, 2);
    BitSet awake =
        Sets.where(
            request.network().cellCount(), b -> b % 2 == 1 && request.demandMbps()[b / 2] > 5);
    request.service().coverage().forEach(set -> awake.set(set[0]));
    return Plans.ofStates(awake);
  }

  @Test
  void eachGroupOfSectorsPlansForItsOwnDemandAndCoverage() {
    Sketch sketch = new Sketch();
    Stream.of("a", "b", "c", "d", "e", "f").forEach(id -> sketch.cell(id + 1, 0).cell(id + 2, 1));
    RadioNetwork network = sketch.measured(Vectors.of(12, b -> 10));
    Request request =
        Request.first(
            network,
            new double[] {1, 9, 1, 1, 1, 9},
            CoverageRule.of(new int[][] {{0, 1}, {8, 9}}));
    try (Strategy parts =
        new SiteBySite("s", network, () -> Networks.strategy("s", SiteBySiteTest::script), 2)) {
      assertThat(parts.plan(request).awake()).isEqualTo(Sets.of(0, 3, 8, 11));
    }
  }
}
