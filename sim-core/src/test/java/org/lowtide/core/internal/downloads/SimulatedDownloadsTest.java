package org.lowtide.core.internal.downloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Sampled;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.rate.ShannonCurve;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Scripted;
import org.lowtide.core.testing.Sketch;

/** Small networks whose downloads can be worked out by hand or by brute force. */
class SimulatedDownloadsTest {
  /** With this many, a speed at a load of 0.6 has a standard error of about 0.5 %. */
  private static final int FILES = 400_000;

  private static final Percentage NEAR = withinPercentage(2);

  private static Plan allAwake(RadioNetwork network) {
    return Plans.ofStates(Sets.where(network.cellCount(), b -> true));
  }

  private static Scripted.Step step(RadioNetwork network, Plan plan, double... demandMbps) {
    return new Scripted(network, demandMbps)
        .downloads(FILES)
        .run(Networks.strategy("own", request -> plan))
        .steps
        .get(0);
  }

  private static Scripted.Step step(Sketch sketch, double... demandMbps) {
    return step(sketch.network(), allAwake(sketch.network()), demandMbps);
  }

  private static double mbps(double sinr) {
    return 10 * Math.log1p(sinr) / Math.log(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.7})
  void oneCellIsAProcessorSharingQueue(double load) {
    Scripted.Step step = step(new Sketch().cell("a", 0).point(15).point(3), 20 * load, 10 * load);
    assertThat(step.speedsMbps()[0]).isCloseTo(40 * (1 - load), NEAR);
    assertThat(step.speedsMbps()[1]).isCloseTo(20 * (1 - load), NEAR);
    assertThat(step.loads()[0]).isCloseTo(load, withinPercentage(1));
    assertThat(step.powerW()).isCloseTo(100 + 50 * step.loads()[0], within(1e-9));
    assertThat(step.unmetMbps()).isZero();
  }

  @Test
  void twoCarriersOfOnePointAreOneQueue() {
    Sketch sketch = new Sketch().cell("a", 0).cell("b", 1).point(15, 3);
    List<Double> served = new ArrayList<>();
    Scripted.Step step =
        new Scripted(sketch.network(), new double[] {30})
            .downloads(FILES)
            .onStep(own -> served.addAll(List.of(own.cellServedMbps(0), own.cellServedMbps(1))))
            .run(Networks.strategy("own", request -> allAwake(sketch.network())))
            .steps
            .get(0);
    assertThat(step.speedsMbps()[0]).isCloseTo(30, NEAR);
    assertThat(step.loads()).containsExactly(new double[] {0.5, 0.5}, within(0.005));
    assertThat(Vectors.of(2, served::get)).containsExactly(new double[] {20, 10}, within(1e-6));
  }

  /**
   * The first point gets 40 and 10 Mbit/s from the carriers, and the second 20 and 30. So the first
   * takes the first carrier before any of the second. Setting the derivative of m log v + n log w
   * to zero gives its share of each.
   */
  @Test
  void twoCarriersAreSharedProportionallyFairly() {
    double[] demandMbps = {22, 16};
    TwoQueues expected =
        new TwoQueues(
            demandMbps,
            (m, n) -> {
              double first = Math.min(1, 2.5 * m / (m + n));
              double second = Math.max(0, (m - 4.0 * n) / (m + n));
              return new double[] {40 * first + 10 * second, 20 * (1 - first) + 30 * (1 - second)};
            });
    Scripted.Step step =
        step(new Sketch().cell("a", 0).cell("b", 1).point(15, 1).point(3, 7), demandMbps);
    assertThat(step.speedsMbps()[0]).isCloseTo(expected.speedMbps[0], NEAR);
    assertThat(step.speedsMbps()[1]).isCloseTo(expected.speedMbps[1], NEAR);
  }

