package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Reach;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.optimizer.internal.counters.AsOperated;
import org.lowtide.optimizer.internal.counters.Hindsight;
import org.lowtide.optimizer.internal.counters.Operated;
import org.lowtide.optimizer.internal.counters.Recommendation;
import org.lowtide.optimizer.internal.counters.SectorSleep;
import org.lowtide.optimizer.internal.counters.SiteBySite;
import org.lowtide.optimizer.internal.floors.FloorSearch;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.CoverRelation;
import org.lowtide.optimizer.internal.rules.EstimatedRates;
import org.lowtide.optimizer.internal.rules.RegionalSleep;
import org.lowtide.optimizer.internal.rules.ShutdownRule;
import org.lowtide.optimizer.internal.rules.SleepOnly;
import org.lowtide.optimizer.internal.rules.Threshold;
import org.lowtide.optimizer.internal.search.FacilityBound;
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

  /** The moves of {@code sleep-only} in a period at an effort of one, on any network. */
  private static final double SLEEP_MOVES = 500;

  /** The moves that it gets on top for each cell, which is about one pass over them all. */
  private static final double SLEEP_MOVES_PER_CELL = 3;

  /** The first period starts from every cell awake, and so gets this many times the moves. */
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
    return muting(unmutedSearch(name), Family.ANY);
  }

  private Planner muting(Planner unmuted, Family family) {
    return network.modes().free(Mode.MUTED).isEmpty()
        ? unmuted
        : new WithMuting(
            unmuted, bestSleep(unmuted.name()), bound(family), new Workers(Math.min(2, threads)));
  }

  private Planner unmutedSearch(String name) {
    boolean followLoad = settings.searching().followLoad();
    if (settings.promised()) {
      // Programs over all patterns are so large that they try few sets, so blank subframes go
      // first.
      return keepingPromise(
          unpromised(name, followLoad, Family.ANY), Family.ANY, unmutedBlank(name));
    }
    return unpromised(name, followLoad, Family.ANY, blank(), Family.fullReuse(network));
  }

  Strategy blankSubframes(String name) {
    return muting(unmutedBlank(name), blank());
  }

  private Planner unmutedBlank(String name) {
    return searching(name, blank(), Family.fullReuse(network));
  }

  Strategy adaptive(String name) {
    return muting(searching(name, Family.fullReuse(network)), Family.fullReuse(network));
  }

  private Family blank() {
    return Family.blankSubframes(network, settings.macros());
  }

  private Planner searching(String name, Family... families) {
    Planner unpromised = unpromised(name, true, families);
    return settings.promised()
        ? keepingPromise(unpromised, families[0], sleepSearch(name, SleepOnly.Depth.PROVEN))
        : unpromised;
  }

  /**
   * Returns the search over the first family. Under load coupling, the simpler ones are its rivals.
   */
  private Planner unpromised(String name, boolean followLoad, Family... families) {
    Planner atFullInterference =
        new Optimising(name, methods.search(families[0], threads), families[0], false);
    if (!followLoad || !network.behaviour().loadCoupled()) {
      return atFullInterference;
    }
    List<Planner> rivals = new ArrayList<>();
    Stream.of(families)
        .distinct()
        .forEach(family -> rivals.add(methods.large().coupled(name, family)));
    if (!settings.promised()) {
      rivals.add(sleepSearch(name, SleepOnly.Depth.LOCAL));
    }
    return new BestOf(
        name,
        rivals,
        atFullInterference,
        bound(families[0]),
        new Workers(Math.min(threads, rivals.size())));
  }

  private Planner keepingPromise(Planner unpromised, Family family, Planner simpler) {
    double work = settings.searching().effort() * FLOOR_WORK;
    Effort effort =
        new Effort(work, FIRST_PERIOD_FACTOR * work, settings.searching().timeLimitMs());
    Optional<FloorSearch> search =
        MethodChoice.keepsFloorsByProgram(network)
            ? Optional.of(new FloorSearch(network, family, settings.macros(), effort))
            : Optional.empty();
    return new KeepingPromise(unpromised, simpler, search, bound(family));
  }

  /** Only a bound over all patterns is reported. */
  private Optional<FacilityBound> bound(Family family) {
    return family.isAny() ? Optional.of(methods.bound()) : Optional.empty();
  }

  Strategy exact(String name) {
    Planner unpromised = new Optimising(name, methods.exact(threads), Family.ANY, false);
    return muting(
        settings.promised()
            ? keepingPromise(unpromised, Family.ANY, unmutedBlank(name))
            : unpromised,
        Family.ANY);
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
    return bestSleep(name);
  }

  private Planner bestSleep(String name) {
    return MethodChoice.sleepsByRegion(network)
        ? new RegionalSleep(
            name,
            network,
            settings.searching().effort(),
            startNanos -> Effort.hasPassed(settings.searching().timeLimitMs(), startNanos),
            settings.seed(),
            threads)
        : sleepSearch(name, SleepOnly.Depth.MUTING);
  }

  private Planner sleepSearch(String name, SleepOnly.Depth depth) {
    double moves =
        settings.searching().effort() * (SLEEP_MOVES + SLEEP_MOVES_PER_CELL * network.cellCount());
    Effort effort =
        new Effort(moves, FIRST_PERIOD_FACTOR * moves, settings.searching().timeLimitMs());
    return new SleepOnly(name, network, methods.estimates(), effort, settings.seed(), depth);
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
