package org.lowtide.optimizer.internal.floors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.problem.CarrierCells;
import org.lowtide.optimizer.internal.problem.Family;
import org.lowtide.optimizer.internal.problem.MethodChoice;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Finds the patterns and links with which an awake set keeps the floors at the least power.
 *
 * <p>Under load coupling the rates depend on the answer. So each cell is capped a little above its
 * last load, and rated as if it reached its cap. Whatever keeps to the caps then truly meets less
 * interference than was planned for.
 */
final class FloorSolver {
  /**
   * How far above its last load a cell is capped, round by round. Less wastes less, and moves less.
   */
  private static final double[] ALLOWANCES = {0.06, 0.015};

  /** The widest patterns of a start that are kept. Each adds a row for every one of its cells. */
  private static final int KEPT_PATTERNS = 16;

  /** Rounds of pricing new patterns at full interference. Later ones gain hardly anything. */
  private static final int PRICING_ROUNDS = 12;

  /** A new pattern must be worth this factor more than its band's present use. */
  private static final double CLEAR_GAIN = 1.001;

  /** The work of building a program, in iterations times rows for each of its links. */
  private static final double WORK_PER_LINK = 40;

  /** The same for a link that is only rated. */
  private static final double WORK_PER_RATE = 10;

  private final Problem problem;
  private final RadioNetwork network;
  private final Service service;
  private final Family family;
  private final BitSet macros;
  private final DoubleConsumer work;

  FloorSolver(Problem problem, Service service, Family family, BitSet macros, DoubleConsumer work) {
    this.problem = problem;
    this.service = service;
    this.family = family;
    this.macros = macros;
    this.work = work;
    network = problem.costs().network();
  }

  /**
   * Solves at the interference of a start. Under load coupling that is a guess, and usually too
   * good.
   */
  Attempt guess(BitSet awake, Attempt start) {
    return solve(awake, start, OptionalDouble.empty());
  }

  /** Returns an attempt that is as good as it says, and as near to a guess as can be. */
  Attempt confirm(Attempt guess) {
    Attempt attempt = guess;
    for (int i = 0; network.behaviour().loadCoupled() && i < ALLOWANCES.length; i++) {
      attempt = solve(guess.awake(), attempt, OptionalDouble.of(ALLOWANCES[i]));
    }
    return attempt;
  }

  private Attempt solve(BitSet awake, Attempt start, OptionalDouble allowance) {
    Map<BitSet, Air> airs = new LinkedHashMap<>();
    Map<BitSet, double[]> caps = new HashMap<>();
    for (BitSet cells : patterns(awake, start)) {
      double[] used = start.busy(cells, network.cellCount());
      double[] cap =
          Vectors.of(used.length, b -> Math.min(service.maxLoad(), used[b] + allowance.orElse(1)));
      airs.put(cells, new Air(problem, awake, cells, allowance.isPresent() ? cap : used, used));
      caps.put(cells, cap);
    }
    try (FloorProgram program =
        new FloorProgram(problem, awake, service.floors().mbps(), counted(awake, airs, start))) {
      airs.forEach((cells, air) -> program.add(air, Objects.requireNonNull(caps.get(cells))));
      double loadW = program.solve();
      for (int round = 0; round < PRICING_ROUNDS && addPatterns(program, awake, airs); round++) {
        loadW = program.solve();
      }
      work.accept(
          program.work()
              + WORK_PER_LINK * airs.values().stream().mapToInt(air -> air.offers.size()).sum());
      return new Attempt(
          awake, program.patterns(), problem.costs().idleW(awake) + loadW, program.lackW());
    }
  }

  /**
   * Returns each carrier's pattern of all awake cells, then the family's others and the start's.
   */
  private Set<BitSet> patterns(BitSet awake, Attempt start) {
    Set<BitSet> patterns = new LinkedHashSet<>();
    List<BitSet> within =
        family.isAny() ? Family.blankSubframes(network, macros).within() : family.within();
    for (int[] cells : CarrierCells.of(network, awake)) {
      within.forEach(set -> patterns.add(Sets.of(Sets.within(cells, set))));
    }
    if (family.isAny()) {
      start.patterns().stream()
          .sorted(Comparator.comparingDouble(Plan.Pattern::share).reversed())
          .limit(KEPT_PATTERNS)
          .forEach(pattern -> patterns.add(Sets.of(Sets.within(pattern.cells(), awake))));
    }
    patterns.remove(new BitSet());
    return patterns;
  }

  /**
   * Returns, by point, the carriers that promise it the most speed, as many as its terminal adds
   * up.
   */
  private BitSet[] counted(BitSet awake, Map<BitSet, Air> airs, Attempt start) {
    double[] used = start.busy(new BitSet(), network.cellCount());
    List<Air> whole =
        CarrierCells.of(network, awake).stream()
            .filter(cells -> cells.length > 0)
            .map(cells -> Objects.requireNonNull(airs.get(Sets.of(cells))))
            .toList();
    BitSet[] counted = new BitSet[network.pointCount()];
    for (int k = 0; k < counted.length; k++) {
      double[] mbps = new double[network.carrierCount()];
      for (Air air : whole) {
        Air.Offer home = air.home[k];
        mbps[air.carrier] = home == null ? 0 : home.mbps() * (1 - used[home.cell()]);
      }
      // A carrier that is full now may have room in the answer, so it still counts.
      Arrays.setAll(mbps, c -> Math.max(mbps[c], Double.MIN_VALUE));
      counted[k] = network.behaviour().terminalCarriers(mbps);
    }
    return counted;
  }

  /** Flips one cell of each pattern in use, and adds the best results. Returns whether any pays. */
  private boolean addPatterns(FloorProgram program, BitSet awake, Map<BitSet, Air> airs) {
    if (!family.isAny() || network.behaviour().loadCoupled()) {
      return false;
    }
    double[] none = new double[network.cellCount()];
    double[] cap = Vectors.of(none.length, b -> service.maxLoad());
    Map<BitSet, Air> found = new LinkedHashMap<>();
    for (Plan.Pattern pattern : program.patterns()) {
      int carrier = network.carrier(pattern.cells()[0]);
      int[] own = network.cellsOn(carrier, awake);
      if (MethodChoice.seeksSparePatterns(network, own.length)) {
        List<Air> flips =
            Arrays.stream(own)
                .mapToObj(b -> flipped(pattern.cells(), b))
                .filter(cells -> !cells.isEmpty() && !airs.containsKey(cells))
                .map(cells -> new Air(problem, awake, cells, none, none))
                .toList();
        work.accept(WORK_PER_RATE * flips.stream().mapToInt(air -> air.offers.size()).sum());
        double leastW = CLEAR_GAIN * program.bandW(carrier);
        for (int i :
            Vectors.best(
                Vectors.indices(flips.size()),
                1,
                j -> program.worthW(flips.get(j), service.maxLoad()) - leastW)) {
          found.put(flips.get(i).cells, flips.get(i));
        }
      }
    }
    found.values().forEach(air -> program.add(air, cap));
    airs.putAll(found);
    return !found.isEmpty();
  }

  private static BitSet flipped(int[] cells, int cell) {
    BitSet set = Sets.of(cells);
    set.flip(cell);
    return set;
  }
}
