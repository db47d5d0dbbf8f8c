package org.lowtide.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.state.SleepStates;
import org.lowtide.core.testing.Sketch;

class ReportingTest {
  /** Rows end at 20, 80, 140 and so on. */
  @Test
  void aRowIsKnownAfterTheStepInWhichItEnds() {
    Reporting rows = new Reporting(20, 60);
    assertThat(LongStream.of(0, 20, 79, 80).map(rows::rowStartMs))
        .containsExactly(-40L, 20L, 20L, 80L);
    assertThat(IntStream.range(0, 8).filter(step -> rows.follows(step, 20)))
        .containsExactly(0, 3, 6);
  }

  @Test
  void aReportIsTheMeanOfItsStepsAndAPlanSeesOnlyWhatWasReported() {
    LoadReports reports = new LoadReports(1);
    reports.addStep(new double[] {0.25});
    reports.addStep(new double[] {0.75});
    assertThat(reports.report()).containsExactly(0.5);
    reports.addStep(new double[] {1});
    assertThat(reports.meanSincePlan()).containsExactly(0.5);
  }

  @Test
  void eachIslandChangesOverOnceItsOwnCellsAreReady() {
    Switchover plans = orderedAt100(Plans.ofStates(new BitSet()));
    assertThat(plans.dueMs()).containsExactly(100, 130);
    assertThat(plans.handOver(100)).isTrue();
    assertThat(plans.running().awake()).isEqualTo(Sets.of(0));
    assertThat(plans.latest().awake()).isEqualTo(Sets.of(0, 1));
    assertThat(plans.handOver(110)).isFalse();
    assertThat(plans.handOver(130)).isTrue();
    assertThat(plans.running().awake()).isEqualTo(Sets.of(0, 1));
    assertThat(plans.dueMs()).isEmpty();
  }

  @Test
  void aPlanWithPatternsIsLeftAllAtOnceAndAnOutageVoidsTheNext() {
    Switchover plans = orderedAt100(Plan.of(new BitSet(), List.of()));
    assertThat(plans.dueMs()).containsExactly(130);
    plans.setFailed(Sets.of(1));
    assertThat(plans.handOver(130)).isFalse();
    assertThat(plans.latest().awake().isEmpty()).isTrue();
  }

  /** Two cells sleep under a first plan, and are then told to wake. The second takes 30 ms. */
  private static Switchover orderedAt100(Plan first) {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .switches(new Switching(0, 30, 0, 0, false))
            .measured(10, 10);
    List<CellStates> metered = new ArrayList<>();
    Switchover plans =
        new Switchover(network, new SleepStates(network, ms -> 0), (from, to) -> metered.add(to));
    plans.order(first, 0, false);
    plans.handOver(0);
    plans.order(Plans.ofStates(Sets.of(0, 1)), 100, false);
    assertThat(metered).containsExactly(CellStates.of(Sets.of(0, 1)));
    return plans;
  }
}
