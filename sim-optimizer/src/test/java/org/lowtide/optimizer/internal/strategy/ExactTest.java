package org.lowtide.optimizer.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Forecast;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Service;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.testing.Planners;
import org.lowtide.optimizer.testing.WholeProblem;

class ExactTest {
  @Property(tries = 40, seed = "4")
  void exactEqualsTheMilpAndNoBoundExceedsIt(@ForAll long seed) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.random(random, 2 + random.nextInt(5), 2 + random.nextInt(7), false);
    double[] demand = Planners.demand(network, random, 0.03 + 0.95 * random.nextDouble());
    double optimum = WholeProblem.optimumW(network, demand);
    CheckedPlan exact = Planners.plan(network, "exact", demand);
    assertThat(exact.feasible()).isTrue();
    assertThat(exact.plan().stopReason()).isEqualTo("optimal");
    assertThat(exact.powerW()).isCloseTo(optimum, withinPercentage(1e-3));
    assertThat(exact.plan().lowerBoundW().orElseThrow()).isCloseTo(optimum, withinPercentage(1e-3));
    assertThat(exact.plan().patterns().size())
        .isLessThanOrEqualTo(demand.length + network.cellCount() + 1);
    assertThat(Planners.plan(network, "search", demand).powerW())
        .isLessThanOrEqualTo(Planners.plan(network, "reweighted", demand).powerW() * (1 + 1e-5));
    for (Strategies hurried :
        List.of(
            Planners.strategies(network, 0, false),
            Planners.strategies(network, 0.015, false),
            Planners.strategies(network, 0.1, true))) {
      CheckedPlan stopped =
          Planners.plan(hurried, "search", Request.first(network, demand, CoverageRule.NONE));
      assertThat(stopped.plan().lowerBoundW().orElseThrow())
          .isLessThanOrEqualTo(optimum * (1 + 1e-6));
    }
  }

  /**
   * One instance plans three periods, so that stored bounds and columns are put to the test too.
   */
  @Property(tries = 30, seed = "5")
  void withEveryRuleOnTheSearchesEqualBruteForce(@ForAll long seed, @ForAll boolean fullReuse) {
    Random random = new Random(seed);
    RadioNetwork network =
        random.nextBoolean()
            ? Networks.random(random, 3 + random.nextInt(4), 2 + random.nextInt(5), true)
            : Networks.withCarriers(random, 3 + random.nextInt(4), 2 + random.nextInt(5));
    try (Strategy strategy =
        Planners.strategies(network, 1000, false)
            .create(fullReuse ? "reuse1-adaptive" : "exact", 1)) {
      for (int period = 0; period < 3; period++) {
        Request request = ruled(network, random);
        double optimum = bruteForce(request, fullReuse);
        CheckedPlan plan = CheckedPlan.obtain(strategy, request, "period");
        assertThat(plan.feasible()).isEqualTo(Double.isFinite(optimum));
        if (plan.feasible()) {
          // Where spectrum is set aside for a covering cell, the bound is what remains of the
          // optimum.
          boolean optimal = plan.plan().stopReason().equals("optimal");
          assertThat(optimal ? plan.costW() : plan.plan().lowerBoundW().orElseThrow())
              .isCloseTo(optimum, withinPercentage(1e-3));
          assertThat(plan.costW()).isLessThan(optimum * 1.05);
        }
      }
    }
  }

  @Property(tries = 10, seed = "6")
  void everyStrategyObeysTheRules(@ForAll long seed, @ForAll boolean large) {
    Random random = new Random(seed);
    RadioNetwork network =
        Networks.withCarriers(random, 3 + random.nextInt(5), 2 + random.nextInt(8));
    for (String name : Planners.NAMES) {
      try (Strategy strategy = Planners.strategies(network, 0.2, large).create(name, 1)) {
        for (int period = 0; period < 3; period++) {
          Request request = ruled(network, random);
          assertThatCode(() -> CheckedPlan.obtain(strategy, request, "period"))
              .doesNotThrowAnyException();
        }
      }
    }
  }

  private static Request ruled(RadioNetwork network, Random random) {
    int cells = network.cellCount();
    BitSet awake = Sets.of(IntStream.range(0, cells).filter(b -> random.nextBoolean()).toArray());
    int pinned = random.nextInt(cells);
    BitSet barred = random.nextBoolean() ? Sets.of((pinned + 1) % cells) : new BitSet();
    NetworkState state =
        new NetworkState(
            awake,
            new BitSet(),
            random.nextBoolean() ? Sets.of(pinned) : new BitSet(),
            barred,
            new BitSet());
    // With a payback time of one second, a switch's joules are charged as watts.
    return new Request(
        network,
        0,
        new Forecast(Planners.demand(network, random, 0.8 * random.nextDouble()), 1),
        state,
        new EnergyModel(network).costs(state, 1000),
        new Service(1, CoverageRule.of(network, cell -> 20).without(barred)),
        Vectors.of(cells, b -> random.nextDouble()));
  }

  private static double bruteForce(Request request, boolean fullReuse) {
    RadioNetwork network = request.network();
    int cells = network.cellCount();
    double best = Double.POSITIVE_INFINITY;
    for (int[] set : WholeProblem.allPatterns(cells)) {
      BitSet awake = Sets.of(set);
      if (IntStream.range(0, cells)
              .anyMatch(b -> awake.get(b) ? request.mustSleep(b) : request.mustBeAwake(b))
          || request.coverageSets().stream()
              .anyMatch(needed -> !Sets.of(needed).intersects(awake))) {
        continue;
      }
      List<int[]> patterns =
          fullReuse
              ? IntStream.range(0, network.carrierCount())
                  .mapToObj(c -> network.cellsOn(c, awake))
                  .filter(own -> own.length > 0)
                  .toList()
              : WholeProblem.allPatterns(network).stream()
                  .filter(pattern -> Arrays.stream(pattern).allMatch(awake::get))
                  .toList();
      double cost =
          WholeProblem.valueOf(
              network, patterns, request.demandMbps(), Vectors.of(cells, network::loadPowerW));
      for (int b = 0; b < cells; b++) {
        cost +=
            (awake.get(b) ? network.fixedPowerW(b) : network.sleepPowerW(b))
                + (awake.get(b) == request.isAwake(b)
                    ? 0
                    : network.cells().get(b).switching().energyJ())
                + network.cells().get(b).mount().overheadW();
      }
      for (int r = 0; r < network.radioCount(); r++) {
        boolean on = Sets.any(network.cellsOf(r), awake);
        cost +=
            (on ? network.radioSharedPowerW(r) : network.radioSleepPowerW(r))
                + (on == Sets.any(network.cellsOf(r), request.state().awake())
                    ? 0
                    : network.radios().get(r).switching().energyJ());
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  @Test
  void eighteenCellsAreProvenAndTwentyOneRefused() {
    Random random = new Random(8);
    RadioNetwork network =
        Networks.steady(
            Stream.generate(() -> Vectors.of(18, b -> Math.pow(10, 4 * random.nextDouble())))
                .limit(12)
                .toArray(double[][]::new));
    assertThat(Planners.plan(network, "exact", Vectors.of(12, k -> 12)).plan().stopReason())
        .isEqualTo("optimal");
    assertThat(
            BuiltIn.EXACT
                .lack(Planners.strategies(Networks.steady(new double[21]), 1, false))
                .map(Needs.Lack::message))
        .get()
        .asString()
        .contains("'search'");
  }
}
