package org.lowtide.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;

/**
 * One period's decision: the awake cells, the split of the band over interference patterns, and who
 * serves whom. Immutable.
 */
public final class Plan {
  /**
   * A cell serving a point within one pattern.
   *
   * @param cell the serving cell
   * @param point the test point
   * @param share α, as a fraction of the whole band; zero only associates the two
   */
  public record Link(int cell, int point, double share) {}

  /**
   * A part of the band and the cells that transmit in it.
   *
   * @param cells the transmitting cells, all awake and on one carrier
   * @param share π, as a fraction of the whole band
   * @param links who serves whom in this part
   */
  public record Pattern(int[] cells, double share, List<Link> links) {
    /** Copies its arguments. */
    public Pattern {
      cells = cells.clone();
      links = List.copyOf(links);
    }

    /** Returns a copy of the transmitting cells. */
    @Override
    public int[] cells() {
      return cells.clone();
    }

    /** Compares the cells by content, as the other components are. */
    @Override
    public boolean equals(Object other) {
      return other instanceof Pattern that
          && Arrays.equals(cells, that.cells)
          && Double.compare(share, that.share) == 0
          && links.equals(that.links);
    }

    @Override
    public int hashCode() {
      return Objects.hash(Arrays.hashCode(cells), share, links);
    }

    @Override
    public String toString() {
      return "Pattern[cells="
          + Arrays.toString(cells)
          + ", share="
          + share
          + ", links="
          + links
          + "]";
    }
  }

  private final BitSet awake;
  private final CellStates modes;
  private final List<Pattern> patterns;
  private final OptionalDouble lowerBoundW;
  private final String stopReason;
  private final Assumed rates;
  private final boolean coordinated;

  /** The interference that a plan was made for. */
  private enum Assumed {
    FULL,
    WORST_CASE,
    LOAD_COUPLED
  }

  private Plan(
      BitSet awake,
      CellStates modes,
      List<Pattern> patterns,
      OptionalDouble lowerBoundW,
      String stopReason,
      Assumed rates,
      boolean coordinated) {
    this.coordinated = coordinated;
    this.awake = (BitSet) awake.clone();
    this.modes = modes;
    this.patterns = List.copyOf(patterns);
    this.lowerBoundW = lowerBoundW;
    this.stopReason = Objects.requireNonNull(stopReason);
    this.rates = rates;
  }

  /**
   * Returns a plan with the given awake cells, and patterns whose shares sum to one on each
   * carrier.
   */
  public static Plan of(BitSet awake, List<Pattern> patterns) {
    return new Plan(
        awake, CellStates.of(awake), patterns, OptionalDouble.empty(), "rule", Assumed.FULL, true);
  }

  /**
   * Returns this plan with half of the antennas off in some of its awake cells, which must be able
   * to mute.
   */
  public Plan withMuted(BitSet cells) {
    return withMode(muted(), Mode.AWAKE).withMode(cells, Mode.MUTED);
  }

  /**
   * Returns this plan with some of its awake cells in a mode that they {@linkplain Network#canTake
   * can take}.
   */
  public Plan withMode(BitSet cells, int mode) {
    Require.that(
        mode >= Mode.AWAKE && mode <= Byte.MAX_VALUE,
        "the mode must be that of a cell on air",
        mode);
    CellStates next = modes.with(cells, mode);
    // A sleeping cell keeps a lower mode, so that validation can name the fault.
    return new Plan(
        awake,
        next.withAwake(Sets.union(awake, next.lower())),
        patterns,
        lowerBoundW,
        stopReason,
        rates,
        coordinated);
  }

  /** Returns a copy of the set of the cells that are on air in any mode but the full one. */
  public BitSet lowered() {
    return Sets.copy(modes.lower());
  }

  /** Returns this plan with a proven bound: no plan that meets the demand costs less. */
  public Plan withLowerBoundW(double boundW) {
    return new Plan(
        awake, modes, patterns, OptionalDouble.of(boundW), stopReason, rates, coordinated);
  }

  /** Returns this plan with a word on why the method stopped, such as {@code optimal}. */
  public Plan withStopReason(String reason) {
    return new Plan(awake, modes, patterns, lowerBoundW, reason, rates, coordinated);
  }

  /**
   * Returns this plan marked as made for rates under which every cell interferes, asleep or not.
   * Its feasibility is judged by those rates. The replay always uses the true ones.
   */
  public Plan withWorstCaseRates() {
    return new Plan(
        awake, modes, patterns, lowerBoundW, stopReason, Assumed.WORST_CASE, coordinated);
  }

  /**
   * Returns this plan marked as made for rates under which each cell interferes in proportion to
   * the share of a pattern that its links take. Its feasibility is judged by those rates.
   */
  public Plan withLoadCoupledRates() {
    return new Plan(
        awake, modes, patterns, lowerBoundW, stopReason, Assumed.LOAD_COUPLED, coordinated);
  }

  /**
   * Returns this plan as one that chooses the awake cells and nothing else. It needs no patterns,
   * and any that it has bind nobody: in every step, the network itself decides who serves whom.
   */
  public Plan withoutCoordination() {
    return new Plan(awake, modes, patterns, lowerBoundW, stopReason, rates, false);
  }

  /** Returns whether the network keeps to the plan's patterns and links. */
  public boolean coordinated() {
    return coordinated;
  }

  /** Returns a copy of the set of awake cells. */
  public BitSet awake() {
    return (BitSet) awake.clone();
  }

  /** Returns a copy of the set of the awake cells that are muted. */
  public BitSet muted() {
    return modes.muted();
  }

  /** Returns the number of a cell's mode. */
  public int mode(int cell) {
    return modes.mode(cell);
  }

  /** Returns the patterns in use. */
  public List<Pattern> patterns() {
    return patterns;
  }

  /** Returns the proven bound on the cost, if the strategy has one. */
  public OptionalDouble lowerBoundW() {
    return lowerBoundW;
  }

  /** Returns why the method stopped; {@code rule} for one that does not optimise. */
  public String stopReason() {
    return stopReason;
  }

  /** Returns whether the plan assumes that every cell interferes. */
  public boolean worstCaseRates() {
    return rates == Assumed.WORST_CASE;
  }

  /** Returns whether the plan assumes that interference follows the load. */
  public boolean loadCoupledRates() {
    return rates == Assumed.LOAD_COUPLED;
  }
}
