package org.lowtide.core.internal.running;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.Behaviour;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

/** Holds the response that follows changes against the one that is worked out from scratch. */
class RunningResponseTest {
  private static final Offset<Double> CLOSE = within(1e-6);

  /**
   * Several carriers and radios without fading, with a bias, idle radiation and two lower modes.
   */
  private static RadioNetwork network(Random random, int cells) {
    int carriers = 1 + random.nextInt(3);
    Sketch sketch = new Sketch().radio(100, 30, Switching.FREE).bias("pico", 4 * random.nextInt(2));
    for (int b = 0; b < cells; b++) {
      sketch
          .cell("c" + b, b % carriers)
          .draws(50 + random.nextInt(50), random.nextInt(100), random.nextInt(20));
      sketch.tier(random.nextBoolean() ? "pico" : "macro").on(b < 3 ? 0 : -1, 0);
      sketch.mutes(0.5, 0, 0).mutes(new Mode(3, "low", 1, 0.25, 0.25, 1, 1, 0, 0, false));
    }
    for (int k = 0; k < 12; k++) {
      sketch.point(Vectors.of(cells, b -> Math.pow(10, 3 * Math.pow(random.nextDouble(), 2))));
    }
    return (random.nextInt(4) > 0 ? sketch.loadCoupled() : sketch)
        .idleRadiation(0.05 * random.nextInt(2))
        .network();
  }

  private static RunningResponse posed(
      RadioNetwork network,
      double[] demandMbps,
      double[] floorMbps,
      double maxLoad,
      CellStates start) {
    RunningResponse running = new RunningResponse(new Earshot(network));
    running.tolerate(1e-9);
    running.pose(demandMbps, floorMbps, maxLoad, new EnergyModel(network).steadyCosts());
    running.renew(start);
    return running;
  }

  private static RunningResponse allAwake(
      RadioNetwork network, double[] demandMbps, double... floorMbps) {
    return posed(
        network, demandMbps, floorMbps, 1, CellStates.of(network.cellCount(), b -> Mode.AWAKE));
  }

  private static double[] figures(RunningResponse running, RadioNetwork network) {
    return Stream.of(
            DoubleStream.of(
                running.costW(),
                running.weightedSpeed(),
                running.shortfall().unmetMbps(),
                running.shortfall().breachMbps()),
            IntStream.range(0, network.cellCount()).mapToDouble(running::load),
            IntStream.range(0, network.pointCount()).mapToDouble(running::speedMbps))
        .flatMapToDouble(own -> own)
        .toArray();
  }

  /** Makes some changes, of which some are cut short, and some undone. */
  private static void shake(
      RunningResponse running, RadioNetwork network, Random random, int depth) {
    for (int i = random.nextInt(5); i >= 0; i--) {
      int mark = running.mark();
      double[] before = figures(running, network);
      running.set(random.nextInt(network.cellCount()), random.nextInt(network.modeCount()));
      running.settle(random::nextBoolean);
      if (depth > 0) {
        shake(running, network, random, depth - 1);
      }
      if (random.nextBoolean()) {
        running.undo(mark);
        assertThat(figures(running, network)).containsExactly(before);
      }
    }
  }

  /**
   * The estimated rates are within half a per cent, and with them all else while no cell is nearly
   * full.
   */
  @Property(tries = 150, seed = "1")
  void afterAnyMovesItIsTheResponseFromScratch(@ForAll long seed) {
    Random random = new Random(seed);
    RadioNetwork network = network(random, 6 + random.nextInt(8));
    double[] demandMbps = Vectors.of(12, k -> 0.15 * random.nextInt(3));
    double[] floorMbps = Vectors.of(12, k -> demandMbps[k] > 0 ? 20 : 0);
    RunningResponse running = allAwake(network, demandMbps, floorMbps);
    for (int round = 0; round < 4; round++) {
      shake(running, network, random, 2);
      running.settle(() -> false);
      running.keep();
      CellStates states = running.states();
      assertThat(figures(running, network))
          .containsExactly(
              figures(posed(network, demandMbps, floorMbps, 1, states), network), within(1e-4));

      UncoordinatedResponse truth = UncoordinatedResponse.to(network, states, demandMbps);
      if (Arrays.stream(truth.loads()).allMatch(load -> load < 0.7)) {
        assertThat(running.costW())
            .isCloseTo(
                new EnergyModel(network).steadyCosts().totalW(states, truth.loads()),
                withinPercentage(0.5));
        assertThat(running.shortfall().unmetMbps()).isCloseTo(truth.unmetMbps(), CLOSE);
        for (int k = 0; k < 12; k++) {
          assertThat(running.speedMbps(k)).isCloseTo(truth.speedMbps(k), withinPercentage(2));
        }
      }
    }
  }

