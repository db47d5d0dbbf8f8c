package org.lowtide.optimizer.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.Margin;
import org.lowtide.core.testing.Sketch;
import org.lowtide.optimizer.internal.problem.Effort;
import org.lowtide.optimizer.internal.problem.Problem;
import org.lowtide.optimizer.internal.problem.StopReason;

/** The search on a judge that knows only which cells cover which points. */
class LocalSearchTest {
  /** Each point that no awake cell reaches costs 1,000 W. */
  private static final class Covering implements Judge {
    final Problem problem;
    final RadioNetwork network;
    final List<CellStates> marks = new ArrayList<>();
    CellStates states;
    int changes;
    int work;

    Covering(Problem problem, int... awake) {
      this.problem = problem;
      network = problem.costs().network();
      states = CellStates.of(Sets.of(awake));
    }

    @Override
    public Problem problem() {
      return problem;
    }

    @Override
    public int mode(int cell) {
      return states.mode(cell);
    }

    @Override
    public boolean mayTake(int cell, int mode) {
      return network.canTake(cell, mode);
    }

    @Override
    public double load(int cell) {
      return 0;
    }

    @Override
    public void set(int cell, int mode) {
      changes++;
      work++;
      states = states.with(Sets.of(cell), mode);
    }

    @Override
    public double settle(double targetW) {
      return problem.costs().idleW(states) + penaltyW();
    }

    private IntStream open() {
      return IntStream.range(0, network.pointCount())
          .filter(k -> network.strongest(k, Sets.members(states.awake())) < 0);
    }

    @Override
    public double penaltyW() {
      return 1000.0 * open().count();
    }

    @Override
    public int mark() {
      marks.add(states);
      return marks.size() - 1;
    }

    @Override
    public void undo(int mark) {
      states = marks.get(mark);
    }

    @Override
    public void keep() {
      marks.clear();
    }

    @Override
    public int[] helpers(BitSet barred, double budgetW) {
      return open()
          .limit(1)
          .flatMap(
              k ->
                  Arrays.stream(
                      Vectors.best(
                          Vectors.indices(network.cellCount()),
                          1,
                          b ->
                              barred.get(b) || network.fixedPowerW(b) > budgetW
                                  ? 0
                                  : network.snr(k, b) / network.fixedPowerW(b))))
          .toArray();
    }

    @Override
    public int[] relieved() {
      return Sets.members(states.awake());
    }

    @Override
    public double[] appeal(List<Move> raising) {
      return Vectors.of(raising.size(), i -> 1);
    }

    @Override
    public Optional<Remedy> remedy(int level) {
      return Optional.of(new Remedy(List.of(Move.waking(helpers(new BitSet(), 1e9))), false))
          .filter(any -> level == 0);
    }

    @Override
    public double takeWork() {
      int spent = work;
      work = 0;
      return spent;
    }
  }

  private static Problem problem(RadioNetwork network, int[]... coverage) {
    return Problem.of(
        Request.first(network, new double[network.pointCount()], CoverageRule.of(coverage)));
  }

  private static Effort effort(double work) {
    return new Effort(work, work, Long.MAX_VALUE);
  }

  private static LocalSearch search(Covering judge) {
    LocalSearch search = new LocalSearch(judge, Seeds.stream(1, "test"));
    search.mend();
    return search;
  }

  private static BitSet descended(Covering judge) {
    assertThat(search(judge).descend(effort(1000))).isEqualTo(StopReason.CONVERGED);
    return judge.states.awake();
  }

  /** A macro that reaches three points, each of which has a pico of 20 W. */
  private static Sketch site(double macroW) {
    Sketch sketch = new Sketch().cell("m", 0).draws(macroW, 0, 0);
    Stream.of("a", "b", "c").forEach(id -> sketch.cell(id, 0).draws(20, 0, 0));
    return sketch.point(1, 9, 0, 0).point(1, 0, 9, 0).point(1, 0, 0, 9);
  }

  @Test
  void aDroppedMacroIsRefilledAndAWokenOnePrunes() {
    assertThat(descended(new Covering(problem(site(61).network()), 0))).isEqualTo(Sets.of(1, 2, 3));
    assertThat(descended(new Covering(problem(site(59).network()), 1, 2, 3))).isEqualTo(Sets.of(0));
  }

