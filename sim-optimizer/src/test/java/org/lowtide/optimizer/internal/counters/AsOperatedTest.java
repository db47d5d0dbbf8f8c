package org.lowtide.optimizer.internal.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lowtide.core.PlanResult;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Logbook;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.testing.Ledger;
import org.lowtide.optimizer.testing.Studies;

class AsOperatedTest {
  private static final Switching LOCKED = new Switching(0, 0, 600_000, 600_000, false);

  private static Scripted run(Scripted script, List<BitSet> awake, double[]... traffic) {
    Ledger counters =
        new Ledger(
            0,
            Scripted.STEP_MS,
            row -> awake.get(Math.min(row, awake.size() - 1)),
            row -> traffic[row]);
    script.logbook(
        step ->
            List.of(
                new Logbook.Stretch(
                    step * Scripted.STEP_MS,
                    CellStates.of(awake.get(Math.min(step, awake.size() - 1))),
                    step < traffic.length
                        ? Vectors.of(2, b -> awake.get(step).get(b) ? traffic[step][b] : Double.NaN)
                        : new double[0])));
    return script
        .period(100)
        .run(Studies.of(script, Optional.of(counters)).create("as-operated", 1));
  }

  @Test
  void eachCellKeepsTheTrafficThatItReallyHadAndNoLockBindsIt() {
    RadioNetwork network =
        new Sketch().cell("a1", 0).cell("a2", 1).switches(LOCKED).measured(10, 40);
    Scripted run =
        run(
            new Scripted(network, Scripted.onePoint(12, 12, 5, 0)).forecast(3, 2),
            List.of(Sets.of(0, 1), Sets.of(0, 1), Sets.of(0), Sets.of(0, 1)),
            new double[] {8, 4},
            new double[] {1, 5},
            new double[] {4, 1},
            new double[] {0, 0});
    assertThat(run.awake()).containsExactly("a1 a2", "a1 a2", "a1", "a1 a2");
    assertThat(run.steps.get(0).loads()).containsExactly(new double[] {0.8, 0.1}, within(1e-9));
    assertThat(run.steps.get(1).loads()).containsExactly(new double[] {0.2, 0.25}, within(1e-9));
    assertThat(run.steps.get(2).loads()).containsExactly(new double[] {0.5, 0}, within(1e-9));
    assertThat(run.plans).extracting(PlanResult::powerW).containsExactly(245.0);
    assertThat(run.powersW()).containsExactly(new double[] {245, 222.5, 135, 200}, within(1e-9));
  }

  @Test
  void onARadioMapOnlyTheStatesAreRepeatedAndAFailedCellIsLeftOut() {
    RadioNetwork network = new Sketch().cell("a1", 0).cell("a2", 1).point(3, 3).network();
    Scripted run =
        run(
            new Scripted(network, Scripted.onePoint(8, 8, 8, 8)).outage(0, 210_000, 600_000),
            List.of(Sets.of(0), Sets.of(0), Sets.of(0, 1)));
    assertThat(run.awake()).containsExactly("a1", "a1", "a1 a2", "a1 a2");
    assertThat(run.steps.get(3).loads()).containsExactly(new double[] {0.1, 0.3}, within(1e-9));
    assertThat(run.plans).extracting(PlanResult::timeMs).containsExactly(0L, 210_000L);
  }
}
