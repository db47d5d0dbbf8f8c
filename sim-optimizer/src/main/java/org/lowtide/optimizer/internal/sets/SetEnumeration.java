package org.lowtide.optimizer.internal.sets;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.RateTable;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Lists the awake sets that a problem's rules allow and that no cut rules out, by branch and bound
 * over the carriers. Costs and cuts are sums over the carriers, but for the radios that those
 * share.
 */
final class SetEnumeration {
  private final RateTables tables;
  private final Problem problem;

  /** By carrier: its legal masks; and by mask, its cells' own cost and their radios. */
  private final int[][] legal;

  private final double[][] cellsW;
  private final int[][] radios;

  /** By radio, the cells that an optimal plan may as well keep awake while the radio is. */
  private final int[] freeCells;

  private final int[] coverage;

  /**
   * With {@code monotone}, one more awake cell never lowers a rate, so one that pays for itself
   * stays.
   */
  SetEnumeration(RateTables tables, Problem problem, boolean monotone) {
    this.tables = tables;
    this.problem = problem;
    RadioNetwork network = problem.costs().network();
    int barred = ~tables.mask(problem.allowed());
    int required = tables.mask(monotone ? problem.alwaysAwake() : problem.required());
    legal = new int[network.carrierCount()][];
    cellsW = new double[legal.length][];
    radios = new int[legal.length][];
    for (int c = 0; c < legal.length; c++) {
      RateTable table = tables.all().get(c);
      cellsW[c] = new double[1 << table.cellCount()];
      radios[c] = new int[cellsW[c].length];
      for (int mask = 1; mask < cellsW[c].length; mask++) {
        int cell = table.cell(Integer.numberOfTrailingZeros(mask));
        cellsW[c][mask] = cellsW[c][mask & (mask - 1)] + problem.awakeCostW()[cell];
        radios[c][mask] =
            radios[c][mask & (mask - 1)] | (network.radio(cell) < 0 ? 0 : 1 << network.radio(cell));
      }
      int no = tables.part(barred, c);
      int yes = tables.part(required, c);
      legal[c] =
          IntStream.range(0, cellsW[c].length)
              .filter(mask -> (mask & no) == 0 && (mask & yes) == yes)
              .toArray();
    }
    freeCells =
        IntStream.range(0, network.radioCount())
            .map(
                r ->
                    ~barred
                        & tables.mask(
                            Arrays.stream(network.cellsOf(r))
                                .filter(b -> monotone && problem.awakeCostW()[b] <= 0)
                                .toArray()))
            .toArray();
    coverage = problem.coverage().stream().mapToInt(tables::mask).distinct().toArray();
  }

  /** Adds to the list each set that is not yet examined, and whose bound is below the ceiling. */
  void list(List<Cut> cuts, double ceilingW, IntPredicate examined, OpenSets open) {
    open.clear(Double.POSITIVE_INFINITY);
    new Walk(cuts, ceilingW, examined, open)
        .branch(legal.length - 1, 0, 0, problem.costs().baseW());
  }

  private final class Walk {
    private final List<Cut> cuts;
    private final double ceilingW;
    private final IntPredicate examined;
    private final OpenSets open;

    /** By carrier, then cut: the demand's worth, less the values of the carriers above this one. */
    private final double[][] partial;

    /**
     * By carrier, then cut: the least that the carriers below can add. The last entry is for no
     * cut.
     */
    private final double[][] leastRest;

    Walk(List<Cut> cuts, double ceilingW, IntPredicate examined, OpenSets open) {
      this.cuts = cuts;
      this.ceilingW = ceilingW;
      this.examined = examined;
      this.open = open;
      partial = new double[legal.length][cuts.size()];
      partial[legal.length - 1] =
          cuts.stream().mapToDouble(cut -> problem.demand().worth(cut.prices)).toArray();
      leastRest = new double[legal.length][cuts.size() + 1];
      for (int c = 1; c < legal.length; c++) {
        for (int j = 0; j <= cuts.size(); j++) {
          double least = Double.POSITIVE_INFINITY;
          for (int mask : legal[c - 1]) {
            least =
                Math.min(
                    least,
                    cellsW[c - 1][mask] - (j < cuts.size() ? cuts.get(j).values[c - 1][mask] : 0));
          }
          leastRest[c][j] = leastRest[c - 1][j] + least;
        }
      }
    }

    void branch(int carrier, int above, int radiosAbove, double aboveW) {
      double rebateW =
          carrier == 0
              ? 0
              : Arrays.stream(problem.costs().radioW()).filter(watts -> watts < 0).sum();
      for (int mask : legal[carrier]) {
        double fixedW = aboveW + cellsW[carrier][mask];
        for (int rest = radios[carrier][mask] & ~radiosAbove; rest != 0; rest &= rest - 1) {
          fixedW += problem.costs().radioW()[Integer.numberOfTrailingZeros(rest)];
        }
        double limitW = Math.min(ceilingW, open.unlistedFromW());
        double boundW = fixedW + rebateW + leastRest[carrier][cuts.size()];
        for (int j = 0; j < cuts.size() && boundW < limitW; j++) {
          double worth = partial[carrier][j] - cuts.get(j).values[carrier][mask];
          boundW = Math.max(boundW, fixedW + rebateW + worth + leastRest[carrier][j]);
          if (carrier > 0) {
            partial[carrier - 1][j] = worth;
          }
        }
        int set = above | tables.whole(mask, carrier);
        int awakeRadios = radiosAbove | radios[carrier][mask];
        if (boundW < limitW && carrier > 0) {
          branch(carrier - 1, set, awakeRadios, fixedW);
        } else if (boundW < limitW && isCandidate(set, awakeRadios) && !examined.test(set)) {
          open.add(set, fixedW, boundW);
        }
      }
    }
  }

  private boolean isCandidate(int set, int awakeRadios) {
    for (int rest = awakeRadios; rest != 0; rest &= rest - 1) {
      if ((freeCells[Integer.numberOfTrailingZeros(rest)] & ~set) != 0) {
        return false;
      }
    }
    for (int covering : coverage) {
      if ((set & covering) == 0) {
        return false;
      }
    }
    return true;
  }
}
