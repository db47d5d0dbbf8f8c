package org.lowtide.core.internal.running;

import java.util.function.BooleanSupplier;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.response.UncoordinatedResponse;

/**
 * What an uncoordinated network costs and lacks, worked out from each change alone, and undone as
 * quickly. A change spreads from cell to point to cell until it is below a tolerance. Rates are
 * estimates, which the true response can {@link #correct}. Not thread-safe.
 */
public final class RunningResponse {
  /** What a cell's load costs. The totals have the whole cost. */
  private static final int COST = 0;

  /** A point's speed. The totals have the sum of those, each times its demand. */
  private static final int SPEED = 1;

  /** Loads that still move after this many rounds swing, or creep towards overload. */
  private static final int MOST_ROUNDS = 40;

  /** A change in activity is held against this much more than the activity itself. */
  private static final double LEAST_ACTIVITY = 0.3;

  final Earshot earshot;
  final Hearing hearing;
  final Flows flows;

  private final RadioNetwork network;
  private final Journal journal = new Journal();
  private final Journal.Table cells;
  private final Journal.Table points;
  private final Journal.Table totals = journal.new Table(1);
  private final Shortfall shortfall;
  private final Agenda slowed;
  private final Agenda radiating;

  private PlanCosts costs;
  private double[] demandMbps;
  private double[] floorMbps;
  private double maxLoad = 1;

  /** Starts with every cell asleep, and no demand. */
  public RunningResponse(Earshot earshot) {
    this.earshot = earshot;
    network = earshot.network;
    hearing = new Hearing(earshot, journal);
    flows = new Flows(earshot, hearing, journal);
    shortfall = new Shortfall(network, journal);
    cells = journal.new Table(network.cellCount());
    points = journal.new Table(network.pointCount());
    slowed = new Agenda(network.pointCount());
    radiating = new Agenda(network.cellCount());

    costs = new EnergyModel(network).steadyCosts();
    demandMbps = new double[network.pointCount()];
    floorMbps = demandMbps;
  }

  /**
   * Takes on what is to be carried, each point's floor, the limit on load, and the costs. {@link
   * #renew} must follow.
   */
  public void pose(double[] demand, double[] floors, double limit, PlanCosts prices) {
    demandMbps = demand;
    floorMbps = floors;
    maxLoad = limit;
    costs = prices;
  }

  /** Sets the share by which a rate or a speed may be out of date from now on. */
  public void tolerate(double share) {
    hearing.tolerance = share;
  }

  /** Settles the whole network afresh in some states. That voids all marks. */
  public void renew(CellStates states) {
    for (int b = 0; b < network.cellCount(); b++) {
      hearing.place(b, states.mode(b), startingActivity(b));
      flows.changed.add(b);
    }
    hearing.renew();
    settle(() -> false);
    totals.set(
        0,
        COST,
        costs.idleW(states)
            + Vectors.sum(Vectors.of(network.cellCount(), b -> cells.get(b, COST))));
    totals.set(0, SPEED, Vectors.dot(demandMbps, Vectors.of(demandMbps.length, this::speedMbps)));
    shortfall.sumAfresh();
    keep();
  }

  /**
   * Takes on the states of the true response to its demand, and learns by how much the estimates
   * are off.
   */
  public void correct(UncoordinatedResponse truth) {
    CellStates states = truth.states();
    for (int b = 0; b < network.cellCount(); b++) {
      hearing.place(b, states.mode(b), truth.activity(b));
    }
    hearing.renew();
    for (int link = 0; link < earshot.cells.length; link++) {
      int point = link / earshot.carriers;
      if (hearing.cell(link) >= 0 && truth.isAttached(point, hearing.cell(link))) {
        hearing.correct(link, truth.rateMbps(point, hearing.cell(link)));
      }
    }

    renew(states);
  }

  public int mode(int cell) {
    return hearing.mode(cell);
  }

  public CellStates states() {
    return CellStates.of(network.cellCount(), this::mode);
  }

  /** Changes a cell's mode. All else follows with {@link #settle}. */
  public void set(int cell, int mode) {
    totals.add(0, COST, costs.changeW(new int[] {cell}, mode, this::mode));
    hearing.set(cell, mode, startingActivity(cell));
    flows.changed.add(cell);
  }

  private double startingActivity(int cell) {
    return mode(cell) == Mode.ASLEEP ? activity(cell, 0) : hearing.activity(cell);
  }

  private double activity(int cell, double busy) {
    return network.behaviour().loadCoupled()
        ? network.carriers().get(network.carrier(cell)).activity(busy)
        : 1;
  }

  /**
   * Spreads the changes so far. It stops after any round in which {@code hopeless} holds, and can
   * go on later.
   */
  public void settle(BooleanSupplier hopeless) {
    for (int round = 0;
        round < MOST_ROUNDS
            && hearing.outdated.size() + flows.changed.size() + radiating.size() > 0;
        round++) {
      radiating.drain(this::radiate);
      hearing.outdated.drain(
          k -> {
            flows.ask(k, demandMbps[k]);
            slowed.add(k);
          });
      flows.tellNews(slowed);
      slowed.drain(this::accountPoint);
      flows.changed.drain(this::accountCell);
      if (hopeless.getAsBoolean()) {
        return;
      }
    }
    dropAgendas();
  }

  /**
   * Passes on the activity that a cell's load causes. Its points may also have yet to hear of what
   * others spilt onto it.
   */
  private void radiate(int cell) {
    double caused =
        mode(cell) == Mode.ASLEEP ? hearing.activity(cell) : activity(cell, flows.busy(cell));
    if (Math.abs(caused - hearing.activity(cell)) > hearing.tolerance * (LEAST_ACTIVITY + caused)) {
      hearing.radiate(cell, caused);
    }
    if (flows.hasNews(cell)) {
      flows.changed.add(cell);
    }
  }

  private void accountPoint(int point) {
    double unmetMbps = flows.spill(point, demandMbps[point]);
    double speedMbps = flows.speedMbps(point, demandMbps[point]);
    totals.add(0, SPEED, demandMbps[point] * points.replace(point, SPEED, speedMbps));
    shortfall.ofPoint(
        point,
        unmetMbps,
        demandMbps[point],
        unmetMbps > 0 ? flows.need(point) : 0,
        speedMbps,
        floorMbps[point]);
  }

  private void accountCell(int cell) {
    totals.add(
        0, COST, cells.replace(cell, COST, flows.busy(cell) * costs.loadW(cell, mode(cell))));
    shortfall.ofCell(
        cell,
        flows.used(cell) - maxLoad,
        network.channel(network.carrier(cell)).link().bandwidthMhz());
    radiating.add(cell);
  }

  private void dropAgendas() {
    hearing.outdated.clear();
    flows.changed.clear();
    radiating.clear();
  }

  /** Settles, and returns a mark to which {@link #undo} can go back. */
  public int mark() {
    settle(() -> false);
    return journal.mark();
  }

  public void undo(int mark) {
    dropAgendas();
    journal.undo(mark);
  }

  /** Keeps all changes so far, which voids all marks. */
  public void keep() {
    journal.clear();
  }

  /** Returns the cost of the modes and the loads. */
  public double costW() {
    return totals.get(0, COST);
  }

  public Shortfall shortfall() {
    return shortfall;
  }

  public double speedMbps(int point) {
    return points.get(point, SPEED);
  }

  /** Returns the sum of the points' speeds, each times its demand. */
  public double weightedSpeed() {
    return totals.get(0, SPEED);
  }

  /** Returns the share of its band that a cell keeps busy. */
  public double load(int cell) {
    return flows.busy(cell);
  }
}
