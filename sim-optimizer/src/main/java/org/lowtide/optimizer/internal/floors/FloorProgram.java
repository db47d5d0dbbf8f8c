package org.lowtide.optimizer.internal.floors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.highs.LinearProgram;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Problem (6) for one awake set, with each point's floor as a further row. Once the cell that a
 * point's speed is counted on is fixed in each pattern, that speed is linear in the shares.
 */
final class FloorProgram implements AutoCloseable {
  /** The cost of missing a whole floor, and of an unmet Mbit/s. Both are more than any cell's. */
  private static final double SLOW_W = 1e5;

  private static final double UNMET_W = 1e4;

  /** Demand and floors are raised by this factor, which is more than the solver's rounding. */
  private static final double AIM = 1 + 1e-5;

  /**
   * What speed beyond a floor is worth, for each multiple of it: so little that it only breaks
   * ties.
   */
  private static final double SPARE_W = 1e-4;

  /**
   * The multiples of its floor beyond it that a point is rewarded for. Slower points then come
   * first.
   */
  private static final double[] SPARE_PIECES = {0.25, 0.75, 4};

  /**
   * The share of a band kept for all awake cells, so that those that a rule keeps awake are on air.
   */
  private static final double STANDBY = 0.05;

  /** Shares below this are the solver's rounding. */
  private static final double ROUNDING = 1e-10;

  private record Part(Air air, LinearProgram.Column width, List<LinearProgram.Column> shares) {}

  private final LinearProgram program = new LinearProgram();
  private final Problem problem;
  private final RadioNetwork network;
  private final BitSet awake;
  private final double[] floorMbps;
  private final BitSet[] counted;
  private final LinearProgram.Row[] spectrumRows;
  private final LinearProgram.Row[] demandRows;
  private final LinearProgram.Row[] floorRows;
  private final LinearProgram.Column[] unmet;
  private final LinearProgram.Column[] slow;
  private final List<Part> parts = new ArrayList<>();

  /** {@code counted} has, by point, the carriers that its terminal adds up. */
  FloorProgram(Problem problem, BitSet awake, double[] floorMbps, BitSet[] counted) {
    this.problem = problem;
    this.awake = awake;
    this.floorMbps = floorMbps;
    this.counted = counted;
    network = problem.costs().network();
    spectrumRows = new LinearProgram.Row[network.carrierCount()];
    Arrays.setAll(spectrumRows, c -> program.addRow(Double.NEGATIVE_INFINITY, 1));
    demandRows = new LinearProgram.Row[floorMbps.length];
    floorRows = new LinearProgram.Row[floorMbps.length];
    unmet = new LinearProgram.Column[floorMbps.length];
    slow = new LinearProgram.Column[floorMbps.length];
    for (int k = 0; k < floorMbps.length; k++) {
      demandRows[k] = program.addRow(AIM * problem.demandMbps()[k], Double.POSITIVE_INFINITY);
      unmet[k] = program.addSlack(UNMET_W, demandRows[k], Double.POSITIVE_INFINITY);
      floorRows[k] = program.addRow(floorMbps[k] > 0 ? AIM : 0, Double.POSITIVE_INFINITY);
      slow[k] = program.addSlack(SLOW_W, floorRows[k], AIM);
      double worthW = SPARE_W;
      for (int i = 0; floorMbps[k] > 0 && i < SPARE_PIECES.length; i++, worthW /= 2) {
        program.addColumn(
            -worthW, SPARE_PIECES[i], new LinearProgram.Row[] {floorRows[k]}, new double[] {-1});
      }
    }
  }

  /** Adds a pattern, of which each cell may use its own share at most. */
  void add(Air air, double[] cap) {
    Map<LinearProgram.Row, Double> width = new LinkedHashMap<>();
    width.put(spectrumRows[air.carrier], 1.0);
    LinearProgram.Row[] cellRows = new LinearProgram.Row[network.cellCount()];
    int[][] homed =
        Vectors.groups(
            Vectors.indices(floorMbps.length),
            network.cellCount(),
            k -> speedPerShare(air, k) > 0 ? Objects.requireNonNull(air.home[k]).cell() : -1);
    for (int b : Sets.members(air.cells)) {
      cellRows[b] = program.addRow(Double.NEGATIVE_INFINITY, 0);
      width.put(cellRows[b], -cap[b]);
      Map<LinearProgram.Row, Double> free = new LinkedHashMap<>();
      free.put(cellRows[b], 1.0);
      for (int k : homed[b]) {
        free.put(floorRows[k], speedPerShare(air, k));
        // What lies beyond the cap is idle whatever the links take.
        width.put(floorRows[k], (1 - cap[b]) * speedPerShare(air, k));
      }
      addColumn(free);
    }
    if (needsStandby(air)) {
      width.put(program.addRow(STANDBY, Double.POSITIVE_INFINITY), 1.0);
    }
    List<LinearProgram.Column> shares = new ArrayList<>();
    for (Air.Offer offer : air.offers) {
      shares.add(
          program.addColumn(
              problem.loadCostW()[offer.cell()],
              new LinearProgram.Row[] {demandRows[offer.point()], cellRows[offer.cell()]},
              new double[] {offer.mbps(), 1}));
    }
    parts.add(new Part(air, addColumn(width), shares));
  }

