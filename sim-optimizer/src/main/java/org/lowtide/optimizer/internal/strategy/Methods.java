package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.large.LargeNetworks;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.CuttingPlaneMaster;
import org.lowtide.optimizer.internal.pricing.AloneRates;
import org.lowtide.optimizer.internal.pricing.AwakeSetPricer;
import org.lowtide.optimizer.internal.pricing.FlipPricer;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.search.FacilityBound;
import org.lowtide.optimizer.internal.search.SetSearch;
import org.lowtide.optimizer.internal.search.WarmPrograms;
import org.lowtide.optimizer.internal.search.WeightedPrograms;

/** Picks each optimizer's method by the network's size, and shares the tables that they need. */
public final class Methods {
  /** The sets that a small network's search may examine per period at an effort of one. */
  private static final int SETS_PER_PERIOD = 17;

  /** The sets that it may still examine after each gain. */
  private static final int FOLLOW_UP_SETS = 35;

  /** The same for the first period, and for a later one after easy ones have left work unspent. */
  private static final int MOST_SETS = 375;

  /**
   * Above this many cells on a carrier, or the next many in all, only {@code exact} uses tables.
   */
  private static final int SMALL_CARRIER = 18;

  private static final int SMALL_NETWORK = 24;

  /**
   * A set's work grows with the square of the points, so beyond this many the large-network search
   * does better in the time.
   */
  private static final int SMALL_POINTS = 160;

  /**
   * Each island's search keeps some tens of MiB, so only this many that are not tiny are searched
   * apart.
   */
  private static final int MOST_ISLANDS = 32;

  /**
   * Up to this many cells, column generation alone solves reweighting's LPs as well, and sooner.
   */
  private static final int FEW_FOR_COLUMNS = 50;

  /** Effort is in sets of this many points. */
  private static final double USUAL_POINTS = 50;

  /**
   * Under idle radiation each awake set needs a table of its own, and bounds rule out fewer sets.
   */
  private static final int SMALL_CARRIER_RADIATING = 10;

  private static final int EXACT_CARRIER_RADIATING = 12;

  /** The limit on an LP with heuristic pricing at an effort of one, in iterations times rows. */
  private static final double PRICING_WORK = 3e8;

  private final RadioNetwork network;
  private final OptimizerSettings settings;
  private @Nullable RateTables tables;
  private List<RateEstimate> estimates = List.of();
  private float[][] aloneRates = new float[0][];
  private List<ListPricer> listed = List.of();
  private List<ListPricer> allOn = List.of();

  Methods(RadioNetwork network, OptimizerSettings settings) {
    this.network = network;
    this.settings = settings;
  }

  /** Returns whether patterns are priced by a heuristic, which may miss the very best. */
  public static boolean isLarge(RadioNetwork network, OptimizerSettings.Searching searching) {
    return searching.forceLarge()
        || network.cellCount() > SMALL_NETWORK
        || RateTables.mostOnACarrier(network)
            > (network.hasIdleRadiation() ? SMALL_CARRIER_RADIATING : SMALL_CARRIER)
        || !RateTables.fits(network);
  }

  private boolean isLarge() {
    return isLarge(network, settings.searching());
  }

  Optional<String> exactRefusal() {
    int most =
        network.hasIdleRadiation() ? EXACT_CARRIER_RADIATING : RateTables.MAX_CELLS_ON_A_CARRIER;
    if (RateTables.fits(network) && RateTables.mostOnACarrier(network) <= most) {
      return Optional.empty();
    }
    return Optional.of(
        "exact handles at most "
            + most
            + " cells on a carrier"
            + (network.hasIdleRadiation() ? " with idle radiation" : "")
            + " and "
            + RateTables.MAX_CELLS
            + " in all, and fewer with many points or a rate cap, since its table of rates must fit"
            + " in 1 GiB. This network has "
            + network.cellCount()
            + " cells and "
            + network.pointCount()
            + " points. Use the strategy 'search'");
  }

