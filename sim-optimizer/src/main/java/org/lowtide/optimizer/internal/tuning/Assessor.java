package org.lowtide.optimizer.internal.tuning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.service.Floors;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.core.internal.service.Service;

/**
 * Works out what awake sets make of past moments, and holds that against every cell awake. A
 * point's traffic is <em>harmed</em> if it is slower than promised, or sleep takes one of its cells
 * past the limit on load. Traffic that sleep leaves unmet counts several times on top.
 */
final class Assessor {
  /** With a hundredth of the traffic harmed, at most a thousandth is lost. */
  private static final double UNMET_WEIGHT = 10;

  /** Thresholds come in hundredths, so loads need to settle no closer. Each digit costs rounds. */
  private static final double TOLERANCE = 1e-3;

  /** Loads that still move after this many rounds swing, and more rounds would not stop them. */
  private static final int MOST_ROUNDS = 25;

  /** The outcomes kept for each moment: enough for a probe and its trials, at little memory. */
  private static final int REMEMBERED = 6;

  /** Estimated interference is a running sum, whose rounding a new response clears this often. */
  private static final int RESPONSES_PER_RENEWAL = 500;

  /** One moment with every cell awake, and what it obliges other sets to give. */
  private record Reference(
      Assessment outcome, Service service, BitSet crowded, double[] unmetMbps) {}

  private final Study study;
  private final Past past;
  private final Supplier<UncoordinatedResponse> responses;
  private final EnergyModel energy;
  private final List<Reference> references = new ArrayList<>();
  private final List<Deque<Assessment>> remembered = new ArrayList<>();

  /** The response reads this array, so each moment is settled from the loads of the one before. */
  private final double[] demandMbps;

  private UncoordinatedResponse response;
  private int responded;
  private int rounds;

  Assessor(Study study, Past past, Supplier<UncoordinatedResponse> responses) {
    this.study = study;
    this.past = past;
    this.responses = responses;
    energy = new EnergyModel(study.network());
    demandMbps = new double[study.network().pointCount()];
    response = renewed();
    CellStates all = CellStates.of(study.allCells());
    for (int moment = 0; moment < past.size(); moment++) {
      respond(moment, all);
      references.add(reference());
      remembered.add(new ArrayDeque<>());
    }
  }

  Study study() {
    return study;
  }

  Past past() {
    return past;
  }

  /** Returns how many responses have been worked out, which is the measure of work. */
  int responded() {
    return responded;
  }

  Assessment of(int moment, CellStates cells) {
    Reference reference = references.get(moment);
    if (cells.equals(reference.outcome.cells())) {
      return reference.outcome;
    }
    Deque<Assessment> known = remembered.get(moment);
    for (Assessment outcome : known) {
      if (outcome.cells().equals(cells)) {
        known.remove(outcome);
        known.addFirst(outcome);
        return outcome;
      }
    }
    respond(moment, cells);
    known.addFirst(outcome(Vectors.of(demandMbps.length, k -> harmMbps(k, reference))));
    if (known.size() > REMEMBERED) {
      known.removeLast();
    }
    return known.getFirst();
  }

  private UncoordinatedResponse renewed() {
    UncoordinatedResponse fresh = responses.get();
    fresh.carry(demandMbps, TOLERANCE);
    return fresh;
  }

  private void respond(int moment, CellStates cells) {
    if (++responded % RESPONSES_PER_RENEWAL == 0) {
      response = renewed();
    }
    System.arraycopy(past.demandMbps(moment), 0, demandMbps, 0, demandMbps.length);
    response.switchTo(cells);
    rounds = 0;
    response.settle(TOLERANCE, () -> ++rounds >= MOST_ROUNDS);
  }

  private Reference reference() {
    int points = demandMbps.length;
    Floors floors = study.promise().map(this::floors).orElse(Floors.NONE);
    return new Reference(
        outcome(new double[points]),
        study.service().with(floors),
        Sets.where(points, this::isCrowded),
        Vectors.of(points, response::unmetMbps));
  }

  private Floors floors(Promise promise) {
    double[] mbps = promise.floorsMbps(response);
    return Floors.of(() -> mbps);
  }

  private Assessment outcome(double[] harmMbps) {
    CellStates cells = response.states();
    double[] load = response.loads();
    return new Assessment(cells, load, energy.power(cells, new BitSet(), load).cellW(), harmMbps);
  }

  private boolean isCrowded(int point) {
    return !study.service().allows(response.busiestLoad(point));
  }

  private double harmMbps(int point, Reference reference) {
    boolean letDown =
        !reference.service.keeps(point, response.speedMbps(point))
            || (isCrowded(point) && !reference.crowded.get(point));
    double lostMbps = Math.max(0, response.unmetMbps(point) - reference.unmetMbps[point]);
    return (letDown ? demandMbps[point] : 0) + UNMET_WEIGHT * lostMbps;
  }
}
