package org.lowtide.optimizer.internal.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Part;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.response.Response;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Service;
import org.lowtide.optimizer.internal.pricing.RateEstimate;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Planner;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/**
 * {@code sleep-only} on a network too large for one search, whose moves each cost as much as the
 * network has points. It searches region by region and holds the rest fixed, as a
 * large-neighbourhood search does (Shaw, 1998). The true response then corrects the estimates where
 * points are short.
 */
public final class RegionalSleep implements Planner {
  /**
   * The most cells in a region. Smaller ones are mostly border, and in larger ones each move costs
   * more.
   */
  private static final int REGION_CELLS = 160;

  /** A point belongs to the regions of this many of its strongest cells on each carrier. */
  private static final int CANDIDATES = 3;

  /** A region's moves for each of its cells, at an effort of one: about one pass over them. */
  private static final double MOVES_PER_CELL = 2;

  /**
   * Every region is searched once in this time, so shorter periods each take a part. Shortfalls are
   * mended in every period.
   */
  private static final long SWEEP_MS = 3_600_000;

  /** The first period starts from every cell awake, and so goes over the regions this often. */
  private static final int FIRST_SWEEPS = 4;

  /**
   * Rounds of correcting the estimates, each of which plans for this much more where points are
   * short.
   */
  private static final int CORRECTIONS = 4;

  private static final double CAUTION = 0.015;

  /** Loads settle this closely between sweeps. The last check is that of every plan. */
  private static final double TOLERANCE = 1e-4;

  /**
   * What is done in a region: it is given the region's request, its states and its free cells, and
   * returns new states.
   */
  private interface Work {
    CellStates in(Part part, Request own, CellStates start, BitSet free);
  }

  private final String name;
  private final RadioNetwork network;
  private final double effort;
  private final LongPredicate isLate;
  private final long seed;
  private final Workers workers;
  private final List<float[]> tables;
  private final int[][] candidates;
  private final List<Regions> cuts;
  private final UncoordinatedResponse truth;
  private int sweeps;
  private long plannedMs;

  /** The share of the regions that the present sweep has been over. */
  private double swept = 1;

  /** The cells of the regions that the time limit left out. They come first in the next period. */
  private BitSet owed = new BitSet();

