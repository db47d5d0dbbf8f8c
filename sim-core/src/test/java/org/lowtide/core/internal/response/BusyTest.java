package org.lowtide.core.internal.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Sketch;

/** The formula for what downloads get and keep busy, worked out by hand. */
class BusyTest {
  private static final Offset<Double> CLOSE = within(1e-7);

  private static Plan.Pattern whole(int cell, Plan.Link... links) {
    return new Plan.Pattern(new int[] {cell}, 1, List.of(links));
  }

  private static Response carry(RadioNetwork network, List<Plan.Pattern> patterns, double... mbps) {
    Plan plan = Plan.of(Sets.where(network.cellCount(), b -> true), patterns);
    Response response = Response.of(network, plan, plan.awake());
    assertThat(response.carry(mbps, Response.EXACTLY)).isEqualTo(Settling.SETTLED);
    return response;
  }

  private final Sketch pair = new Sketch().cell("a", 0).cell("b", 1).point(15, 3);
  private final List<Plan.Pattern> both =
      List.of(whole(0, new Plan.Link(0, 0, 1)), whole(1, new Plan.Link(1, 0, 0)));

  @Test
  void aLinkThatGivesSpeedIsKeptBusy() {
    Response response = carry(pair.network(), both, 10);
    assertThat(response.speedMbps(0)).isCloseTo(30 + 20, CLOSE);
    assertThat(response.loads()).containsExactly(new double[] {1 / 6.0, 1 / 6.0}, CLOSE);
    assertThat(response.cellServedMbps()).containsExactly(new double[] {20 / 3.0, 10 / 3.0}, CLOSE);
    response.carry(new double[] {54}, Response.EXACTLY);
    assertThat(response.loads()).as("with a full").containsExactly(new double[] {0.9, 0.9}, CLOSE);
    response.carry(new double[] {70}, Response.EXACTLY);
    assertThat(response.loads()).as("no speed").containsExactly(new double[] {1, 1}, CLOSE);
    response.carry(new double[] {0}, Response.EXACTLY);
    assertThat(response.loads()).containsExactly(0, 0);
  }

  @Test
  void aCarrierWithoutALinkGivesNothingAndStaysIdle() {
    Response response = carry(pair.network(), List.of(both.get(0), whole(1)), 10);
    assertThat(response.speedMbps(0)).isCloseTo(30, CLOSE);
    assertThat(response.loads()).containsExactly(new double[] {0.25, 0}, CLOSE);
  }

