package org.lowtide.optimizer.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import org.lowtide.optimizer.testing.Planners;

/**
 * Large networks with known optima: copies of the paper's layout, so far apart that each hears the
 * others 40 dB below the noise.
 */
public final class Stitched {
  private static final int PARTS = 10;
  private static final int POINTS = 50;

  /** No search was tuned on these seeds. */
  private static final long FIRST_SEED = 101;

  private Stitched() {}

  /** Prints how far {@code search} is above the optimum, and its bound below. */
  public static void main(String[] args) {
    System.out.println(
        "| Mbit/s a point | Optimum, W | `search` above it | Bound below it |\n|---|---|---|---|");
    List<RadioNetwork> parts =
        LongStream.range(FIRST_SEED, FIRST_SEED + PARTS)
            .mapToObj(seed -> Networks.paper(0, POINTS, seed))
            .toList();
    RadioNetwork whole = join(parts);
    for (double mbps : new double[] {0.3, 1, 2}) {
      double optimumW =
          parts.stream()
              .mapToDouble(
                  part ->
                      Planners.plan(part, BuiltIn.EXACT.id(), Vectors.of(POINTS, k -> mbps))
                          .powerW())
              .sum();
      CheckedPlan found =
          Planners.plan(whole, BuiltIn.SEARCH.id(), Vectors.of(PARTS * POINTS, k -> mbps));
      System.out.printf(
          Locale.ROOT,
          "| %.1f | %.1f | %s | %.0f %% |%n",
          mbps,
          optimumW,
          found.feasible()
              ? String.format(Locale.ROOT, "%.1f %%", 100 * (found.powerW() / optimumW - 1))
              : "overloaded",
          100 * (1 - found.plan().lowerBoundW().orElseThrow() / optimumW));
    }
  }

  /** Joins networks of one size and one carrier. */
  public static RadioNetwork join(List<RadioNetwork> parts) {
    int cells = parts.get(0).cellCount();
    int points = parts.get(0).pointCount();
    return Networks.of(
        parts.stream().flatMap(part -> part.cells().stream()).toList(),
        IntStream.range(0, parts.size() * points)
            .mapToObj(
                k ->
                    Vectors.of(
                        parts.size() * cells,
                        b ->
                            b / cells == k / points
                                ? parts.get(k / points).snr(k % points, b % cells)
                                : 1e-4 / (parts.size() * cells)))
            .toArray(double[][]::new),
        parts.get(0).channel(0).link());
  }
}