  @Test
  void trimmingDropsTheDearestSpareCellsAndWakesNone() {
    Covering judge = new Covering(problem(site(30).network()), 0, 1, 2, 3);
    LocalSearch search = search(judge);
    assertThat(search.trim(effort(0))).isTrue();
    assertThat(judge.states.awake()).isEqualTo(Sets.of(1, 2, 3));
    assertThat(search.trim(effort(0))).isFalse();
    assertThat(judge.takeWork()).isZero();
  }

  @Test
  void mendingNeedsNoEffort() {
    Covering judge = new Covering(problem(site(100).network()));
    search(judge);
    assertThat(judge.states.awake()).isEqualTo(Sets.of(1, 2, 3));
  }

  /** Each of the two cells saves 5 W by being awake, but their radio costs 100 W. */
  @Test
  void aRadioSleepsAsOneMove() {
    Sketch sketch =
        new Sketch().radio(100, 0, Switching.FREE).cell("c", 2).draws(10, 0, 0).pinned();
    sketch
        .cell("a", 0)
        .draws(0, 10, 5)
        .on(0, 0)
        .cell("b", 1)
        .draws(0, 10, 5)
        .on(0, 0)
        .point(1, 1, 1);
    assertThat(descended(new Covering(problem(sketch.network()), 0, 1, 2))).isEqualTo(Sets.of(0));
  }

  @Test
  void aPlaceThatMustBeCoveredGetsItsCheapestCell() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .draws(90, 0, 0)
            .cell("b", 0)
            .draws(30, 0, 0)
            .cell("c", 0)
            .draws(1, 0, 0)
            .point(0, 0, 1)
            .network();
    assertThat(descended(new Covering(problem(network, new int[] {0, 1}), 0, 2)))
        .isEqualTo(Sets.of(1, 2));
    assertThat(descended(new Covering(problem(network, new int[] {0}), 0, 1, 2)))
        .isEqualTo(Sets.of(0, 2));
  }

  @Test
  void aCellIsLoweredUnlessAPlaceNeedsItsFullSignal() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .mutes(0.5, 0, 0)
            .cell("b", 0)
            .mutes(0.5, 0, 0)
            .point(1, 0)
            .point(0, 1)
            .network();
    Covering judge = new Covering(problem(network), 0, 1);
    LocalSearch search = search(judge);
    search.pose(List.of(new Margin(new int[] {1}, new int[] {1 << Mode.AWAKE})));
    search.descend(effort(100));
    assertThat(judge.states.muted()).isEqualTo(Sets.of(0));
  }

  @Test
  void theEffortLimitsTheWork() {
    Covering judge = new Covering(problem(site(100).network()), 1, 2, 3);
    assertThat(search(judge).descend(effort(1))).isEqualTo(StopReason.EFFORT_LIMIT);
    assertThat(judge.changes).isBetween(1, 4);
  }

  /** Random problems of set covering, against every set tried in turn. */
  @Property(tries = 30, seed = "1")
  void annealingFindsTheCheapestCover(@ForAll long seed) {
    Random random = new Random(seed);
    Sketch sketch = new Sketch();
    IntStream.range(0, 11)
        .forEach(b -> sketch.cell("c" + b, 0).draws(10 + random.nextInt(20), 0, 0));
    IntStream.range(0, 22)
        .forEach(
            k -> sketch.point(Vectors.of(11, b -> b == k / 2 || random.nextInt(4) == 0 ? 1 : 0)));
    Problem problem = problem(sketch.network());
    double leastW =
        LongStream.range(0, 1 << 11)
            .mapToDouble(
                set ->
                    new Covering(problem, Sets.members(BitSet.valueOf(new long[] {set}))).settle(0))
            .min()
            .orElseThrow();
    Covering judge = new Covering(problem, Vectors.indices(11));
    search(judge).anneal(effort(3000), new Acceptor(0.5));
    assertThat(judge.settle(0)).isEqualTo(leastW);
  }
}
