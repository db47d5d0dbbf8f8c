package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.counters.AsOperated;
import org.lowtide.optimizer.internal.counters.Hindsight;
import org.lowtide.optimizer.internal.counters.Operated;
import org.lowtide.optimizer.internal.counters.Recommendation;
import org.lowtide.optimizer.internal.counters.SectorSleep;
import org.lowtide.optimizer.internal.counters.SiteBySite;
import org.lowtide.optimizer.internal.finishing.Optimising;
import org.lowtide.optimizer.internal.floors.FloorSearch;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.EstimatedRates;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.rules.Threshold;
import org.lowtide.optimizer.internal.sleep.SleepOnly;
import org.lowtide.optimizer.internal.slots.CoupledSearch;
import org.lowtide.optimizer.internal.tuning.Tuning;

/** Makes the strategies of the {@link BuiltIn} table for one network, and shares what they need. */
public final class Strategies {

  /**
   * What some strategies know beyond a period's request.
   *
   * @param setups gives what is simulated, each time with traffic of its own
   * @param counters what the operator did, if that is known
   */
  public record Window(Supplier<Simulation.Setup> setups, Optional<Operated> counters) {}

  /** The first period starts cold, and so gets this many times the work. */
  private static final double FIRST_PERIOD_FACTOR = 8;

  /**
   * A period's simplex iterations times rows for keeping floors: a dozen programs of 200 points.
   */
  private static final double FLOOR_WORK = 4e6;

  private final RadioNetwork network;
  private final OptimizerSettings settings;
  private final Window window;
  private final Methods methods;
  private int threads = 1;
  private @Nullable CoverRelation coverRelation;
  private @Nullable List<ShutdownRule> recommendedRules;

  public Strategies(RadioNetwork network, OptimizerSettings settings, Window window) {
    this.network = network;
    this.settings = settings;
    this.window = window;
    methods = new Methods(network, settings);
  }

  /**
   * Returns a new instance of a built-in strategy. The caller closes it. Threads change no result.
   */
  public Strategy create(String name, int threadCount) {
    threads = threadCount;
    return BuiltIn.named(name).orElseThrow().create(this);
  }

  RadioNetwork network() {
    return network;
  }

  OptimizerSettings settings() {
    return settings;
  }

  Window window() {
    return window;
  }

  /** Returns the sectors, if the network is known by its counters alone. */
  Optional<Reach.Measured> sectors() {
    return network.measured();
  }

  CoverRelation coverRelation() {
    if (coverRelation == null) {
      coverRelation =
          new CoverRelation(network, settings.macros(), settings.shutdown().carrierRank());
    }
    return coverRelation;
  }

  Strategy search(String name) {
    return staged(
        name,
        methods.search(Family.ANY, threads),
        settings.searching().followLoad(),
        Family.ANY,
        blank(),
        Family.fullReuse(network));
  }

  Strategy blankSubframes(String name) {
    return staged(name, methods.search(blank(), threads), true, blank(), Family.fullReuse(network));
  }

  Strategy adaptive(String name) {
    Family family = Family.fullReuse(network);
    return staged(name, methods.search(family, threads), true, family);
  }

  Strategy exact(String name) {
    return staged(name, methods.exact(threads), false, Family.ANY);
  }

  private Family blank() {
    return Family.blankSubframes(network, settings.macros());
  }