  @ParameterizedTest
  @CsvSource({"false, 0, 1", "false, 0.1, 0.5", "true, 0.1, 1", "true, 0, 0.5"})
  void aNeighbourInterferesFullyWhileItHasADownload(boolean rayleigh, double idle, double signal) {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .mutes(signal, 0, 0)
            .cell("b", 0)
            .point(60, 9)
            .point(12, 40)
            .link(0, rayleigh, ShannonCurve.IDEAL)
            .idleRadiation(idle)
            .loadCoupled()
            .network();
    double[][] mbps = new double[2][2];
    for (int busy = 0; busy < 2; busy++) {
      double other = busy == 1 ? 1 : idle;
      mbps[0][busy] = rate(rayleigh, 60 * signal, 9 * other);
      mbps[1][busy] = rate(rayleigh, 40, 12 * signal * other);
    }
    double[] demandMbps = {11, 14};
    TwoQueues expected =
        new TwoQueues(
            demandMbps, (m, n) -> new double[] {mbps[0][Math.min(1, n)], mbps[1][Math.min(1, m)]});
    Scripted.Step step = step(network, allAwake(network).withMuted(Sets.of(0)), demandMbps);
    assertThat(step.speedsMbps()[0]).isCloseTo(expected.speedMbps[0], NEAR);
    assertThat(step.speedsMbps()[1]).isCloseTo(expected.speedMbps[1], NEAR);
    assertThat(step.loads()).containsExactly(expected.active, within(0.007));
  }

  private static double rate(boolean rayleigh, double signal, double interference) {
    if (!rayleigh) {
      return mbps(signal / (1 + interference));
    }
    double nats = 0;
    for (double g = 0.005; g < 20 * signal; g += 0.01) {
      nats += 0.01 * Math.exp(-g / signal) / (1 + g * interference / signal) / (1 + g);
    }
    return 10 * nats / Math.log(2);
  }

