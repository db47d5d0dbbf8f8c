package org.lowtide.optimizer.testing;

import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.reweighting.Reweighted;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.rules.Threshold;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.internal.strategy.OptimizerSettings;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** Runs built-in strategies with default settings. */
public final class Planners {
  /** The strategies that need nothing but a radio map. */
  public static final List<String> NAMES =
      EnumSet.range(BuiltIn.SEARCH, BuiltIn.ALWAYS_ON).stream().map(BuiltIn::id).toList();

  private Planners() {}

  /** Returns each carrier's estimate of its rates. */
  public static List<RateEstimate> estimates(RadioNetwork network) {
    return IntStream.range(0, network.carrierCount())
        .mapToObj(c -> new RateEstimate(network, c))
        .toList();
  }

  public static Strategies strategies(RadioNetwork network, double effort, boolean large) {
    return new Strategies(
        network,
        settings(network, effort, large, false),
        new Strategies.Window(
            () -> {
              throw new AssertionError("these tests have no window");
            },
            Optional.empty()));
  }

  public static OptimizerSettings settings(
      RadioNetwork network, double effort, boolean large, boolean promised) {
    ShutdownRule rule = Rules.of(0.2, 0.4, 0.7);
    return new OptimizerSettings(
        1,
        new Reweighted.Settings(1e-3, 20, false, List.of()),
        new OptimizerSettings.Searching(
            effort, Double.POSITIVE_INFINITY, Long.MAX_VALUE, large, true),
        new Threshold.Limits(0.3, 0.8),
        new CarrierShutdown.Setup(
            Collections.nCopies(network.cellCount(), rule),
            Vectors.of(network.carrierCount(), c -> c),
            ZonedDateTime.parse("2026-01-05T00:00Z")),
        promised,
        Sets.where(network.cellCount(), b -> network.fixedPowerW(b) > 60));
  }

  public static CheckedPlan plan(Strategies strategies, String name, Request request) {
    try (Strategy strategy = strategies.create(name, 2)) {
      return CheckedPlan.obtain(strategy, request, "period");
    }
  }

  public static CheckedPlan plan(RadioNetwork network, String name, double... demandMbps) {
    return plan(
        strategies(network, 1, false), name, Request.first(network, demandMbps, CoverageRule.NONE));
  }

  /** Returns an uneven demand, with some zeros, at the given share of the network's capacity. */
  public static double[] demand(RadioNetwork network, Random random, double shareOfCapacity) {
    double[] shape =
        Vectors.of(
            network.pointCount(),
            k -> k > 0 && random.nextInt(6) == 0 ? 0 : Math.exp(3 * random.nextDouble()));
    return Vectors.scaled(
        shape, shareOfCapacity * strategies(network, 1, false).capacity(shape, false).scale());
  }
}
