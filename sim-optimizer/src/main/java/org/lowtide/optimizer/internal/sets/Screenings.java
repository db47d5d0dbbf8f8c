package org.lowtide.optimizer.internal.sets;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * The awake sets that are being screened. Several are under way at once, each on what was known
 * when it started, and outcomes are taken in the order of starting. So the search takes the same
 * course on any number of threads.
 */
final class Screenings implements AutoCloseable {
  /**
   * What a screening left of a set.
   *
   * @param set the set, as a mask
   * @param cut a cut that closes it, if one was found
   * @param start else a start for its LP
   */
  record Outcome(int set, Optional<Cut> cut, Allocation start) {}

  private record Started(int set, Supplier<Outcome> outcome) {}

  private final RateTables tables;
  private final SetBounds bounds;
  private final DualScreen[] screens;
  private final Workers workers;
  private final Deque<Started> started = new ArrayDeque<>();
  private int turn;

  /** With no screens, one set at a time goes straight to its LP. */
  Screenings(RateTables tables, SetBounds bounds, int screenCount, int threads) {
    this.tables = tables;
    this.bounds = bounds;
    screens = new DualScreen[screenCount];
    Arrays.setAll(screens, i -> new DualScreen(tables));
    workers = new Workers(Math.min(screenCount, threads));
  }

  boolean isEmpty() {
    return started.isEmpty();
  }

  boolean hasRoom() {
    return started.size() < Math.max(1, screens.length);
  }

  /** Returns whether a set has at least so many cells outside each set that is under way. */
  boolean isApart(int set, int cells) {
    for (Started other : started) {
      if (Integer.bitCount(set & ~other.set) < cells) {
        return false;
      }
    }
    return true;
  }

  /** Starts to look for prices which show that a set costs at least {@code ceilingW}. */
  void start(Problem problem, int set, Allocation best, double ceilingW) {
    double[] hint =
        screens.length == 0 || problem.demand().hasExtra() ? null : bounds.bestPrices(set);
    if (hint == null || Vectors.dot(hint, problem.demandMbps()) == 0) {
      started.add(new Started(set, () -> new Outcome(set, Optional.empty(), best)));
      return;
    }
    turn = (turn + 1) % screens.length;
    DualScreen screen = screens[turn];
    double cutoffW = ceilingW - bounds.fixedCostW(set);
    double[] costs = problem.costsWithin(tables.cells(set));
    Valuation valuation = bounds.valuation();
    started.add(
        new Started(
            set,
            workers.start(
                () -> {
                  DualScreen.Verdict verdict =
                      screen.screen(set, problem.demandMbps(), costs, hint, cutoffW);
                  return new Outcome(
                      set,
                      verdict.boundW() >= cutoffW
                          ? Optional.of(valuation.cut(verdict.prices(), screen.pricers()))
                          : Optional.empty(),
                      verdict.start());
                })));
  }

  /** Waits for the oldest screening. */
  Outcome take() {
    return started.remove().outcome.get();
  }

  @Override
  public void close() {
    workers.close();
  }
}
