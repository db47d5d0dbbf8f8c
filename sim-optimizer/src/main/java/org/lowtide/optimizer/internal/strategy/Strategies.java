package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.large.LargeNetworks;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.CuttingPlaneMaster;
import org.lowtide.optimizer.internal.pricing.FlipPricer;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.rules.AlwaysOn;
import org.lowtide.optimizer.internal.rules.StrongestCell;
import org.lowtide.optimizer.internal.rules.Threshold;
import org.lowtide.optimizer.internal.search.Effort;
import org.lowtide.optimizer.internal.search.SetSearch;

/**
 * Makes the built-in strategies for one network, and picks each one's method by the network's size.
 */
public final class Strategies {
  public static final String SEARCH = "search";
  public static final String EXACT = "exact";
  public static final String REWEIGHTED = "reweighted";
  public static final String REUSE1 = "reuse1";
  public static final String ADAPTIVE = "reuse1-adaptive";
  public static final String THRESHOLD = "threshold";
  public static final String ALWAYS_ON = "always-on";
  public static final List<String> NAMES =
      List.of(SEARCH, EXACT, REWEIGHTED, REUSE1, ADAPTIVE, THRESHOLD, ALWAYS_ON);

  /** The sets that a small network's search may examine per period at an effort of one. */
  private static final int SETS_PER_PERIOD = 6;

  /** The sets that it may still examine after each gain. */
  private static final int FOLLOW_UP_SETS = 14;

  /** The same for the first period, and for a later one after easy ones have left work unspent. */
  private static final int MOST_SETS = 150;

  /**
   * Above this many cells on a carrier, or the next many in all, only {@code exact} uses tables.
   */
  private static final int SMALL_CARRIER = 18;

  private static final int SMALL_NETWORK = 24;

  /** The limit on an LP with heuristic pricing at an effort of one, in iterations times rows. */
  private static final double PRICING_WORK = 3e8;

  private final RadioNetwork network;
  private final OptimizerSettings settings;
  private @Nullable RateTables table;
  private List<RateEstimate> estimates = List.of();
  private List<ListPricer> listed = List.of();
  private List<ListPricer> allOn = List.of();

  public Strategies(RadioNetwork network, OptimizerSettings settings) {
    this.network = network;
    this.settings = settings;
  }

  /** Returns why a strategy cannot run on this network, if it cannot. */
  public Optional<String> refusal(String name) {
    if (name.equals(EXACT) && !RateTables.fits(network)) {
      return Optional.of(
          "exact handles at most "
              + RateTables.MAX_CELLS_ON_A_CARRIER
              + " cells on a carrier and "
              + RateTables.MAX_CELLS
              + " in all, and fewer with many points or a rate cap, since its table of rates must"
              + " fit in 1 GiB. This network has "
              + network.cellCount()
              + " cells and "
              + network.pointCount()
              + " points. Use the strategy 'search'");
    }
    return Optional.empty();
  }

  /**
   * Returns a new instance of one of {@link #NAMES}. The caller closes it. Threads change no
   * result.
   */
  public Strategy create(String name, int threads) {
    return switch (name) {
      case SEARCH ->
          new Optimising(
              name,
              network,
              isLarge()
                  ? large().overPatterns()
                  : new ProvenSearch(SetSearch.overPatterns(network, table(), searchEffort())),
              Optimising.Family.PATTERNS);
      case EXACT ->
          new Optimising(
              name,
              network,
              new ProvenSearch(
                  SetSearch.overPatterns(network, table(), exactEffort()).inPairs(threads)),
              Optimising.Family.PATTERNS);
      case ADAPTIVE ->
          new Optimising(
              name,
              network,
              isLarge()
                  ? large().overFullReuse()
                  : new AdaptiveReuse(network, table(), this::searchEffort),
              Optimising.Family.FULL_REUSE);
      case REWEIGHTED ->
          new Optimising(
              name,
              network,
              new Reweighted(() -> allocator(patternPricer()), settings.reweighting()),
              Optimising.Family.PATTERNS);
      case REUSE1 ->
          new Optimising(
              name,
              network,
              new Reweighted(() -> allocator(worstCase()), settings.reweighting()),
              Optimising.Family.WORST_CASE);
      case THRESHOLD ->
          new Threshold(name, new StrongestCell(network, settings.biasDb()), settings.thresholds());
      case ALWAYS_ON -> new AlwaysOn(name, new StrongestCell(network, settings.biasDb()));
      default -> throw new IllegalArgumentException("there is no built-in strategy '" + name + "'");
    };
  }

  private Effort searchEffort() {
    double factor = settings.searching().effort();
    return new Effort(
            SETS_PER_PERIOD * factor, MOST_SETS * factor, settings.searching().timeLimitMs())
        .withFollowUp(FOLLOW_UP_SETS * factor);
  }

  private Effort exactEffort() {
    OptimizerSettings.Searching searching = settings.searching();
    return new Effort(searching.exactMaxSets(), searching.exactMaxSets(), searching.timeLimitMs());
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  public Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    try (Allocator allocator = allocator(reuse1 ? worstCase() : patternPricer())) {
      return allocator.capacity(demandMbps, new double[network.cellCount()]);
    }
  }

  private List<? extends Pricer> patternPricer() {
    List<int[]> patterns = settings.reweighting().patterns();
    if (patterns.isEmpty()) {
      return isLarge() ? FlipPricer.all(network, estimates(), settings.seed()) : table().pricers();
    }
    listed = listed.isEmpty() ? byCarrier(c -> new ListPricer(network, c, patterns)) : listed;
    return listed.stream().map(ListPricer::copy).toList();
  }

  /** Reuse-1 has one pattern on each carrier, in which every cell transmits. */
  private List<ListPricer> worstCase() {
    allOn =
        allOn.isEmpty()
            ? byCarrier(c -> new ListPricer(network, c, List.of(network.cellsOn(c))))
            : allOn;
    return allOn.stream().map(ListPricer::copy).toList();
  }

  private <T> List<T> byCarrier(IntFunction<T> part) {
    return IntStream.range(0, network.carrierCount()).mapToObj(part).toList();
  }

  private Allocator allocator(List<? extends Pricer> pricers) {
    return settings.reweighting().cuttingPlane()
        ? new Allocator(new CuttingPlaneMaster(network.pointCount(), pricers), network)
        : Allocator.of(network, pricers)
            .limitedTo(
                pricers.get(0) instanceof FlipPricer
                    ? PRICING_WORK * settings.searching().effort()
                    : Double.POSITIVE_INFINITY);
  }

  private boolean isLarge() {
    return isLarge(network, settings.searching());
  }

  /** Returns whether patterns are priced by a heuristic, which may miss the very best. */
  public static boolean isLarge(RadioNetwork network, OptimizerSettings.Searching searching) {
    return searching.forceLarge()
        || network.cellCount() > SMALL_NETWORK
        || RateTables.mostOnACarrier(network) > SMALL_CARRIER
        || !RateTables.fits(network);
  }

  private LargeNetworks large() {
    return new LargeNetworks(
        network,
        estimates(),
        settings.searching().effort(),
        settings.searching().timeLimitMs(),
        settings.seed());
  }

  private List<RateEstimate> estimates() {
    estimates = estimates.isEmpty() ? byCarrier(c -> new RateEstimate(network, c)) : estimates;
    return estimates;
  }

  private RateTables table() {
    table = table == null ? new RateTables(network) : table;
    return table;
  }
}