  private boolean needsStandby(Air air) {
    boolean ruled = !problem.coverage().isEmpty() || air.cells.intersects(problem.required());
    return ruled && air.cells.cardinality() == network.cellsOn(air.carrier, awake).length;
  }

  /**
   * Returns the part of its floor that a point gets from a whole idle band of its cell in a
   * pattern.
   */
  private double speedPerShare(Air air, int point) {
    Air.Offer home = air.home[point];
    return home != null && floorMbps[point] > 0 && counted[point].get(air.carrier)
        ? home.mbps() / floorMbps[point]
        : 0;
  }

  private LinearProgram.Column addColumn(Map<LinearProgram.Row, Double> entries) {
    entries.values().removeIf(entry -> Math.abs(entry) < ROUNDING);
    return program.addColumn(
        0,
        entries.keySet().toArray(LinearProgram.Row[]::new),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Returns the least cost of the load, with the penalties for what is lacking. */
  double solve() {
    return program.solve();
  }

  long work() {
    return program.work();
  }

  /** Returns, by point, the penalty for what it lacks. */
  double[] lackW() {
    return Vectors.of(slow.length, k -> penaltyW(SLOW_W, slow[k]) + penaltyW(UNMET_W, unmet[k]));
  }

  private static double penaltyW(double costW, LinearProgram.Column slack) {
    return slack.value() > ROUNDING ? costW * slack.value() : 0;
  }

  /** Returns what a whole band of a pattern would be worth at the present prices. */
  double worthW(Air air, double cap) {
    double[] idleW = new double[network.cellCount()];
    double[] linkW = new double[network.cellCount()];
    for (Air.Offer offer : air.offers) {
      int b = offer.cell();
      linkW[b] =
          Math.max(
              linkW[b], demandRows[offer.point()].dual() * offer.mbps() - problem.loadCostW()[b]);
      idleW[b] +=
          offer.equals(air.home[offer.point()])
              ? floorRows[offer.point()].dual() * speedPerShare(air, offer.point())
              : 0;
    }
    return air.cells.stream()
        .mapToDouble(b -> (1 - cap) * idleW[b] + cap * Math.max(idleW[b], linkW[b]))
        .sum();
  }

  /** Returns what a carrier's whole band is worth in its present use. */
  double bandW(int carrier) {
    return -spectrumRows[carrier].dual();
  }

  /**
   * Returns the solution as patterns. A link without a share names the cell that gives a point its
   * speed.
   */
  List<Plan.Pattern> patterns() {
    double[] total = new double[network.carrierCount()];
    parts.forEach(
        part -> total[part.air.carrier] += part.width.value() > ROUNDING ? part.width.value() : 0);
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (Part part : parts) {
      int c = part.air.carrier;
      if (part.width.value() > ROUNDING) {
        patterns.add(
            new Plan.Pattern(
                Sets.members(part.air.cells), part.width.value() / total[c], links(part)));
      } else if (total[c] == 0) {
        // A band that nobody needs goes to its first pattern, which is that of all awake cells.
        total[c] = 1;
        patterns.add(new Plan.Pattern(Sets.members(part.air.cells), 1, List.of()));
      }
    }
    return patterns;
  }

  private static List<Plan.Link> links(Part part) {
    List<Plan.Link> links = new ArrayList<>();
    for (int i = 0; i < part.shares.size(); i++) {
      Air.Offer offer = part.air.offers.get(i);
      double share = Math.max(0, part.shares.get(i).value());
      if (share > 0 || offer.equals(part.air.home[offer.point()])) {
        links.add(new Plan.Link(offer.cell(), offer.point(), share));
      }
    }
    return links;
  }

  @Override
  public void close() {
    program.close();
  }
}
