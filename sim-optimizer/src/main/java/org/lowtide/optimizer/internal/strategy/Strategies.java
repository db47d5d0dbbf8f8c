package org.lowtide.optimizer.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.counters.Hindsight;
import org.lowtide.optimizer.internal.counters.SectorSleep;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.rules.AlwaysOn;
import org.lowtide.optimizer.internal.rules.CarrierShutdown;
import org.lowtide.optimizer.internal.rules.SleepOnly;
import org.lowtide.optimizer.internal.rules.Threshold;
import org.lowtide.optimizer.internal.rules.Uncoordinated;

/** Makes the built-in strategies for one network. */
public final class Strategies {
  public static final String SEARCH = "search";
  public static final String EXACT = "exact";
  public static final String REWEIGHTED = "reweighted";
  public static final String REUSE1 = "reuse1";
  public static final String BLANK_SUBFRAMES = "blank-subframes";
  public static final String ADAPTIVE = "reuse1-adaptive";
  public static final String SLEEP_ONLY = "sleep-only";
  public static final String CARRIER_SHUTDOWN = "carrier-shutdown";
  public static final String THRESHOLD = "threshold";
  public static final String ALWAYS_ON = "always-on";

  /** These three also need the counters, or the traffic to come. */
  public static final String AS_OPERATED = "as-operated";

  public static final String HINDSIGHT = "hindsight";
  public static final String RECOMMENDED = "recommended-shutdown";

  public static final List<String> NAMES =
      List.of(
          SEARCH,
          EXACT,
          REWEIGHTED,
          REUSE1,
          BLANK_SUBFRAMES,
          ADAPTIVE,
          SLEEP_ONLY,
          CARRIER_SHUTDOWN,
          THRESHOLD,
          ALWAYS_ON);

  /** Those, and the ones that need counters. */
  public static final List<String> ALL_NAMES =
      Stream.concat(NAMES.stream(), Stream.of(AS_OPERATED, HINDSIGHT, RECOMMENDED)).toList();

  /**
   * The moves of {@code sleep-only} at an effort of one: a base and a number per cell. The first
   * period gets more.
   */
  private static final double[] SLEEP_MOVES = {500, 3};

  private static final double FIRST_PERIOD_FACTOR = 8;

  private final RadioNetwork network;
  private final OptimizerSettings settings;
  private final Methods methods;
  private final Uncoordinated uncoordinated;

  public Strategies(RadioNetwork network, OptimizerSettings settings) {
    this.network = network;
    this.settings = settings;
    methods = new Methods(network, settings);
    uncoordinated = new Uncoordinated(network, settings.biasDb(), settings.loadCoupled());
  }

  /** Returns why a strategy cannot run on this network, if it cannot. */
  public Optional<String> refusal(String name) {
    if (network.measured().isEmpty()) {
      return name.equals(HINDSIGHT) || name.equals(RECOMMENDED)
          ? Optional.of(
              name + " needs network.rates: measured, where sectors are small independent problems")
          : name.equals(EXACT) ? methods.exactRefusal() : Optional.empty();
    }
    return switch (name) {
      case SEARCH, EXACT, REWEIGHTED, REUSE1, BLANK_SUBFRAMES, ADAPTIVE ->
          Optional.of(
              name
                  + " plans interference and association, which needs a radio map. With"
                  + " network.rates: measured, use sleep-only, carrier-shutdown,"
                  + " recommended-shutdown, hindsight, as-operated, threshold or always-on");
      case SLEEP_ONLY -> SectorSleep.refusal(network);
      case HINDSIGHT -> Hindsight.refusal(network);
      default -> Optional.empty();
    };
  }

  public Uncoordinated uncoordinated() {
    return uncoordinated;
  }

  public OptimizerSettings settings() {
    return settings;
  }

  /** Returns why a strategy can do nothing that another does not, if that is so. */
  public Optional<String> warning(String name) {
    if (name.equals(CARRIER_SHUTDOWN) && !carrierShutdown().hasCapacityCells()) {
      return Optional.of(
          "no cell is covered by another, so carrier-shutdown puts none to sleep. It needs several"
              + " carriers, or small cells under macros");
    }
    boolean mixed =
        IntStream.range(0, network.carrierCount())
            .mapToObj(network::cellsOn)
            .anyMatch(
                cells ->
                    Sets.any(cells, settings.macros())
                        && !Arrays.stream(cells).allMatch(settings.macros()::get));
    return name.equals(BLANK_SUBFRAMES) && !mixed
        ? Optional.of(
            "no carrier has both macros and small cells, so blank-subframes does what"
                + " reuse1-adaptive does")
        : Optional.empty();
  }

  /**
   * Returns a new instance of one of {@link #NAMES}. The caller closes it. Threads change no
   * result.
   */
  public Strategy create(String name, int threads) {
    Family fullReuse = Family.fullReuse(network);
    Family blank = Family.blankSubframes(network, settings.macros());
    return switch (name) {
      case SEARCH ->
          searching(name, threads, settings.searching().followLoad(), Family.ANY, blank, fullReuse);
      case BLANK_SUBFRAMES -> searching(name, threads, true, blank, fullReuse);
      case ADAPTIVE -> searching(name, threads, true, fullReuse);
      case EXACT -> new Optimising(name, methods.exact(threads), Family.ANY, false);
      case REWEIGHTED -> new Optimising(name, methods.reweighted(), Family.ANY, false);
      case REUSE1 -> new Optimising(name, methods.reuse1(), fullReuse, true);
      case SLEEP_ONLY -> sleepOnly(true);
      case CARRIER_SHUTDOWN -> carrierShutdown();
      case THRESHOLD -> new Threshold(name, uncoordinated, settings.thresholds());
      case ALWAYS_ON -> new AlwaysOn(name, uncoordinated);
      default -> throw new IllegalArgumentException("there is no built-in strategy '" + name + "'");
    };
  }

  /**
   * Returns the search over the first family. Under load coupling, the simpler ones are its rivals.
   */
  private Strategy searching(String name, int threads, boolean followLoad, Family... families) {
    Strategy atFullInterference =
        new Optimising(name, methods.search(families[0], threads), families[0], false);
    if (!followLoad || !settings.loadCoupled()) {
      return atFullInterference;
    }
    return new BestOf(
        name,
        Stream.concat(
                Stream.of(families).distinct().map(family -> methods.large().coupled(name, family)),
                Stream.of(sleepOnly(false)))
            .toList(),
        atFullInterference,
        families[0].isAny() ? Optional.of(methods.bound()) : Optional.empty());
  }

  private Strategy sleepOnly(boolean proving) {
    if (network.measured().isPresent()) {
      return new SectorSleep(SLEEP_ONLY, uncoordinated);
    }
    double moves =
        settings.searching().effort() * (SLEEP_MOVES[0] + SLEEP_MOVES[1] * network.cellCount());
    return new SleepOnly(
        SLEEP_ONLY,
        uncoordinated,
        methods.estimates(),
        new Effort(moves, FIRST_PERIOD_FACTOR * moves, settings.searching().timeLimitMs()),
        settings.seed(),
        proving);
  }

  private CarrierShutdown carrierShutdown() {
    return new CarrierShutdown(
        CARRIER_SHUTDOWN, uncoordinated, settings.macros(), settings.shutdown());
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  public Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    return methods.capacity(demandMbps, reuse1);
  }
}
