package org.lowtide.optimizer.internal.problem;

import java.util.Optional;
import java.util.stream.IntStream;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.RateTables;

/** Says which method runs at which size. {@code docs/search.md} has these limits as a table. */
public final class MethodChoice {
  /** Up to this many cells {@code sleep-only} tries every set, in about a second at worst. */
  private static final int SLEEP_ONLY_PROVEN_CELLS = 15;

  /**
   * With lower modes it does up to this many combinations of states: 11 cells that can mute, or 4
   * among 15.
   */
  private static final double PROVEN_STATES = 180_000;

  /** With measured rates, it tries every state of this many cells in a sector that can mute. */
  public static final int SECTOR_MUTING_CELLS = 9;

  /** With measured rates, {@code sleep-only} tries every set of this many tied radios. */
  public static final int SECTOR_SLEEP_RADIOS = 12;

  /** With measured rates, {@code sleep-only} tries every set of this many cells in a sector. */
  public static final int SECTOR_SLEEP_CELLS = 15;

  /** The most cells that shared radios may tie together under {@code hindsight}. */
  public static final int HINDSIGHT_CELLS = 12;

  /** The cells on a carrier up to which {@code search} keeps a table of all patterns. */
  private static final CarrierLimit SMALL_CARRIER = new CarrierLimit(18, 10);

  /** The cells in all up to which {@code search} keeps such tables. */
  private static final int SMALL_NETWORK = 24;

  /**
   * A set's work grows with the square of the points. Beyond this many, the large-network search
   * does better in the same time.
   */
  private static final int SMALL_POINTS = 160;

  /** The cells on a carrier that {@code exact} takes. Each one more doubles the table. */
  private static final CarrierLimit EXACT_CARRIER = new CarrierLimit(20, 12);

  /** The cells in all that {@code exact} takes, since a set of them is the bits of an int. */
  private static final int EXACT_NETWORK = 30;

  /** The most numbers in the tables of rates: 1 GiB of them. */
  private static final long TABLE_ENTRIES = 1L << 27;

  /** Beyond this many points, a Newton step costs more than the LPs that it saves. */
  private static final int SCREENED_POINTS = 400;

  /** Up to this many cells, column generation solves reweighting's LPs sooner than slots do. */
  private static final int COLUMNS_ALONE_CELLS = 50;

  /** Up to this many cells the best sets are tight and their load costs much, so LPs run longer. */
  private static final int TIGHT_CELLS = 24;

  /** Up to this many cells, the large-network search has the time for several times its moves. */
  private static final int THOROUGH_CELLS = 128;

  /** The final LP is too slow beyond both this many points and this many to a cell. */
  private static final int PROGRAM_POINTS = 6000;

  private static final int PROGRAM_POINTS_PER_CELL = 40;

  /** Beyond this many points, one program with their floors takes more than some seconds. */
  private static final int FLOOR_POINTS = 2500;

  /** One sweep of flips takes points times the square of the awake cells, up to this much. */
  private static final long SPARE_PATTERN_WORK = 100_000;

  /**
   * A limit on the cells of one carrier. It is lower under idle radiation, where each awake set
   * needs a table of its own and bounds rule out fewer sets.
   */
  private record CarrierLimit(int silent, int radiating) {
    int cells(RadioNetwork network) {
      return Family.ANY.isMonotone(network) ? silent : radiating;
    }

    boolean admits(RadioNetwork network) {
      return IntStream.range(0, network.carrierCount())
          .allMatch(c -> network.cellsOn(c).length <= cells(network));
    }
  }

  private MethodChoice() {}

  /**
   * Returns whether a promise is kept by programs with a row for each floor, and not by the starts
   * alone.
   */
  public static boolean keepsFloorsByProgram(RadioNetwork network) {
    return network.pointCount() <= FLOOR_POINTS;
  }

  /**
   * Returns whether {@code sleep-only} tries every state of a network of which it tries every set.
   */
  public static boolean triesEveryMode(RadioNetwork network) {
    return IntStream.range(0, network.cellCount())
            .mapToDouble(b -> network.modes().choices(b).length)
            .reduce(1, (a, b) -> a * b)
        <= PROVEN_STATES;
  }

  /** Returns whether {@code sleep-only} tries every awake set. */
  public static boolean triesEverySet(RadioNetwork network) {
    return network.cellCount() <= SLEEP_ONLY_PROVEN_CELLS;
  }

  /** Returns whether patterns are priced exactly, from tables, and not by a heuristic. */
  public static boolean pricesFromTables(RadioNetwork network) {
    return network.cellCount() <= SMALL_NETWORK
        && SMALL_CARRIER.admits(network)
        && RateTables.entries(network) <= TABLE_ENTRIES;
  }

  /** Returns whether {@code search} uses the method that can prove its answer. */
  public static boolean searchesSets(RadioNetwork network) {
    return pricesFromTables(network) && network.pointCount() <= SMALL_POINTS;
  }

  /** Returns why {@code exact} cannot run on a network, if it cannot. */
  public static Optional<String> exactRefusal(RadioNetwork network) {
    if (network.cellCount() <= EXACT_NETWORK
        && EXACT_CARRIER.admits(network)
        && RateTables.entries(network) <= TABLE_ENTRIES) {
      return Optional.empty();
    }
    return Optional.of(
        "exact handles at most "
            + EXACT_CARRIER.cells(network)
            + " cells on a carrier"
            + (Family.ANY.isMonotone(network) ? "" : " with idle radiation")
            + " and "
            + EXACT_NETWORK
            + " in all, and fewer with many points or a rate cap, since its table of rates must fit"
            + " in 1 GiB. This network has "
            + network.cellCount()
            + " cells and "
            + network.pointCount()
            + " points. Use the strategy 'search'");
  }

  /** Returns whether a set's smoothed dual is climbed before it gets an LP. */
  public static boolean screensSets(RadioNetwork network) {
    return network.pointCount() <= SCREENED_POINTS;
  }

  /** Returns whether reweighting's LPs start from slots. */
  public static boolean reweightsFromSlots(RadioNetwork network) {
    return network.cellCount() > COLUMNS_ALONE_CELLS;
  }

  /** Returns whether the large-network search gives its LPs more work than usual. */
  public static boolean runsLongPrograms(RadioNetwork network) {
    return network.cellCount() <= TIGHT_CELLS;
  }

  /** Returns whether the large-network search makes more moves than usual. */
  public static boolean searchesThoroughly(RadioNetwork network) {
    return network.cellCount() <= THOROUGH_CELLS;
  }

  /** Returns whether the large-network search ends in an LP, and not in resizing its links. */
  public static boolean endsInProgram(RadioNetwork network) {
    return network.pointCount()
        <= Math.max(PROGRAM_POINTS, PROGRAM_POINTS_PER_CELL * network.cellCount());
  }

  /** Returns whether new patterns are sought for the spare spectrum of so many awake cells. */
  public static boolean seeksSparePatterns(RadioNetwork network, int awakeCells) {
    return (long) network.pointCount() * awakeCells * awakeCells <= SPARE_PATTERN_WORK;
  }
}