  /**
   * Takes the method for problem (6) over the first family. Under load coupling, the simpler
   * families are searched too.
   */
  private Planner staged(String name, Optimizer method, boolean followLoad, Family... families) {
    Family own = families[0];
    Planner atFullInterference = new Optimising(name, method, own, false);
    boolean coupled = followLoad && network.behaviour().loadCoupled();
    if (!coupled && !settings.promised() && network.modes().lowerable().isEmpty()) {
      return atFullInterference;
    }
    List<CoupledSearch> searches =
        Stream.of(families)
            .filter(any -> coupled)
            .distinct()
            .limit(settings.promised() ? 1 : families.length)
            .map(family -> methods.large().coupled(family))
            .toList();
    // Programs over all patterns are so large that they try few sets, so blank subframes go first.
    List<FloorSearch> floors =
        settings.promised() && MethodChoice.keepsFloorsByProgram(network)
            ? (own.isAny() ? Stream.of(blank(), own) : Stream.of(own))
                .map(this::floorSearch)
                .toList()
            : List.of();
    return new Stages(
        name,
        searches,
        atFullInterference,
        bestSleep(name, settings.promised() || !network.modes().lowerable().isEmpty()),
        floors,
        own.isAny() ? Optional.of(methods.bound()) : Optional.empty(),
        settings.seed(),
        new Workers(Math.min(threads, Math.max(2, searches.size()))));
  }

  private FloorSearch floorSearch(Family family) {
    double work = settings.searching().effort() * FLOOR_WORK;
    return new FloorSearch(
        network,
        family,
        settings.macros(),
        new Effort(work, FIRST_PERIOD_FACTOR * work, settings.searching().timeLimitMs()),
        settings.seed());
  }

  Strategy reweighted(String name) {
    return new Optimising(name, methods.reweighted(), Family.ANY, false);
  }

  Strategy reuse1(String name) {
    return new Optimising(name, methods.reuse1(), Family.fullReuse(network), true);
  }

  Strategy sleepOnly(String name) {
    if (sectors().isPresent()) {
      return new SectorSleep(name, network);
    }
    return bestSleep(name, true);
  }

  private Planner bestSleep(String name, boolean proving) {
    return new SleepOnly(
        name,
        methods.earshot(),
        settings.searching().effort(),
        settings.searching().timeLimitMs(),
        settings.seed(),
        threads,
        proving);
  }

  Strategy carrierShutdown(String name) {
    return new CarrierShutdown(name, coverRelation(), settings.shutdown());
  }

  Strategy threshold(String name) {
    Supplier<Strategy> rule = () -> new Threshold(name, settings.thresholds());
    return sectors().isPresent() ? new SiteBySite(name, network, rule, threads) : rule.get();
  }

  Strategy asOperated(String name) {
    return new AsOperated(name, window.counters.orElseThrow());
  }

  Strategy hindsight(String name) {
    return new Hindsight(name, window.setups.get());
  }

  Strategy recommended(String name) {
    CarrierShutdown.Setup given = settings.shutdown();
    return new CarrierShutdown(
        name,
        coverRelation(),
        new CarrierShutdown.Setup(recommendedRules(), given.carrierRank(), given.start()));
  }

  /** Returns each cell's rule under {@code recommended-shutdown}. */
  public List<ShutdownRule> recommendedRules() {
    if (recommendedRules == null) {
      recommendedRules = recommend(window.setups.get());
    }
    return recommendedRules;
  }

  /** Returns the counters, if they give the rule directly: with sectors, and without a promise. */
  Optional<Operated> countersOfLoadRule() {
    return window.counters.filter(counters -> sectors().isPresent() && !settings.promised());
  }

  private List<ShutdownRule> recommend(Simulation.Setup setup) {
    Optional<Operated> counters = countersOfLoadRule();
    if (counters.isPresent()) {
      double maxLoad = setup.operation().maxLoad();
      return new Recommendation(counters.get(), network, setup.timeline(), coverRelation(), maxLoad)
          .rules;
    }
    return new Tuning(setup, coverRelation(), this::screening, settings.searching().effort())
        .rules();
  }

  /** Returns a response that is cheap to ask. Measured rates need no estimate. */
  private UncoordinatedResponse screening() {
    return sectors().isPresent()
        ? UncoordinatedResponse.of(network)
        : EstimatedRates.response(network, methods.estimates());
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  public Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    return methods.capacity(demandMbps, reuse1);
  }
}
