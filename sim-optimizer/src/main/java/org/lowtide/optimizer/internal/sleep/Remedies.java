package org.lowtide.optimizer.internal.sleep;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.running.Relief;
import org.lowtide.core.internal.running.RunningResponse;
import org.lowtide.optimizer.internal.local.Judge;
import org.lowtide.optimizer.internal.local.Move;

/** Picks the cells that may mend what a running response lacks. */
final class Remedies {
  /** The levels of mending, and the most moves that one round tries. */
  private static final int LEVELS = 9;

  private static final int MOST_MOVES = 200;

  /** A short point tries this many helpers, and then this many of its cells on each carrier. */
  private static final int HELPERS = 2;

  private static final int NEAR = 12;

  /**
   * A point is stubborn once its weight has grown beyond this, which takes some passes in breach.
   */
  private static final double STUBBORN = 6;

  private final RunningResponse response;
  private final Relief relief;
  private final UniformRandomProvider random;

  /**
   * The home cells of the points that even the boldest moves have left short, for as long as they
   * stay so.
   */
  private final BitSet hopeless = new BitSet();

  Remedies(RunningResponse response, UniformRandomProvider random) {
    this.response = response;
    this.random = random;
    relief = new Relief(response);
  }

  boolean hasHope() {
    return hopeless.isEmpty();
  }

  /** Gives the places that are no longer short another chance, should they be so again. */
  void forgive() {
    hopeless.and(homes());
  }

  private BitSet homes() {
    return Sets.of(Arrays.stream(relief.strained()).map(relief::home).toArray());
  }

  /** Returns the cell that best makes up for what the present trial has lost, if there is one. */
  int[] helper(IntToDoubleFunction wakingW) {
    return best(relief.worsened(), 1, wakingW);
  }

  /** Returns the cells that relieve some points most for their cost, and a little by chance. */
  private int[] best(int[] points, int count, IntToDoubleFunction wakingW) {
    IntDoubleHashMap help = relief.of(points);
    return Vectors.best(
        help.keySet().toSortedArray(),
        count,
        b -> help.get(b) * (1 + random.nextDouble()) / (1 + Math.max(0, wakingW.applyAsDouble(b))));
  }

  /**
   * Returns the cells that the present trial has taken load from, those that lost most of theirs
   * first.
   */
  int[] relieved() {
    IntDoubleHashMap lost = relief.relieved();
    return Vectors.descending(lost.keySet().toSortedArray(), lost::get);
  }

  /**
   * Returns the moves of one level. Each point tries its best helpers, and then the waking or the
   * sleep of the cells that it hears. The interference of a dear cell causes new shortfalls, so it
   * does both with cheap cells first. At last it tries ever more cells at once, as every cell awake
   * keeps any promise.
   */
  Optional<Judge.Remedy> at(int level, IntToDoubleFunction wakingW, double cheapW) {
    if (level == LEVELS) {
      hopeless.or(homes());
      return Optional.empty();
    }
    IntToDoubleFunction priceW =
        b ->
            level > 1 || wakingW.applyAsDouble(b) <= cheapW
                ? wakingW.applyAsDouble(b)
                : Double.POSITIVE_INFINITY;
    BitSet seen = Sets.copy(hopeless);
    IntStream all = Arrays.stream(relief.strained());
    Stream<Move> moves =
        switch (level) {
          case 0, 2 ->
              toggles(all.flatMap(k -> Arrays.stream(best(new int[] {k}, HELPERS, priceW))));
          case 1, 3 ->
              toggles(
                  all.filter(k -> !seen.get(relief.home(k)))
                      .flatMap(k -> Arrays.stream(relief.around(k, NEAR)))
                      .filter(b -> Double.isFinite(priceW.applyAsDouble(b))));
          default ->
              all.filter(k -> isFirst(relief.home(k), seen))
                  .mapToObj(k -> Move.waking(relief.around(k, 1 << (level - 3))));
        };
    return Optional.of(new Judge.Remedy(moves.limit(MOST_MOVES).toList(), level > 1));
  }

  /**
   * Returns, for each point that has long been in breach, the waking of ever more of its cells at
   * once.
   */
  List<Move> escapes() {
    BitSet seen = Sets.copy(hopeless);
    return Arrays.stream(relief.strained())
        .filter(k -> response.shortfall().weight(k) > STUBBORN && isFirst(relief.home(k), seen))
        .boxed()
        .flatMap(k -> Stream.of(2, 4, 8, 16).map(count -> Move.waking(relief.around(k, count))))
        .limit(MOST_MOVES)
        .toList();
  }

  private static boolean isFirst(int cell, BitSet seen) {
    boolean first = !seen.get(cell);
    seen.set(cell);
    return first;
  }

  private Stream<Move> toggles(IntStream cells) {
    return Arrays.stream(ArraySampler.shuffle(random, cells.distinct().toArray()))
        .mapToObj(
            b ->
                new Move(new int[] {b}, response.mode(b) == Mode.AWAKE ? Mode.ASLEEP : Mode.AWAKE));
  }
}
