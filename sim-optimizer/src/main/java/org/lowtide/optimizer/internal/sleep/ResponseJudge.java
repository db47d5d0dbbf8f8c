package org.lowtide.optimizer.internal.sleep;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.internal.running.Earshot;
import org.lowtide.core.internal.running.RunningResponse;
import org.lowtide.optimizer.internal.local.Judge;
import org.lowtide.optimizer.internal.local.Move;
import org.lowtide.optimizer.internal.problem.Problem;

/**
 * Judges modes by the network's own response, as a {@link RunningResponse} keeps it. Its work is
 * counted in changes of a cell.
 */
final class ResponseJudge implements Judge {
  /**
   * The share by which a rate or a speed may be out of date: in a hot trial, in a cold one, and
   * after a renewal.
   */
  private static final double HOT_TOLERANCE = 0.02;

  private static final double COLD_TOLERANCE = 0.005;
  private static final double RENEWED_TOLERANCE = 0.002;

  /** The weight of a breach grows by this factor in each hot pass. */
  private static final double GROWTH = 2;

  /** Every weight shrinks by this factor whenever a problem is posed. */
  private static final double DECAY = 0.8;

  /** What a Mbit/s of the users' mean speed is worth: so little that it only breaks ties. */
  private static final double TIE_W = 1e-5;

  /** Later rounds of settling undo at most about this share of what the first made of a change. */
  private static final double ECHO = 0.6;

  /** A cell is cheap up to this many times the usual one. */
  private static final double CHEAP = 2;

  private final RunningResponse response;
  private final Remedies remedies;
  private final RadioNetwork network;
  private Problem problem;
  private Penalty penalty;

  /** From one down to zero, and the factor on a soft penalty that follows from it. */
  private double heat;

  private double hardness;

  private boolean insisting;
  private boolean promised;
  private double tieW;
  private int changes;

  /** The cost after the last change of a mode, before any load has followed it. */
  private double unsettledW;

  ResponseJudge(Earshot earshot, Problem first, UniformRandomProvider random) {
    problem = first;
    penalty = Penalty.of(first.costs());
    network = earshot.network();
    response = new RunningResponse(earshot);
    remedies = new Remedies(response, random);
  }

  /** Takes on a problem from some states, with each point's floor and the limit on load. */
  void pose(Problem posed, double[] floorMbps, double maxLoad, CellStates states) {
    problem = posed;
    promised = Vectors.sum(floorMbps) > 0;
    penalty = Penalty.of(posed.costs());
    tieW = TIE_W / Math.max(Double.MIN_NORMAL, Vectors.sum(posed.demandMbps()));
    response.pose(posed.demandMbps(), floorMbps, maxLoad, posed.costs());
    renew(states, 0);
    remedies.forgive();
    response.shortfall().reweigh(DECAY, DECAY);
  }

  /**
   * Says whether all traffic comes before any saving, for as long as no overload is beyond cure.
   */
  void insist(boolean wanted) {
    insisting = wanted;
  }

  void correct(UncoordinatedResponse truth) {
    response.tolerate(RENEWED_TOLERANCE);
    response.correct(truth);
    response.tolerate(COLD_TOLERANCE);
  }

  @Override
  public void renew(double now) {
    if (now > 0) {
      response.shortfall().reweigh(GROWTH, 1);
    }
    renew(states(), now);
  }

  private void renew(CellStates states, double now) {
    heat = now;
    hardness = Penalty.hardness(heat);
    response.tolerate(heat > 0 ? HOT_TOLERANCE : RENEWED_TOLERANCE);
    response.renew(states);
    response.tolerate(heat > 0 ? HOT_TOLERANCE : COLD_TOLERANCE);
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public int mode(int cell) {
    return response.mode(cell);
  }

  @Override
  public boolean mayTake(int cell, int mode) {
    return network.canTake(cell, mode);
  }

  @Override
  public double load(int cell) {
    return response.load(cell);
  }

  @Override
  public void set(int cell, int mode) {
    changes++;
    response.set(cell, mode);
    unsettledW = costW();
  }

  private double costW() {
    return response.costW() + penaltyW() - tieW * response.weightedSpeed();
  }

  @Override
  public double settle(double targetW) {
    response.settle(() -> costW() - targetW > ECHO * Math.abs(costW() - unsettledW));
    return costW();
  }

  @Override
  public double penaltyW() {
    boolean firm = insisting && remedies.hasHope();
    // The users of a full cell have no speed, however full it is, so only its lost traffic shows
    // the way out.
    return heat > 0
        ? penalty.hotW(response.shortfall(), hardness, firm || promised)
        : penalty.coldW(response.shortfall(), firm);
  }

  @Override
  public int mark() {
    return response.mark();
  }

  @Override
  public void undo(int mark) {
    response.undo(mark);
  }

  @Override
  public void keep() {
    response.keep();
  }

  @Override
  public int[] helpers(BitSet barred, double budgetW) {
    return budgetW <= 0 || penaltyW() == 0
        ? new int[0]
        : remedies.helper(
            b -> barred.get(b) || wakingW(b) >= budgetW ? Double.POSITIVE_INFINITY : wakingW(b));
  }

  /** Returns what it costs to make a cell fully awake; infinite if it must sleep. */
  private double wakingW(int cell) {
    return problem.allowed().get(cell) ? changeW(Move.waking(cell)) : Double.POSITIVE_INFINITY;
  }

  @Override
  public int[] relieved() {
    return remedies.relieved();
  }

  @Override
  public double[] appeal(List<Move> raising) {
    return Vectors.of(raising.size(), i -> 1);
  }

  @Override
  public Optional<Remedy> remedy(int level) {
    return remedies.at(level, this::wakingW, CHEAP * penalty.usualW());
  }

  @Override
  public List<Move> escapes() {
    return remedies.escapes();
  }

  @Override
  public double takeWork() {
    int work = changes;
    changes = 0;
    return work;
  }
}
