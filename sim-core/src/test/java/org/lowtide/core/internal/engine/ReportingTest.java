package org.lowtide.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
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
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .switches(new Switching(0, 30, 0, 0, false))
            .measured(10, 10);
    SleepStates cells = new SleepStates(network, ms -> 0);
    CellStates asleep = CellStates.of(new BitSet());
    cells.start(asleep);
    cells.switchTo(CellStates.of(Sets.of(0, 1)), 100);
    Plan plan = Plans.ofStates(cells.states());

    Handover apart = Handover.of(false, plan, network, cells, 100);
    assertThat(apart.timesMs()).containsExactly(100, 130);
    assertThat(LongStream.of(100, 110, 130).filter(apart::isDue)).containsExactly(100L, 130L);
    assertThat(LongStream.of(100, 110, 130).filter(apart::isOver)).containsExactly(130L);
    assertThat(apart.applied(asleep, 100).awake()).isEqualTo(Sets.of(0));
    assertThat(Handover.of(true, plan, network, cells, 100).timesMs()).containsExactly(130);
  }
}
