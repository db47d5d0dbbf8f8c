package org.lowtide.importing.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/** Two cells on one radio, which idle at 230 W together and sleep at 40 W. The second can mute. */
class DoubtTest {
  private static final RadioNetwork NETWORK =
      new Sketch()
          .radio(60, 20, Switching.FREE)
          .cell("a1", 0)
          .on(0, 0)
          .cell("a2", 1)
          .draws(70, 30, 10)
          .on(0, 0)
          .mutes(0.5, 0, 0)
          .measured(20, 20);
  private final List<Doubt> doubts = Doubt.all(NETWORK, Optional.empty(), b -> true);

  @Test
  void withoutAMeterEachPowerHasTheRangeOfItsKind() {
    assertThat(doubts)
        .map(
            own ->
                String.format(
                    Locale.ROOT,
                    "%s %s %.1f %.1f %.1f",
                    own.kind(),
                    Arrays.toString(own.cells()),
                    own.lowW(),
                    own.watts(),
                    own.highW()))
        .containsExactly(
            "DORMANCY [0, 1] 57.5 190.0 225.4",
            "SHUTDOWN [0] 0.0 90.0 112.7",
            "LOAD [0] 25.0 50.0 100.0",
            "SHUTDOWN [1] 0.0 60.0 112.7",
            "LOAD [1] 15.0 30.0 60.0",
            "MUTING [1] 0.0 21.0 50.6",
            "MUTED_LOAD [1] 7.5 15.0 30.0",
            "MUTED_LOAD_RATIO [1] 7.5 15.0 30.0");
  }

  @Test
  void aMutedLoadErrsWithItsCellsLoadAndWithNoOtherCarriers() {
    List<String> groups = doubts.stream().map(own -> own.group(NETWORK)).toList();
    assertThat(groups.get(6)).isEqualTo(groups.get(4));
    assertThat(groups.stream().distinct()).hasSize(7);
  }

  /** The second cell is awake, muted and asleep, and then both sleep. */
  @Test
  void thePowersTimesTheirFactorsAreEachStepsChangeFromIdle() {
    Iterator<CellStates> states =
        List.of(
                CellStates.of(Sets.of(0, 1)),
                CellStates.of(Sets.of(0, 1)).withMuted(Sets.of(1)),
                CellStates.of(Sets.of(0)),
                CellStates.of(Sets.of()))
            .iterator();
    List<Double> changesW = new ArrayList<>();
    new Scripted(NETWORK, Scripted.onePoint(8, 8, 8, 0))
        .onStep(
            step ->
                changesW.add(
                    doubts.stream()
                        .limit(7)
                        .mapToDouble(own -> own.watts() * own.factor(step))
                        .sum()))
        .run(Networks.strategy("s", request -> Plans.ofStates(states.next())));
    assertThat(Vectors.of(4, changesW::get))
        .containsExactly(new double[] {10 + 6, 10 + 6 - 21, 20 - 60, -190}, within(1e-9));
  }

  /** Returns its kind, its source, and its low, used and high watts. */
  static String brief(Doubt doubt) {
    return String.format(
            Locale.ROOT,
            "%s %s %.1f %.1f %.1f",
            doubt.kind(),
            doubt.source(),
            doubt.lowW(),
            doubt.watts(),
            doubt.highW())
        .replace(".0", "");
  }
}