  @Test
  void aLinkWithoutARateKeepsNothingBusy() {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 1).point(15, 1e-12).network();
    assertThat(carry(network, both, 10).loads()).containsExactly(new double[] {0.25, 0}, CLOSE);
  }

  @Test
  void aPoorCarrierIsBusyWithoutCoordinationToo() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).point(15, 1).point(0, 3).network();
    Response response = UncoordinatedResponse.to(network, Sets.of(0, 1), new double[] {10, 10});
    // The speeds are 40 × 3/4 + 10 / 2 and 20 / 2, so b has 2/7 + 1 downloads.
    assertThat(response.loads()).containsExactly(new double[] {2 / 9.0, 9 / 16.0}, CLOSE);
  }

  @Test
  void interferenceFollowsWhatIsBusyAndNotWhatWasPlanned() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 1)
            .cell("c", 1)
            .point(15, 3, 0)
            .point(0, 6, 30)
            .loadCoupled()
            .network();
    Plan.Pattern shared =
        new Plan.Pattern(
            new int[] {1, 2}, 1, List.of(new Plan.Link(1, 0, 0), new Plan.Link(2, 1, 1)));
    // b is busy for a sixth of the time, so the second point's SINR is 30 / (1 + 1).
    assertThat(carry(network, List.of(both.get(0), shared), 10, 10).speedMbps(1))
        .isCloseTo(30, CLOSE);
  }

  @Test
  void twoCellsOfOneDownloadJamEachOtherHoweverLightTheLoad() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 0).point(6, 1).loadCoupled().network();
    List<Plan.Link> links = List.of(new Plan.Link(0, 0, 1), new Plan.Link(1, 0, 0));
    assertThat(
            carry(network, List.of(new Plan.Pattern(new int[] {0, 1}, 1, links)), 1e-9)
                .speedMbps(0))
        .isCloseTo(20 + 10 * Math.log(8 / 7.0) / Math.log(2), CLOSE);
  }

  @Test
  void aTerminalWithOneCarrierKeepsOneBusyAtATime() {
    // Downloads take a until it is as slow as b, though the plan has them all on b.
    List<Plan.Pattern> onB =
        List.of(whole(0, new Plan.Link(0, 0, 0)), whole(1, new Plan.Link(1, 0, 1)));
    Response response = carry(pair.terminalCarriers(1).network(), onB, 10);
    assertThat(response.loads()).containsExactly(new double[] {0.25, 0}, CLOSE);
    assertThat(response.speedMbps(0)).isCloseTo(30, CLOSE);
    response = UncoordinatedResponse.to(pair.network(), Sets.of(0, 1), new double[] {30});
    assertThat(response.loads()).containsExactly(new double[] {0.625, 0.25}, CLOSE);
    assertThat(response.speedMbps(0)).isCloseTo(15, CLOSE);
    Behaviour two = new Behaviour(false, Map.of(), 2);
    double[] shares = {0, 1, 0};
    two.shareOfDownloads(new double[] {1, 10, 2}, shares);
    assertThat(shares).containsExactly(new double[] {0.2, 1, 0.8}, CLOSE);
    shares = new double[3];
    two.shareOfDownloads(new double[] {0, 10, 0}, shares);
    assertThat(shares).containsExactly(new double[] {0.5, 1, 0.5}, CLOSE);
  }

  @Test
  void trafficWithASecondCellInThePatternGivesWay() {
    // The first point has r from each cell and needs r, which is planned on b. The second has only
    // b.
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 0).point(1, 1).point(0, 15).network();
    double r = 10 * Math.log(1.5) / Math.log(2);
    List<Plan.Link> links =
        List.of(new Plan.Link(0, 0, 0.25), new Plan.Link(1, 0, 0.75), new Plan.Link(1, 1, 0.25));
    Response response =
        carry(network, List.of(new Plan.Pattern(new int[] {0, 1}, 1, links)), r, 10);
    // Its traffic drifts until both cells have 3/8 idle. Of its 3/8 on b, a third then gives way.
    assertThat(response.speedMbps(0)).isCloseTo(0.75 * r, CLOSE);
    assertThat(response.speedMbps(1)).isCloseTo(40 * (3 / 8.0 + 1 / 8.0), CLOSE);
    assertThat(response.sureMbps(1, 100)).as("the plan's own shares fill b").isZero();
    response.carry(new double[] {r / 8, 10}, Response.EXACTLY);
    assertThat(response.speedMbps(1)).as("all has drifted to a").isCloseTo(30, CLOSE);
    assertThat(response.sureMbps(1, 9)).isEqualTo(9);
  }

  @Test
  void trafficDriftsIntoSpareSpectrumThatAnotherPointCountedOn() {
    // The plan keeps the first point on b, and a for the second. Both carriers give the first 40.
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).point(15, 15).point(15, 0).network();
    Response response =
        carry(
            network,
            List.of(
                whole(0, new Plan.Link(0, 0, 0), new Plan.Link(0, 1, 1)),
                whole(1, new Plan.Link(1, 0, 1))),
            32,
            8);
    assertThat(response.speedMbps(0)).isCloseTo(40, CLOSE);
    assertThat(response.speedMbps(1)).isCloseTo(20, CLOSE);
    assertThat(response.sureMbps(1, 25)).isCloseTo(20, CLOSE);
  }

  @Test
  void whatWasCarriedBeforeHasNoBearing() {
    Sketch sketch =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .cell("c", 0)
            .cell("d", 1)
            .point(3, 2, 1, 1)
            .point(0, 15, 4, 7)
            .point(0, 9, 0, 0)
            .terminalCarriers(1);
    List<Plan.Link> links =
        List.of(
            new Plan.Link(0, 0, 0.1),
            new Plan.Link(1, 0, 0.3),
            new Plan.Link(2, 0, 0.1),
            new Plan.Link(1, 1, 0.3),
            new Plan.Link(2, 1, 0),
            new Plan.Link(1, 2, 0.2));
    List<Plan.Pattern> plan =
        List.of(
            new Plan.Pattern(new int[] {0, 1, 2}, 1, links),
            whole(3, new Plan.Link(3, 0, 0), new Plan.Link(3, 1, 0.5)));
    Response fresh = carry(sketch.network(), plan, 8, 25, 3);
    Response used = carry(sketch.network(), plan, 12, 20, 6);
    assertThat(used.weightedSpeed()).isNotEqualTo(fresh.weightedSpeed());
    used.loads();
    used.carry(new double[] {8, 25, 3}, Response.EXACTLY);
    assertThat(used.cellServedMbps()).containsExactly(fresh.cellServedMbps());
    assertThat(used.loads()).containsExactly(fresh.loads());
    assertThat(used.weightedSpeed()).isEqualTo(fresh.weightedSpeed());
  }

  @Test
  void nothingGivesWayToAPointThatHasBothCellsToo() {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 0).point(1, 1).point(1, 1).network();
    double r = 10 * Math.log(1.5) / Math.log(2);
    List<Plan.Link> links =
        List.of(
            new Plan.Link(0, 0, 0),
            new Plan.Link(1, 0, 1),
            new Plan.Link(0, 1, 1),
            new Plan.Link(1, 1, 0));
    Response response = carry(network, List.of(new Plan.Pattern(new int[] {0, 1}, 1, links)), 2, 3);
    assertThat(response.speedMbps(0)).as("one queue").isCloseTo(2 * r - 5, CLOSE);
  }
}