  @Test
  void aDownloadUsesItsPointsCellsInEveryPatternAndNoOthers() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 0).cell("c", 1).point(15, 4, 100).network();
    Plan plan =
        Plan.of(
            Sets.of(0, 1, 2),
            List.of(
                new Plan.Pattern(new int[] {0}, 0.25, List.of(new Plan.Link(0, 0, 0.25))),
                new Plan.Pattern(new int[] {0, 1}, 0.5, List.of()),
                new Plan.Pattern(new int[] {1}, 0.25, List.of()),
                new Plan.Pattern(new int[] {2}, 1, List.of())));
    Scripted.Step step = step(network, plan, 10);
    assertThat(step.speedsMbps()[0]).as("40 / 4 + 20 / 2 - 10").isCloseTo(10, NEAR);
    assertThat(step.loads()).containsExactly(new double[] {0.375, 0, 0}, within(0.005));
  }

  @Test
  void aTerminalWithOneCarrierTakesTheFastestOfTheMoment() {
    Sketch sketch = new Sketch().cell("a", 0).cell("b", 1).point(7, 15).terminalCarriers(1);
    Scripted.Step light = step(sketch, 0.4);
    assertThat(light.speedsMbps()[0]).isCloseTo(40, withinPercentage(1));
    assertThat(light.loads()).containsExactly(new double[] {0, 0.01}, within(0.0003));
    Scripted.Step heavy = step(sketch, 50);
    assertThat(heavy.unmetMbps()).isZero();
    assertThat(30 * heavy.loads()[0] + 40 * heavy.loads()[1]).isCloseTo(50, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 2000, FILES})
  void whatDoesNotFitIsUnmet(int files) {
    RadioNetwork network = new Sketch().cell("a", 0).point(15).point(0).network();
    double[][] demandMbps = new double[FILES / files / 10 + 1][];
    Arrays.fill(demandMbps, new double[] {160, 20});
    Scripted run =
        new Scripted(network, demandMbps)
            .downloads(files)
            .run(Networks.strategy("own", request -> allAwake(network)));
    assertThat(Vectors.sum(run.unmetMbps()) / demandMbps.length).isCloseTo(140, NEAR);
    assertThat(run.steps)
        .allSatisfy(step -> assertThat(step.loads()[0]).isCloseTo(1, within(1e-6)));
    assertThat(run.steps.get(0).speedsMbps()).containsExactly(new double[] {0, 0}, within(1.0));
  }

  @Test
  void theFirstStepOfAnOverloadStartsWithFullQueues() {
    RadioNetwork network = new Sketch().cell("a", 0).point(15).network();
    Scripted run =
        new Scripted(network, Scripted.onePoint(50, 0, 50, 4))
            .downloads(4000)
            .run(Networks.strategy("own", request -> allAwake(network)));
    assertThat(run.unmetMbps()).containsExactly(new double[] {10, 0, 10, 0}, within(1.5));
    assertThat(run.powersW()[1]).isEqualTo(100);
  }

  @Test
  void downloadsGoOnThroughAnOutageWithinAStep() {
    RadioNetwork network = new Sketch().cell("a", 0).cell("b", 1).point(15, 3).network();
    Scripted.Step step =
        new Scripted(network, new double[] {10})
            .outage(0, 15_000, 120_000)
            .promise(100, 0.99)
            .downloads(FILES)
            .run(
                Networks.strategy(
                    "own", request -> Plans.ofStates(Sets.where(2, b -> !request.mustSleep(b)))))
            .steps
            .get(0);
    assertThat(step.loads())
        .containsExactly(new double[] {0.25 / 6, 0.25 / 6 + 0.75 / 2}, within(0.004));
    assertThat(step.speedsMbps()[0]).isCloseTo(1 / (0.25 / 50 + 0.75 / 10), NEAR);
    assertThat(step.brokenMbps()).as("the floors meet the same files and outage").isZero();
  }

  @Test
  void filesThatAreLostInAnOutageCountWithNoSpeed() {
    RadioNetwork network = new Sketch().cell("a", 0).point(15).network();
    Scripted.Step step =
        new Scripted(network, new double[] {10})
            .outage(0, 15_000, 120_000)
            .downloads(FILES)
            .run(
                Networks.strategy(
                    "own", request -> Plans.ofStates(Sets.where(1, b -> !request.mustSleep(b)))))
            .steps
            .get(0);
    assertThat(step.speedsMbps()[0]).isCloseTo(30 / 4.0, NEAR);
    assertThat(step.unmetMbps()).isCloseTo(7.5, NEAR);
  }

  @Test
  void eachReplicaIsTheStepWithoutATenthOfItsDownloads() {
    // The second point is out of a's reach, and the third is slower than with both cells.
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).point(15, 0).point(0, 15).point(15, 15).network();
    double[] demandMbps = {8, 3, 12};
    List<Sampled.Replica> replicas = new ArrayList<>();
    Scripted run =
        new Scripted(network, demandMbps, demandMbps)
            .promise(100, 0.5)
            .downloads(40_000)
            .onStep(
                step -> {
                  replicas.addAll(((Sampled) step).beside().orElseThrow().replicas());
                  assertThat(step.cellServedMbps(0)).isCloseTo(20, within(1e-9));
                  assertThat(step.cellUnmetMbps(0)).isZero();
                })
            .run(Networks.strategy("own", request -> Plans.ofStates(Sets.of(0))));
    List<Sampled.Replica> first = replicas.subList(0, Sampling.SLICES);
    assertThat(first.stream().mapToDouble(Sampled.Replica::energyJ).average().orElseThrow())
        .isCloseTo(60 * run.powersW()[0], within(1e-6));
    assertThat(first).extracting(Sampled.Replica::energyJ).doesNotHaveDuplicates();
    assertThat(first)
        .allSatisfy(
            own -> {
              assertThat(own.energyJ()).isCloseTo(60 * (100 + 25 + 10), withinPercentage(0.5));
              assertThat(own.speedMbps()).isCloseTo(20 * 20, withinPercentage(5));
              assertThat(own.unmetMbps()).isCloseTo(3, within(1e-9));
              assertThat(own.brokenMbps()).isCloseTo(15, within(1e-9));
            });
    assertThat(run.progress)
        .as("2 steps of 10 slices in 4 lanes, and the floors'")
        .hasSize(160)
        .isSorted()
        .startsWith(1 / 160.0)
        .endsWith(1.0);
    assertThat(run.steps.get(0).settled()).isTrue();
  }

  @Test
  void thePromiseIsHeldAgainstSimulatedFloors() {
    RadioNetwork network =
        new Sketch().cell("a", 0).cell("b", 1).point(15, 0).point(15, 15).point(0, 15).network();
    // The last point's demand is too small to get a file, so the formula finds it without a cell.
    Scripted.Step step =
        new Scripted(network, new double[] {1, 2, 1e-9})
            .promise(100, 0.8)
            .downloads(1000)
            .run(Networks.strategy("own", request -> Plans.ofStates(Sets.of(0))))
            .steps
            .get(0);
    assertThat(step.brokenMbps()).isCloseTo(2 + 1e-9, within(1e-12));
    assertThat(step.unmetMbps()).isCloseTo(1e-9, within(1e-15));
  }
}
