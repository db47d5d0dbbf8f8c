package org.lowtide.optimizer.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.problem.Problem;

/** Lists the moves that the rules allow from a judge's present modes, the most promising first. */
final class Moves {
  /**
   * Added to a load before dividing by it, so that the nearly empty cells do not take every turn.
   */
  private static final double LOAD_OFFSET = 0.1;

  private final Judge judge;
  private final RadioNetwork network;
  private final UniformRandomProvider random;

  /** By cell, the count of moves when one of its own was last tried. */
  private final long[] lastTried;

  private long tried = 1;

  Moves(Judge judge, UniformRandomProvider random) {
    this.judge = judge;
    this.random = random;
    network = judge.problem().costs().network();
    lastTried = new long[network.cellCount()];
  }

  /**
   * One pass over all moves, in which those that raise cells are spread among those that lower
   * them.
   *
   * @param urgent how many of the first are likely gains, which no limit on effort stops
   */
  record Pass(List<Move> moves, int urgent) {}

  Pass pass() {
    Map<Boolean, List<Move>> all = all().collect(Collectors.partitioningBy(this::lowers));
    List<Move> raising = all.getOrDefault(false, List.of());
    List<Move> lowering = all.getOrDefault(true, List.of());
    double[] appeal = judge.appeal(raising);
    int[] up = ranked(raising, i -> appeal[i]);
    int[] down = ranked(lowering, i -> judge.doubt(lowering.get(i)) * promise(lowering.get(i)));
    List<Move> pass = new ArrayList<>();
    for (int u = 0, d = 0; u < up.length || d < down.length; ) {
      boolean raises =
          u < up.length && (appeal[up[u]] > 1 || (long) u * down.length <= (long) d * up.length);
      pass.add(raises ? raising.get(up[u++]) : lowering.get(down[d++]));
    }
    return new Pass(pass, (int) Arrays.stream(appeal).filter(own -> own > 1).count());
  }

  private Stream<Move> all() {
    return IntStream.range(0, network.cellCount())
        .boxed()
        .flatMap(b -> of(b).stream().filter(move -> move.cells()[0] == b));
  }

  /** Returns the moves that lower cells, the most promising first. */
  List<Move> lowering() {
    List<Move> moves = all().filter(this::lowers).toList();
    return Arrays.stream(
            Vectors.descending(Vectors.indices(moves.size()), i -> promise(moves.get(i))))
        .mapToObj(moves::get)
        .toList();
  }

  /** A move comes the sooner the longer its cells have gone untried, and a little by chance. */
  private int[] ranked(List<Move> moves, IntToDoubleFunction merit) {
    double[] rank =
        Vectors.of(
            moves.size(),
            i ->
                merit.applyAsDouble(i)
                    * (tried - lastTried[moves.get(i).cells()[0]])
                    * (1 + random.nextDouble()));
    return Vectors.descending(
        IntStream.range(0, rank.length).filter(i -> rank[i] > 0).toArray(), i -> rank[i]);
  }

  /**
   * Cells go first that cost much for what they carry. One that costs nothing may still interfere.
   */
  private double promise(Move move) {
    double load = Arrays.stream(move.cells()).mapToDouble(judge::load).sum();
    return Math.sqrt(1 + Math.max(0, -judge.changeW(move))) / (LOAD_OFFSET + load);
  }

  void noteTried(Move move) {
    lastTried[move.cells()[0]] = tried++;
  }

  /**
   * Returns the moves of a cell: to each of its other modes, alone and with the rest of its radio.
   */
  List<Move> of(int cell) {
    List<Move> moves = new ArrayList<>();
    int radio = network.radio(cell);
    for (int mode = 0; mode < network.modeCount(); mode++) {
      int to = mode;
      if (allows(cell, to)) {
        moves.add(new Move(new int[] {cell}, to));
        int[] together =
            radio < 0
                ? new int[0]
                : Arrays.stream(network.cellsOf(radio))
                    .filter(b -> allows(b, to) && isAsleep(b) == isAsleep(cell))
                    .toArray();
        if (together.length > 1) {
          moves.add(new Move(together, to));
        }
      }
    }
    return moves;
  }

  private boolean isAsleep(int cell) {
    return judge.mode(cell) == Mode.ASLEEP;
  }

  /** Returns whether a cell may change to a mode. */
  boolean allows(int cell, int mode) {
    Problem problem = judge.problem();
    return mode != judge.mode(cell)
        && judge.mayTake(cell, mode)
        && (mode == Mode.ASLEEP ? !problem.required().get(cell) : problem.allowed().get(cell));
  }

  /** Returns whether a move takes signal away. */
  boolean lowers(Move move) {
    int cell = move.cells()[0];
    return network.modes().of(cell, move.mode()).signalRatio()
            <= network.modes().of(cell, judge.mode(cell)).signalRatio()
        && move.mode() != Mode.AWAKE;
  }
}
