package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.running.Earshot;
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
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Optimizer;
import org.lowtide.optimizer.internal.reweighting.Narrowing;
import org.lowtide.optimizer.internal.reweighting.Reweighted;
import org.lowtide.optimizer.internal.reweighting.WarmPrograms;
import org.lowtide.optimizer.internal.reweighting.WeightedPrograms;
import org.lowtide.optimizer.internal.sets.FacilityBound;
import org.lowtide.optimizer.internal.sets.SetSearch;
import org.lowtide.optimizer.internal.sets.SmallNetworkSearch;
import org.lowtide.optimizer.internal.slots.LargeNetworks;

/** Builds the method that {@link MethodChoice} picks, and shares the tables that methods need. */
public final class Methods {
  /** The sets that a small network's search may examine per period at an effort of one. */
  private static final int SETS_PER_PERIOD = 17;

  /** The sets that it may still examine after each gain. */
  private static final int FOLLOW_UP_SETS = 35;

  /** The most sets that unspent work can add up to. The first period starts with this many. */
  private static final int MOST_SETS = 375;

  /** Effort is counted in sets of this many points. With more points, fewer sets are examined. */
  private static final double USUAL_POINTS = 50;

  /** A set takes this many times as long under a rate cap, where each cell has its own table. */
  private static final double CAPPED_SET_WORK = 2.5;

  /** The limit on an LP with heuristic pricing at an effort of one, in iterations times rows. */
  private static final double PRICING_WORK = 3e8;

  private final RadioNetwork network;
  private final OptimizerSettings settings;
  private @Nullable RateTables tables;
  private @Nullable Earshot earshot;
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
    return searching.forceLarge() || !MethodChoice.pricesFromTables(network);
  }

  private boolean isLarge() {
    return isLarge(network, settings.searching());
  }

  Optimizer search(Family family, int threads) {
    return MethodChoice.searchesSets(network) && !settings.searching().forceLarge()
        ? overSets(family, () -> searchEffort(family), threads)
        : large(new Workers(threads)).over(family);
  }

  /** Returns the sets that a search may examine, fewer where each takes longer. */
  private Effort searchEffort(Family family) {
    double forPoints = Math.max(1, network.pointCount() / USUAL_POINTS);
    boolean capped = network.carriers().stream().anyMatch(carrier -> carrier.link().capped());
    double forCap = capped && family.isAny() ? CAPPED_SET_WORK : 1;
    double factor = settings.searching().effort() / forPoints / forCap;
    return new Effort(
            SETS_PER_PERIOD * factor, MOST_SETS * factor, settings.searching().timeLimitMs())
        .withFollowUp(FOLLOW_UP_SETS * factor);
  }

  Optimizer exact(int threads) {
    double sets = settings.searching().exactMaxSets();
    return overSets(
        Family.ANY, () -> new Effort(sets, sets, settings.searching().timeLimitMs()), threads);
  }

  private Optimizer overSets(Family family, Supplier<Effort> efforts, int threads) {
    return new SmallNetworkSearch(
        () -> new SetSearch(network, tables(), bound(), family, efforts.get(), threads),
        family.isMonotone(network));
  }

  Optimizer reweighted() {
    Reweighted.Settings own = settings.reweighting();
    WeightedPrograms programs = new WarmPrograms(() -> allocator(patternPricers()));
    boolean bySlots =
        MethodChoice.reweightsFromSlots(network) && own.patterns().isEmpty() && !own.cuttingPlane();
    Optimizer method =
        new Reweighted(bySlots ? large().weighted(programs) : programs, own, own.patterns());
    return Family.ANY.isMonotone(network)
        ? method
        : new Narrowing(method, new Methods(network.withoutIdleRadiation(), settings).reweighted());
  }

  Optimizer reuse1() {
    return new Reweighted(
        new WarmPrograms(() -> allocator(worstCase())), settings.reweighting(), List.of());
  }

  /** Returns the capacity with every cell awake. Under idle radiation fewer may carry more. */
  Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    try (Allocator allocator = allocator(reuse1 ? worstCase() : patternPricers())) {
      Allocator.Capacity found = allocator.capacity(demandMbps, new double[network.cellCount()]);
      return new Allocator.Capacity(
          found.scale(), found.proven() && (reuse1 || Family.ANY.isMonotone(network)));
    }
  }

  private List<? extends Pricer> patternPricers() {
    List<int[]> patterns = settings.reweighting().patterns();
    if (patterns.isEmpty()) {
      return isLarge()
          ? FlipPricer.all(network, estimates(), settings.seed())
          : Family.ANY.pricers(network, this::tables);
    }
    if (!Family.ANY.isMonotone(network)) {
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
    if (settings.reweighting().cuttingPlane()) {
      return new Allocator(new CuttingPlaneMaster(network.pointCount(), pricers), network);
    }
    Allocator allocator = Allocator.of(network, pricers);
    boolean heuristic = pricers.get(0) instanceof FlipPricer;
    return heuristic
        ? allocator.limitedTo(PRICING_WORK * settings.searching().effort())
        : allocator;
  }

  LargeNetworks large() {
    return large(new Workers(1));
  }

  private LargeNetworks large(Workers workers) {
    return new LargeNetworks(
        network,
        estimates(),
        this::bound,
        settings.searching().effort(),
        settings.searching().timeLimitMs(),
        settings.seed(),
        workers);
  }

  synchronized FacilityBound bound() {
    aloneRates = aloneRates.length == 0 ? AloneRates.of(network) : aloneRates;
    return new FacilityBound(network, aloneRates);
  }

  List<RateEstimate> estimates() {
    estimates = estimates.isEmpty() ? byCarrier(c -> new RateEstimate(network, c)) : estimates;
    return estimates;
  }

  Earshot earshot() {
    earshot = earshot == null ? new Earshot(network) : earshot;
    return earshot;
  }

  private RateTables tables() {
    tables = tables == null ? new RateTables(network) : tables;
    return tables;
  }
}