  Optimizer search(Family family, int threads) {
    List<Island> islands =
        family.isAny() && isLarge() && !settings.searching().forceLarge()
            ? Island.of(network)
            : List.of();
    if (islands.size() > 1
        && islands.stream()
                .filter(island -> island.network.cellCount() > SMALL_CARRIER_RADIATING)
                .count()
            <= MOST_ISLANDS) {
      return new Archipelago(
          network, islands, own -> new Methods(own, settings).search(family, 1), bound(), threads);
    }
    // Under a rate cap each cell has a table of its own, and a set takes that much longer.
    double factor =
        settings.searching().effort()
            / Math.max(1, network.pointCount() / USUAL_POINTS)
            / (network.channel(0).link().capped() && family.isAny() ? 2.5 : 1);
    return isLarge() || network.pointCount() > SMALL_POINTS
        ? large().over(family)
        : overSets(
            family,
            () ->
                new SetSearch(
                    network,
                    tables(),
                    bound(),
                    family,
                    new Effort(
                            SETS_PER_PERIOD * factor,
                            MOST_SETS * factor,
                            settings.searching().timeLimitMs())
                        .withFollowUp(FOLLOW_UP_SETS * factor),
                    threads));
  }

  Optimizer exact(int threads) {
    OptimizerSettings.Searching searching = settings.searching();
    return overSets(
        Family.ANY,
        () ->
            new SetSearch(
                network,
                tables(),
                bound(),
                Family.ANY,
                new Effort(
                    searching.exactMaxSets(), searching.exactMaxSets(), searching.timeLimitMs()),
                threads));
  }

  private Optimizer overSets(Family family, Supplier<SetSearch> searches) {
    return family.isMonotone(network)
        ? new ProvenSearch(searches.get())
        : new ServiceSearch(searches);
  }

  Optimizer reweighted() {
    OptimizerSettings.Reweighting own = settings.reweighting();
    WeightedPrograms programs = new WarmPrograms(() -> allocator(patternPricers()));
    boolean bySlots =
        network.cellCount() > FEW_FOR_COLUMNS && own.patterns().isEmpty() && !own.cuttingPlane();
    Optimizer method = new Reweighted(bySlots ? large().weighted(programs) : programs, own);
    return network.hasIdleRadiation()
        ? new Narrowing(method, new Methods(network.withoutIdleRadiation(), settings).reweighted())
        : method;
  }

  Optimizer reuse1() {
    return new Reweighted(new WarmPrograms(() -> allocator(worstCase())), settings.reweighting());
  }

  /** Under idle radiation this is with every cell awake, so a smaller set may carry more. */
  Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    try (Allocator allocator = allocator(reuse1 ? worstCase() : patternPricers())) {
      Allocator.Capacity found = allocator.capacity(demandMbps, new double[network.cellCount()]);
      return new Allocator.Capacity(
          found.scale(), found.proven() && (reuse1 || !network.hasIdleRadiation()));
    }
  }

  private List<? extends Pricer> patternPricers() {
    List<int[]> patterns = settings.reweighting().patterns();
    if (patterns.isEmpty()) {
      return isLarge()
          ? FlipPricer.all(network, estimates(), settings.seed())
          : network.hasIdleRadiation() ? AwakeSetPricer.allPatterns(network) : tables().pricers();
    }
    if (network.hasIdleRadiation()) {
      return AwakeSetPricer.within(network, patterns.stream().map(Sets::of).toList());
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

  LargeNetworks large() {
    return new LargeNetworks(
        network,
        estimates(),
        this::bound,
        settings.searching().effort(),
        settings.searching().timeLimitMs(),
        settings.seed());
  }

  FacilityBound bound() {
    aloneRates = aloneRates.length == 0 ? AloneRates.of(network) : aloneRates;
    return new FacilityBound(network, aloneRates);
  }

  List<RateEstimate> estimates() {
    estimates = estimates.isEmpty() ? byCarrier(c -> new RateEstimate(network, c)) : estimates;
    return estimates;
  }

  private RateTables tables() {
    tables = tables == null ? new RateTables(network) : tables;
    return tables;
  }
}