  /** The estimates of fading are rough, and 60 cells are more than a link follows. */
  @Property(tries = 20, seed = "2")
  void onceCorrectedItIsTheTrueResponse(@ForAll long seed) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.random(random, 60, 10, true).with(new Behaviour(true, Map.of()));
    double[] demandMbps = Vectors.of(10, k -> 0.3);
    RunningResponse running = allAwake(network, demandMbps, new double[10]);
    UncoordinatedResponse truth =
        UncoordinatedResponse.to(network, Sets.where(60, b -> b % 7 > 0), demandMbps);
    running.correct(truth);
    assertThat(Vectors.of(60, running::load)).containsExactly(truth.loads(), CLOSE);
    assertThat(Vectors.of(10, running::speedMbps))
        .containsExactly(Vectors.of(10, truth::speedMbps), within(1e-4));
  }

  /** The cell gives 20 Mbit/s. At 15 its users get 5, and at 25 it sheds a fifth. */
  @Test
  void itSaysWhatIsLacking() {
    RadioNetwork network = new Sketch().cell("a", 0).point(3).network();
    CellStates awake = CellStates.of(Sets.of(0));
    Shortfall slow = posed(network, new double[] {15}, new double[] {8}, 1, awake).shortfall();
    assertThat(slow.breachMbps()).isCloseTo(3, CLOSE);
    assertThat(slow.strain()).isCloseTo(0.05 + 3 / 8.0, CLOSE);
    slow.reweigh(4, 1);
    assertThat(slow.strain()).isCloseTo(4 * (0.05 + 3 / 8.0), CLOSE);

    Shortfall crowded = posed(network, new double[] {15}, new double[1], 0.7, awake).shortfall();
    assertThat(crowded.breachMbps()).as("a twentieth of 10 MHz").isCloseTo(0.5, CLOSE);
    assertThat(crowded.strain()).isCloseTo(0.05 + 0.5, CLOSE);

    Shortfall full = allAwake(network, new double[] {25}, 0).shortfall();
    assertThat(full.unmetMbps()).isCloseTo(5, CLOSE);
    assertThat(full.shed()).isCloseTo(0.015 + 0.2, CLOSE);
    assertThat(full.breachMbps()).isZero();
  }

  /** The first carrier gives 40 Mbit/s, and the second, which is too weak to share traffic, 10. */
  @ParameterizedTest
  @CsvSource({"45, 0", "58, 8"})
  void aFullCellSpillsOntoAPointsOtherCarrier(double mbps, double unmetMbps) {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 1).point(15, 1).network();
    assertThat(allAwake(network, new double[] {mbps}, 0).shortfall().unmetMbps())
        .isCloseTo(unmetMbps, within(0.05));
  }

  /** Of 40 and 20 Mbit/s, 30 of traffic leave 15 on each once they have drifted. */
  @Test
  void aTerminalOfOneCarrierDriftsToTheFaster() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).point(15, 3).terminalCarriers(1).network();
    RunningResponse running = allAwake(network, new double[] {30}, 0);
    assertThat(running.speedMbps(0)).isCloseTo(15, within(0.05));
    assertThat(Vectors.of(2, running::load))
        .containsExactly(new double[] {0.625, 0.25}, within(0.002));
  }

  /**
   * Without the second cell, its point falls back on the first, which then has 12 + 10 Mbit/s for
   * its 20.
   */
  @Test
  void reliefNamesTheCellsThatWouldHelpAndThoseThatWereHelped() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .cell("b", 0)
            .cell("far", 0)
            .point(3, 0, 0)
            .point(3, 1023, 1)
            .network();
    RunningResponse running =
        posed(network, new double[] {12, 10}, new double[2], 1, CellStates.of(Sets.of(0, 1)));
    Relief relief = new Relief(running);
    assertThat(relief.strained()).isEmpty();
    running.set(1, Mode.ASLEEP);
    running.settle(() -> false);
    assertThat(relief.worsened()).containsExactly(0, 1);
    assertThat(relief.of(new int[] {0}).keySet().toArray()).containsExactly(1);
    assertThat(relief.around(1, 2)).containsExactly(1, 0);

    running.keep();
    assertThat(relief.worsened()).isEmpty();
    assertThat(relief.strained()).containsExactly(0, 1);
    running.set(1, Mode.AWAKE);
    running.settle(() -> false);
    assertThat(relief.relieved().keySet().toArray()).containsExactly(0);
    assertThat(relief.relieved().get(0)).isCloseTo(10 / 22.0, CLOSE);
  }
}