  /**
   * The threads change no result.
   *
   * @param isLate says whether a period that began at this reading of the clock is out of time. It
   *     is asked before each region, but shortfalls are mended whatever it says
   */
  public RegionalSleep(
      String name,
      RadioNetwork network,
      double effort,
      LongPredicate isLate,
      long seed,
      int threads) {
    this.isLate = isLate;
    this.name = name;
    this.network = network;
    this.effort = effort;
    this.seed = seed;
    workers = new Workers(threads);
    tables = network.carriers().stream().map(own -> RateEstimate.table(own.link())).toList();
    List<BitSet> carriers =
        IntStream.range(0, network.carrierCount())
            .mapToObj(c -> Sets.of(network.cellsOn(c)))
            .toList();
    candidates =
        IntStream.range(0, network.pointCount())
            .mapToObj(
                k ->
                    IntStream.range(0, carriers.size())
                        .flatMap(
                            c ->
                                Arrays.stream(
                                    Vectors.best(
                                        network.audible(k, network.cellsOn(c), carriers.get(c)),
                                        CANDIDATES,
                                        b -> network.snr(k, b))))
                        .toArray())
            .toArray(int[][]::new);
    cuts =
        Stream.of(0, 1).map(turn -> Regions.of(network, candidates, REGION_CELLS, turn)).toList();
    truth = UncoordinatedResponse.of(network);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(Request request, long startNanos) {
    Problem problem = Problem.of(request);
    BitSet muted = truth.states().muted();
    boolean first = sweeps == 0;
    truth.switchTo(problem.completed(first ? problem.allowed() : truth.awake()));
    truth.carry(problem.demandMbps(), TOLERANCE);
    BooleanSupplier late = () -> isLate.test(startNanos);
    if (!owed.isEmpty()) {
      owed = sweep(request, owed, late, this::improve);
    }
    double share = first ? 1 : (double) (request.timeMs() - plannedMs) / SWEEP_MS;
    for (int i = 0; i < (first ? FIRST_SWEEPS : 1) && owed.isEmpty(); i++) {
      owed = sweep(request, due(share), late, this::improve);
    }
    plannedMs = request.timeMs();
    correct(request);
    if (!network.modes().free(Mode.MUTED).isEmpty()) {
      mute(request, muted, late);
    }
    StopReason reason = late.getAsBoolean() ? StopReason.TIME_LIMIT : StopReason.EFFORT_LIMIT;
    return Plans.ofStates(truth.states()).withStopReason(reason.word());
  }

  /** Returns the cells of so large a share of the regions, going on from those of the last plan. */
  private BitSet due(double share) {
    if (swept >= 1) {
      sweeps++;
      swept = 0;
    }
    List<int[]> regions =
        cuts.get(sweeps % cuts.size()).waves().stream().flatMap(List::stream).toList();
    int from = (int) Math.round(swept * regions.size());
    swept = Math.min(1, swept + share + Response.EXACTLY);
    return Sets.of(
        regions.subList(from, (int) Math.round(swept * regions.size())).stream()
            .flatMapToInt(Arrays::stream)
            .toArray());
  }

  /**
   * Works on the regions that have one of some cells, wave by wave, and settles the true response.
   * Returns the cells of those for which it was too late.
   */
  private BitSet sweep(Request request, BitSet wanted, BooleanSupplier late, Work work) {
    BitSet left = new BitSet();
    double usual = truth.awake().stream().mapToDouble(truth::activity).average().orElse(1);
    double[] activity =
        Vectors.of(network.cellCount(), b -> truth.activity(b) > 0 ? truth.activity(b) : usual);
    for (List<int[]> wave : cuts.get(sweeps % cuts.size()).waves()) {
      List<BitSet> chosen =
          wave.stream().filter(cells -> Sets.any(cells, wanted)).map(Sets::of).toList();
      if (!chosen.isEmpty()) {
        Surroundings all = new Surroundings(truth, candidates, activity);
        CellStates before = truth.states();
        List<Optional<CellStates>> found =
            workers.map(
                chosen,
                free ->
                    late.getAsBoolean()
                        ? Optional.empty()
                        : Optional.of(inRegion(request, all.around(free), before, free, work)));
        CellStates after = before;
        for (int i = 0; i < chosen.size(); i++) {
          if (found.get(i).isPresent()) {
            after = after.taking(chosen.get(i), found.get(i).orElseThrow());
          } else {
            left.or(chosen.get(i));
          }
        }
        // Two regions may each have left a place to the other.
        truth.switchTo(
            request
                .service()
                .covering(after.withAwake(Problem.of(request).completed(after.awake()))));
      }
    }
    truth.settle(TOLERANCE, () -> false);
    return left;
  }

  private static CellStates inRegion(
      Request whole, Part part, CellStates before, BitSet free, Work work) {
    BitSet fixed = Sets.minus(before.awake(), free);
    Request own =
        part.request(
            whole,
            whole.service().coverage().stream()
                .filter(set -> Sets.any(set, free) && !Sets.any(set, fixed))
                .toList());
    own.state().mustBeAwake().or(part.inside(fixed));
    CellStates found =
        work.in(
            part,
            own,
            CellStates.of(part.inside(before.awake()))
                .withMuted(part.inside(Sets.common(before.muted(), free))),
            part.inside(free));
    return CellStates.of(
        whole.network().cellCount(),
        b -> free.get(b) ? found.mode(Arrays.binarySearch(part.cells(), b)) : 0);
  }

  private List<RateEstimate> estimates(Part part) {
    return IntStream.range(0, part.carriers().length)
        .mapToObj(c -> new RateEstimate(part.network(), c, tables.get(part.carriers()[c])))
        .toList();
  }

  private SleepSearch search(Part part, CellStates start) {
    SleepSearch search =
        new SleepSearch(
            part.network(),
            estimates(part),
            Seeds.stream(
                seed, "sleep-only", (long) sweeps * network.cellCount() + part.cells()[0]));
    search.adopt(start.awake());
    return search;
  }

  private CellStates improve(Part part, Request own, CellStates start, BitSet free) {
    SleepSearch search = search(part, start);
    double moves = effort * MOVES_PER_CELL * free.cardinality();
    search.improve(Problem.of(own), own.service(), new Effort(moves, moves, Long.MAX_VALUE), true);
    return CellStates.of(search.awake());
  }

  /**
   * Repairs the regions in which the truth leaves points short. A round that makes matters worse is
   * undone.
   */
  private void correct(Request request) {
    Service service = request.service();
    for (int round = 1; round <= CORRECTIONS && service.shortMbps(truth) > 0; round++) {
      double caution = 1 + round * CAUTION;
      double beforeMbps = service.shortMbps(truth);
      CellStates before = truth.states();
      Truth seen = Truth.of(truth);
      BitSet troubled =
          Sets.of(
              Arrays.stream(service.strained(truth))
                  .flatMap(k -> Arrays.stream(candidates[k]))
                  .toArray());
      sweep(
          request,
          troubled,
          () -> false,
          (part, own, start, free) -> {
            SleepSearch search = search(part, start);
            search.pose(Problem.of(own));
            search.repair(seen.at(part.points()), own.demandMbps(), caution, own.service());
            return CellStates.of(search.awake());
          });
      if (service.shortMbps(truth) > beforeMbps) {
        truth.switchTo(before);
        truth.settle(TOLERANCE, () -> false);
      }
    }
  }

  private void mute(Request request, BitSet last, BooleanSupplier late) {
    double allowedMbps = request.service().shortMbps(truth);
    sweep(
        request,
        network.modes().free(Mode.MUTED),
        late,
        (part, own, start, free) ->
            new MuteSearch(part.network(), estimates(part))
                .choose(
                    Problem.of(own),
                    own.service(),
                    start.withMuted(Sets.common(part.inside(last), free)),
                    free));
    MuteSearch.mend(
        truth,
        request.service(),
        allowedMbps * (1 + TOLERANCE),
        () -> truth.settle(TOLERANCE, () -> false));
  }

  @Override
  public void close() {
    workers.close();
  }
}
