package org.lowtide.core.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.testing.Sketch;

class TransitionsTest {
  private static final Switching CELL = new Switching(600, 2000, 90_000, 120_000, false);
  private static final RadioNetwork SITE =
      new Sketch()
          .radio(200, 40, new Switching(3000, 30_000, 0, 0, false))
          .cell("a1", 0)
          .on(0, 0)
          .switches(CELL)
          .cell("a2", 1)
          .on(0, 0)
          .switches(CELL)
          .cell("b", 0)
          .pinned()
          .point(1, 1, 1)
          .network();
  private static final Transitions TRANSITIONS = new Transitions(SITE);

  private final SleepStates states = new SleepStates(SITE, timeMs -> timeMs / 1_000_000);

  @Test
  void aRadiosSwitchIsPutDownToTheCellsThatCauseIt() {
    assertThat(TRANSITIONS.energyJ(Sets.of(), Sets.of(0))).containsExactly(3600, 0, 0);
    assertThat(TRANSITIONS.energyJ(Sets.of(0, 1), Sets.of())).containsExactly(2100, 2100, 0);
    assertThat(TRANSITIONS.energyJ(Sets.of(0), Sets.of(1))).containsExactly(600, 600, 0);
  }

  @Test
  void aCellWaitsForItsDormantRadioButNotForOneThatIsAwake() {
    states.switchTo(CellStates.of(Sets.of(0)), 1000);
    assertThat(states.readyMs(new int[] {0})).isEqualTo(31_000);
    assertThat(states.at(30_999).ready()).isEqualTo(Sets.of());
    assertThat(states.at(31_000).ready()).isEqualTo(Sets.of(0));
    states.switchTo(CellStates.of(Sets.of(0, 1)), 40_000);
    assertThat(states.readyMs(new int[] {0, 1})).isEqualTo(42_000);
  }

  @Test
  void eachRuleThatBindsACellHasItsName() {
    states.start(CellStates.of(Sets.of(0, 2)));
    assertThat(TRANSITIONS.obstacle(states.at(0), 0, false)).isEmpty();
    states.switchTo(CellStates.of(Sets.of(1, 2)), 0);
    assertThat(TRANSITIONS.obstacle(states.at(119_999), 0, true)).contains("min_asleep");
    assertThat(TRANSITIONS.obstacle(states.at(119_999), 0, false)).isEmpty();
    assertThat(TRANSITIONS.obstacle(states.at(120_000), 0, true)).isEmpty();
    assertThat(TRANSITIONS.obstacle(states.at(89_999), 1, false)).contains("min_awake");
    assertThat(TRANSITIONS.obstacle(states.at(90_000), 1, false)).isEmpty();
    assertThat(TRANSITIONS.obstacle(states.at(0), 2, false)).contains("always_awake");
    states.setFailed(Sets.of(2));
    assertThat(TRANSITIONS.obstacle(states.at(0), 2, true)).contains("outage");
    assertThat(TRANSITIONS.obstacle(states.at(0), 2, false)).isEmpty();
    assertThat(states.at(0).unlocked())
        .isEqualTo(new NetworkState(Sets.of(1), Sets.of(1), Sets.of(), Sets.of(2), Sets.of(2)));
  }

  @Test
  void aRepairedCellIsAsleepAndMayWakeAtOnce() {
    states.switchTo(CellStates.of(Sets.of(0)), 0);
    states.setFailed(Sets.of(0));
    states.setFailed(Sets.of());
    assertThat(states.awake()).isEqualTo(Sets.of());
    assertThat(states.at(1).mustSleep()).isEqualTo(Sets.of());
  }

  @Test
  void aCellSleepsOnlyWhileItHasASwitchLeftToWakeWithThatDay() {
    RadioNetwork network =
        new Sketch().cell("a", 0).switches(Switching.FREE.cappedAt(3)).point(1).network();
    SleepStates capped = new SleepStates(network, timeMs -> timeMs / 1000);
    capped.switchTo(CellStates.of(Sets.of(0)), 1);
    assertThat(capped.at(2).mustBeAwake()).isEqualTo(Sets.of());
    capped.switchTo(CellStates.of(Sets.of()), 2);
    assertThat(capped.at(3).mustSleep()).isEqualTo(Sets.of());
    capped.switchTo(CellStates.of(Sets.of(0)), 3);
    assertThat(new Transitions(network).obstacle(capped.at(999), 0, false))
        .contains("max_switches_per_day");
    assertThat(capped.at(1000).mustBeAwake()).isEqualTo(Sets.of());
    capped.switchTo(CellStates.of(Sets.of()), 1000);
    assertThat(capped.at(1000).mustBeAwake()).isEqualTo(Sets.of());
    capped.switchTo(CellStates.of(Sets.of(0)), 1001);
    assertThat(capped.at(1002).mustBeAwake()).isEqualTo(Sets.of(0));
  }
}
