package org.lowtide.optimizer.internal.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.highs.LinearProgram;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/**
 * The linear program that picks, among links of equal cost, those that leave users the most speed.
 * It takes each point's speed from its strongest awake cell on each carrier, and the logarithm of
 * {@link UserSpeeds} in straight pieces.
 */
final class SpeedProgram implements AutoCloseable {
  /** The ends of the pieces, as parts of a point's speed with the band to itself. */
  private static final double[] PIECES = {1.0 / 243, 1.0 / 81, 1.0 / 27, 1.0 / 9, 1.0 / 3, 1};

  /** The cost of an unmet Mbit/s, which is far more than any speed is worth. */
  private static final double PENALTY = 1e5;

  /** The cost of a link's share, so that a cell whose idle band helps nobody still wastes none. */
  private static final double THRIFT = 1e-5;

  /** Shares, shortfalls and coefficients below this are the solver's rounding. */
  private static final double ROUNDING = 1e-12;

  private final LinearProgram program = new LinearProgram();
  private final AwakePatterns patterns;
  private final RadioNetwork network;
  private final double maxLoad;
  private final LinearProgram.Row[] speedRows;
  private final LinearProgram.Row[] spectrumRows;

  /** By cell, the points that hear it best on its carrier, and its part in each one's speed. */
  private final List<List<Listener>> listeners;

  /** By pattern, the row that shares out its width, for each cell in rising order. */
  private final Map<BitSet, LinearProgram.Row[]> cellRows = new HashMap<>();

  /** A point, and the factor from a cell's Mbit/s to the unit of that point's row. */
  private record Listener(int point, double perMbps) {}

  SpeedProgram(AwakePatterns patterns, double[] demandMbps, double maxLoad) {
    this.patterns = patterns;
    this.maxLoad = maxLoad;
    network = patterns.network;
    listeners = Stream.<List<Listener>>generate(ArrayList::new).limit(network.cellCount()).toList();
    spectrumRows = new LinearProgram.Row[network.carrierCount()];
    Arrays.setAll(spectrumRows, c -> program.addRow(Double.NEGATIVE_INFINITY, 1));
    double[] weights = UserSpeeds.weights(demandMbps);
    speedRows = new LinearProgram.Row[weights.length];
    Arrays.setAll(speedRows, k -> addSpeed(k, weights[k]));
  }

  private LinearProgram.Row addSpeed(int point, double weight) {
    List<int[]> strongest =
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> patterns.strongest(point, patterns.cellsOn(c)))
            .filter(cells -> cells.length > 0)
            .toList();
    double aloneMbps =
        UserSpeeds.LEAST_MBPS
            + strongest.stream()
                .mapToDouble(cells -> patterns.rates(Sets.of(cells[0])).rateMbps(point, cells[0]))
                .sum();
    for (int[] tied : strongest) {
      Arrays.stream(tied)
          .forEach(b -> listeners.get(b).add(new Listener(point, 1 / aloneMbps / tied.length)));
    }
    LinearProgram.Row row = program.addRow(0, Double.POSITIVE_INFINITY);
    double from = 0;
    for (double to : PIECES) {
      double slope = 2 / (from + to);
      program.addColumn(
          -weight * slope, to - from, new LinearProgram.Row[] {row}, new double[] {-1});
      from = to;
    }
    return row;
  }

  /** Adds a pattern's width, and for each of its cells the share that its links leave idle. */
  private void addPattern(BitSet cells) {
    PatternRates rates = patterns.rates(cells);
    int[] members = rates.cells();
    LinearProgram.Row[] rows = new LinearProgram.Row[members.length];
    Map<LinearProgram.Row, Double> width = new LinkedHashMap<>();
    width.put(spectrumRows[rates.carrier()], 1.0);
    for (int i = 0; i < members.length; i++) {
      rows[i] = program.addRow(Double.NEGATIVE_INFINITY, 0);
      width.put(rows[i], -1.0);
      Map<LinearProgram.Row, Double> idle = new LinkedHashMap<>();
      idle.put(rows[i], 1.0);
      for (Listener listener : listeners.get(members[i])) {
        double speed = listener.perMbps * rates.rateMbps(listener.point, members[i]);
        idle.put(speedRows[listener.point], maxLoad * speed);
        // The headroom of a limit on load is idle whatever the links take.
        width.merge(speedRows[listener.point], (1 - maxLoad) * speed, Double::sum);
      }
      addColumn(idle);
    }
    addColumn(width);
    cellRows.put(cells, rows);
  }

  private void addColumn(Map<LinearProgram.Row, Double> entries) {
    entries.values().removeIf(entry -> Math.abs(entry) < ROUNDING);
    program.addColumn(
        0,
        entries.keySet().toArray(LinearProgram.Row[]::new),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /**
   * Returns the best use of these links, if they can serve all that is served now. Call it once.
   */
  Optional<Allocation> solve(EqualLinks equal, List<EqualLinks.Candidate> links) {
    equal.patterns(patterns).forEach(this::addPattern);
    double[] servedMbps = Vectors.of(network.pointCount(), equal::servedMbps);
    LinearProgram.Row[] demandRows = new LinearProgram.Row[servedMbps.length];
    Arrays.setAll(demandRows, k -> program.addRow(servedMbps[k], servedMbps[k]));
    Arrays.stream(demandRows)
        .forEach(row -> program.addSlack(PENALTY, row, Double.POSITIVE_INFINITY));
    List<LinearProgram.Column> columns =
        links.stream().map(link -> addLink(link, demandRows[link.point()])).toList();
    program.solve();

    Map<BitSet, List<Plan.Link>> inUse = new LinkedHashMap<>();
    for (int i = 0; i < links.size(); i++) {
      EqualLinks.Candidate link = links.get(i);
      if (columns.get(i).value() > ROUNDING) {
        inUse
            .computeIfAbsent(link.pattern(), key -> new ArrayList<>())
            .add(new Plan.Link(link.cell(), link.point(), columns.get(i).value()));
      }
    }
    List<Allocation.Part> parts = new ArrayList<>();
    inUse.forEach(
        (cells, own) -> parts.add(new Allocation.Part(equal.rates(patterns, cells), own)));
    return Optional.of(new Allocation(parts)).filter(found -> found.serves(servedMbps));
  }

  private LinearProgram.Column addLink(EqualLinks.Candidate link, LinearProgram.Row demand) {
    int place = Arrays.binarySearch(patterns.rates(link.pattern()).cells(), link.cell());
    LinearProgram.Row width = Objects.requireNonNull(cellRows.get(link.pattern()))[place];
    return program.addColumn(
        THRIFT,
        link.mostShare(),
        new LinearProgram.Row[] {demand, width},
        new double[] {link.mbps(), 1});
  }

  @Override
  public void close() {
    program.close();
  }
}
