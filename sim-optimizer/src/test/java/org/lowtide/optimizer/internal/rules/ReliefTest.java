package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.problem.Units;

/**
 * A point takes 8 of an awake cell's 10 Mbit/s, which costs 40 W. Two sleepers on other carriers
 * offer it 30 and 20 Mbit/s, so they would take over 3 / 4 and 2 / 3. A third is too weak.
 */
class ReliefTest {
  private UncoordinatedResponse response;

  private Relief withFirstSleeperAt(double watts) {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 1)
            .draws(watts, 0, 0)
            .cell("c", 2)
            .draws(40, 0, 0)
            .cell("d", 0)
            .draws(1, 0, 0)
            .point(1, 7, 3, 0.5)
            .network();
    double[] mbps = {8};
    response = UncoordinatedResponse.to(network, Sets.of(0), mbps);
    return new Relief(
        new Units(network), Request.first(network, mbps, CoverageRule.NONE).costs(), 0);
  }

  @Test
  void aWakingMayPayUpToTwiceThePowerThatItTakesOver() {
    assertThat(withFirstSleeperAt(59).mayPay(response, new int[] {1})).isTrue();
    assertThat(withFirstSleeperAt(61).mayPay(response, new int[] {1})).isFalse();
    assertThat(withFirstSleeperAt(61).mayPay(response, new int[] {3})).isFalse();
  }

  /** At 45 W the two offer the same for a watt. */
  @Test
  void helpersRankByWhatTheyTakeOverForAWatt() {
    assertThat(withFirstSleeperAt(44).helpers(response, new int[] {0}, Sets.of(1, 2, 3), 3))
        .containsExactly(1, 2);
    assertThat(withFirstSleeperAt(46).helpers(response, new int[] {0}, Sets.of(1, 2, 3), 3))
        .containsExactly(2, 1);
  }
}
