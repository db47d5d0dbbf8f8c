package org.lowtide.optimizer.internal.large;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lowtide.core.internal.Seeds;
import org.lowtide.core.internal.Workers;

/**
 * Tries moves in order, each on a copy of the schedule, and keeps those that gain. Most fail, so
 * other threads try the next ones meanwhile, and their work is thrown away if an earlier one gains.
 * This is speculative computation (Witte, Chamberlain and Franklin, 1991). Each move has random
 * numbers of its own, so the result is that of one thread.
 */
final class Trials {
  /** The most moves under way at once. Beyond that, one of them has usually gained. */
  private static final int MOST_COPIES = 4;

  /** What a move came to. */
  enum Outcome {
    /** There was nothing to try. */
    SKIPPED,
    FAILED,
    FAILED_WITH_SWAP,
    GAINED,
    GAINED_BY_SWAP;

    boolean gained() {
      return this == GAINED || this == GAINED_BY_SWAP;
    }

    boolean swapped() {
      return this == FAILED_WITH_SWAP || this == GAINED_BY_SWAP;
    }
  }

  /** Makes the move at a place in the order, on a copy. It changes nothing else. */
  interface Move {
    Outcome make(int place, SlotSolver copy);
  }

  /** Hears of each move that counts, in order, and says whether to go on. */
  interface Ledger {
    boolean enter(int place, Outcome outcome);
  }

  private final SlotSolver kept;
  private final Supplier<SlotSolver> blanks;
  private final Workers workers;
  private final UniformRandomProvider random;
  private final List<SlotSolver> copies = new ArrayList<>();

  Trials(
      SlotSolver kept, Supplier<SlotSolver> blanks, Workers workers, UniformRandomProvider random) {
    this.kept = kept;
    this.blanks = blanks;
    this.workers = workers;
    this.random = random;
  }

  /** Makes {@code count} moves, or as many as the ledger allows. Returns whether any gained. */
  boolean run(int count, Move move, Ledger ledger) {
    long seed = random.nextLong();
    while (copies.size() < Math.min(count, Math.min(MOST_COPIES, workers.threads()))) {
      copies.add(blanks.get());
    }
    boolean gained = false;
    for (int from = 0; from < count; ) {
      Round round = new Round(from, count, ledger);
      workers.share(
          Math.min(copies.size(), count - from), own -> round.work(copies.get(own), move, seed));
      if (round.winner != null) {
        kept.copyFrom(round.winner);
        gained = true;
      }
      from = round.stopped ? count : round.end;
    }
    return gained;
  }

  /** The moves from one state, up to the first that gains. */
  private final class Round {
    private final Ledger ledger;
    private final @Nullable Outcome[] outcomes;
    private int taken;
    private int entered;
    private boolean stopped;
    private @Nullable SlotSolver winner;
    private int winnerPlace;

    /** The first place whose move no longer counts. */
    private volatile int end;

    Round(int from, int count, Ledger ledger) {
      this.ledger = ledger;
      outcomes = new Outcome[count];
      taken = from;
      entered = from;
      end = count;
    }

    void work(SlotSolver copy, Move move, long seed) {
      Outcome last = Outcome.FAILED;
      for (int place = take(); place < end; place = take()) {
        if (last != Outcome.SKIPPED) {
          copy.copyFrom(kept);
        }
        int own = place;
        copy.method().beginTrial(Seeds.stream(seed, "move", place), () -> own >= end);
        last = move.make(place, copy);
        report(place, last, copy);
      }
    }

    private synchronized int take() {
      return taken++;
    }

    private synchronized void report(int place, Outcome outcome, SlotSolver copy) {
      if (place >= end) {
        return;
      }
      outcomes[place] = outcome;
      if (outcome.gained()) {
        winner = copy;
        winnerPlace = place;
        end = place + 1;
      }
      for (; entered < end; entered++) {
        Outcome next = outcomes[entered];
        if (next == null) {
          return;
        }
        if (!ledger.enter(entered, next)) {
          stopped = true;
          end = entered + 1;
          winner = winnerPlace == entered ? winner : null;
        }
      }
    }
  }
}
