package org.lowtide.core.internal.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CanonicalOrder;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Sketch;

/** An SINR of 1, 3 or 15 gives 10, 20 or 40 Mbit/s. */
class TwinSharesTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  private static double[] unmet(Response response) {
    return Vectors.of(response.network().pointCount(), response::unmetMbps);
  }

  private static double[] shares(Response response) {
    return response.plan("").patterns().stream()
        .flatMap(pattern -> pattern.links().stream())
        .mapToDouble(Plan.Link::share)
        .toArray();
  }

  private static Response carry(RadioNetwork network, List<Plan.Pattern> patterns, double... mbps) {
    Plan plan = Plan.of(Sets.where(network.cellCount(), b -> true), patterns);
    Response response = Response.of(network, plan, plan.awake());
    response.carry(mbps, Response.EXACTLY);
    return response;
  }

  /** The better link takes half of the band. The other half carries 10 of the twins' 40 Mbit/s. */
  @Test
  void aFullCellGivesTwinsTheSamePartOfTheirDemands() {
    RadioNetwork network =
        CanonicalOrder.applyTo(new Sketch().cell("a", 0).point(3).point(3).point(15).network());
    Response response = UncoordinatedResponse.to(network, Sets.of(0), new double[] {8, 32, 20});
    assertThat(unmet(response)).containsExactly(new double[] {6, 24, 0}, CLOSE);
    assertThat(shares(response)).containsExactly(new double[] {0.1, 0.4, 0.5}, CLOSE);
  }

  /** The first carrier leaves 4 and 16 Mbit/s. Half of that overflows to the poor second one. */
  @Test
  void soDoesTheCarrierThatTheyOverflowTo() {
    RadioNetwork network =
        CanonicalOrder.applyTo(
            new Sketch().cell("a", 0).cell("b", 1).point(15, 1).point(15, 1).network());
    Response response = UncoordinatedResponse.to(network, Sets.of(0, 1), new double[] {12, 48});
    assertThat(unmet(response)).containsExactly(new double[] {2, 8}, CLOSE);
    assertThat(shares(response)).containsExactly(new double[] {0.2, 0.8, 0.2, 0.8}, CLOSE);
  }

  /** The plan gives 12 Mbit/s, and 8 more are idle. So each loses a third of its demand. */
  @Test
  void twinsShareAShortfallWhateverWasPlannedForEach() {
    RadioNetwork network =
        CanonicalOrder.applyTo(new Sketch().cell("a", 0).point(3).point(3).point(3).network());
    List<Plan.Link> links =
        List.of(new Plan.Link(0, 0, 0.1), new Plan.Link(0, 1, 0.1), new Plan.Link(0, 2, 0.4));
    Response response =
        carry(network, List.of(new Plan.Pattern(new int[] {0}, 1, links)), 6, 21, 3);
    assertThat(unmet(response)).containsExactly(new double[] {2, 7, 1}, CLOSE);
    assertThat(shares(response)).containsExactly(new double[] {0.2, 0.7, 0.1}, CLOSE);
  }

  /** Traffic beyond a plan would go to the better link, which is a's. */
  @Test
  void aTwinUsesTheShareThatWasPlannedForAnother() {
    RadioNetwork network =
        CanonicalOrder.applyTo(
            new Sketch().cell("a", 0).cell("b", 1).point(15, 3).point(15, 3).network());
    List<Plan.Link> onB = List.of(new Plan.Link(1, 0, 0.5), new Plan.Link(1, 1, 0));
    Response response =
        carry(
            network,
            List.of(
                new Plan.Pattern(
                    new int[] {0}, 1, List.of(new Plan.Link(0, 0, 0), new Plan.Link(0, 1, 0))),
                new Plan.Pattern(new int[] {1}, 1, onB)),
            0,
            10);
    assertThat(response.scheduledLoads()).containsExactly(new double[] {0, 0.5}, CLOSE);
    response.carry(new double[] {0, 0}, Response.EXACTLY);
    assertThat(response.scheduledLoads()).containsExactly(0, 0);
    response.carry(new double[] {4, 10}, Response.EXACTLY);
    assertThat(response.scheduledLoads()).containsExactly(new double[] {0.1, 0.5}, CLOSE);
  }

  /** Each cell has half of the band, which carries 10 Mbit/s. */
  @Test
  void twinsThatAPlanPutsOnDifferentCellsShareNothing() {
    RadioNetwork network =
        CanonicalOrder.applyTo(
            new Sketch().cell("a", 0).cell("b", 0).point(3, 3).point(3, 3).network());
    List<Plan.Pattern> patterns =
        List.of(
            new Plan.Pattern(new int[] {0}, 0.5, List.of(new Plan.Link(0, 0, 0.1))),
            new Plan.Pattern(new int[] {1}, 0.5, List.of(new Plan.Link(1, 1, 0.1))));
    assertThat(unmet(carry(network, patterns, 8, 14))).containsExactly(new double[] {0, 4}, CLOSE);
  }

  @Test
  void twinsThatAreServedOrIdleLackNothingBesideAPointThatIsShort() {
    RadioNetwork network =
        CanonicalOrder.applyTo(new Sketch().cell("a", 0).point(15).point(15).point(1).network());
    Response response = UncoordinatedResponse.to(network, Sets.of(0), new double[] {0, 20, 9});
    assertThat(unmet(response)).containsExactly(new double[] {0, 0, 4}, CLOSE);
  }
}
