package org.lowtide.optimizer.internal.strategy;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.CuttingPlaneMaster;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateTable;
import org.lowtide.optimizer.internal.pricing.TablePricer;
import org.lowtide.optimizer.internal.search.Effort;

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

  /** The LPs that a small network's search may solve per period at an effort of one. */
  private static final int SEARCH_LPS = Integer.getInteger("slps", 100);

  private final RadioNetwork network;
  private final OptimizerSettings settings;
  private @Nullable RateTable table;

  public Strategies(RadioNetwork network, OptimizerSettings settings) {
    this.network = network;
    this.settings = settings;
  }

  /** Returns why a strategy cannot run on this network, if it cannot. */
  public Optional<String> refusal(String name) {
    if (name.equals(EXACT) && !RateTable.fits(network)) {
      return Optional.of(
          "exact handles at most "
              + RateTable.MAX_CELLS
              + " cells, and fewer with many points or a rate cap, since its table of rates must"
              + " fit in 1 GiB. This network has "
              + network.cellCount()
              + " cells and "
              + network.pointCount()
              + " points. Use the strategy 'search'");
    }
    return Optional.empty();
  }

  /** Returns a new instance of one of {@link #NAMES}. The caller closes it. */
  public Strategy create(String name) {
    OptimizerSettings.Searching searching = settings.searching();
    Effort effort =
        new Effort((long) Math.ceil(SEARCH_LPS * searching.effort()), searching.timeLimitMs());
    return switch (name) {
      case SEARCH -> new ProvenSearch(name, network, table(), effort);
      case EXACT ->
          new ProvenSearch(
              name, network, table(), new Effort(searching.exactMaxLps(), searching.timeLimitMs()));
      case ADAPTIVE -> new AdaptiveReuse(network, table(), effort);
      case REWEIGHTED ->
          new Reweighted(name, allocator(patternPricer()), settings.reweighting(), false);
      case REUSE1 ->
          new Reweighted(
              name, allocator(ListPricer.worstCase(network)), settings.reweighting(), true);
      case THRESHOLD ->
          new Threshold(
              network, new StrongestCell(network, settings.biasDb()), settings.thresholds());
      case ALWAYS_ON -> new AlwaysOn(new StrongestCell(network, settings.biasDb()));
      default -> throw new IllegalArgumentException("there is no built-in strategy '" + name + "'");
    };
  }

  /** Solves problem (18) over the candidate patterns, or over Reuse-1's single one. */
  public Allocator.Capacity capacity(double[] demandMbps, boolean reuse1) {
    try (Allocator allocator =
        allocator(reuse1 ? ListPricer.worstCase(network) : patternPricer())) {
      return allocator.capacity(demandMbps, new double[network.cellCount()]);
    }
  }

  private Pricer patternPricer() {
    List<int[]> listed = settings.reweighting().patterns();
    return listed.isEmpty() ? new TablePricer(table()) : new ListPricer(network, listed);
  }

  private Allocator allocator(Pricer pricer) {
    return settings.reweighting().cuttingPlane()
        ? new Allocator(new CuttingPlaneMaster(network.pointCount(), pricer), network)
        : Allocator.of(network, pricer);
  }

  private RateTable table() {
    if (table == null) {
      table = new RateTable(network);
    }
    return table;
  }
}
