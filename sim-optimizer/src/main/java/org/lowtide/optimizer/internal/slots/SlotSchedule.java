package org.lowtide.optimizer.internal.slots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.pricing.Interference;
import org.lowtide.optimizer.internal.pricing.RateEstimate;

/**
 * A working plan that can be changed one cell at a time. Each carrier's band is cut into slots,
 * each of them a pattern.
 */
final class SlotSchedule {
  /**
   * A link keeps its rate when a flip changes its interference by less than this: well within the
   * aim.
   */
  static final double FELT = 0.015;

  /**
   * Under load coupling, a cell's interference follows its load in steps of this share of its
   * power.
   */
  private static final double ACTIVITY_STEP = 0.01;

  private final Framing framing;
  private final RadioNetwork network;
  private final Neighbourhoods neighbourhoods;
  private final AugmentedLagrangian prices;
  private final BitSet awake = new BitSet();

  /** By cell, then slot. The cells of a carrier share theirs. */
  private final Interference[][] slots;

  private final SlotUsers[][] users;
  private final SlotShares[][] shares;
  private final double[] load;
  private final int[] hearers;

  /** Starts with every cell asleep. The estimates are by carrier. */
  SlotSchedule(
      RadioNetwork network,
      List<RateEstimate> estimates,
      Neighbourhoods neighbourhoods,
      AugmentedLagrangian prices,
      Framing framing) {
    this.network = network;
    this.framing = framing;
    int slotCount = framing.shares().length;
    this.neighbourhoods = neighbourhoods;
    this.prices = prices;
    List<Interference[]> byCarrier =
        estimates.stream()
            .map(
                estimate ->
                    Stream.generate(() -> new Interference(estimate))
                        .limit(slotCount)
                        .toArray(Interference[]::new))
            .toList();
    slots =
        IntStream.range(0, network.cellCount())
            .mapToObj(b -> byCarrier.get(network.carrier(b)))
            .toArray(Interference[][]::new);
    List<SlotUsers[]> usersByCarrier =
        byCarrier.stream()
            .map(
                own ->
                    Arrays.stream(own)
                        .map(heard -> new SlotUsers(heard, network.pointCount()))
                        .toArray(SlotUsers[]::new))
            .toList();
    users =
        IntStream.range(0, network.cellCount())
            .mapToObj(b -> usersByCarrier.get(network.carrier(b)))
            .toArray(SlotUsers[][]::new);
    shares = new SlotShares[network.cellCount()][slotCount];
    Arrays.stream(shares).forEach(row -> Arrays.fill(row, SlotShares.NONE));
    load = new double[network.cellCount()];
    hearers = new int[network.pointCount()];
  }

  int slotCount() {
    return shares[0].length;
  }

  RadioNetwork network() {
    return network;
  }

  Framing framing() {
    return framing;
  }

  /**
   * Returns the share of its power that an awake cell radiates in a slot, as a member with these
   * shares or else.
   */
  double activity(int cell, int slot, boolean member, SlotShares own) {
    double busyAsMember =
        framing.loadCoupled() ? Math.min(1, own.load() / framing.shares()[slot]) : 1;
    double busy = member ? busyAsMember : 0;
    return network.carriers().get(network.carrier(cell)).activity(busy);
  }

  /** Under load coupling, returns how fast that share grows with the cell's load in the slot. */
  double activityPerLoad(int cell, int slot) {
    return (1 - network.idleRadiation(cell)) / framing.shares()[slot];
  }

  /**
   * Returns whether a cell's sleep would spare the others any interference that its silence would
   * not.
   */
  boolean disturbsWhenIdle(int cell) {
    return network.idleRadiation(cell) > 0 || !(framing.cellsChoose() || framing.loadCoupled());
  }

  /** Returns a copy of the awake set. */
  BitSet awake() {
    return Sets.copy(awake);
  }

  boolean isAwake(int cell) {
    return awake.get(cell);
  }

  /** Returns one of the slots of a cell's carrier, to be read only. */
  Interference slot(int cell, int slot) {
    return slots[cell][slot];
  }

  SlotUsers users(int cell, int slot) {
    return users[cell][slot];
  }

  /** Returns whether two cells are on one carrier. */
  boolean interfere(int cell, int other) {
    return users[cell] == users[other];
  }

  SlotShares shares(int cell, int slot) {
    return shares[cell][slot];
  }

  double load(int cell) {
    return load[cell];
  }

  double[] loads() {
    return load.clone();
  }

  double costW(PlanCosts costs) {
    return costs.totalW(awake, load);
  }

  void markServedPoints(int cell, BitSet points) {
    for (SlotShares own : shares[cell]) {
      for (int k : own.points()) {
        points.set(k);
      }
    }
  }

  /** Makes this the same as another with its framing, but for the prices. */
  void copyFrom(SlotSchedule other) {
    awake.clear();
    awake.or(other.awake);
    System.arraycopy(other.load, 0, load, 0, load.length);
    for (int cell = 0; cell < shares.length; cell++) {
      System.arraycopy(other.shares[cell], 0, shares[cell], 0, slotCount());
    }
    for (int c = 0; c < network.carrierCount(); c++) {
      int cell = network.cellsOn(c)[0];
      for (int slot = 0; slot < slotCount(); slot++) {
        slots[cell][slot].copyFrom(other.slots[cell][slot]);
        users[cell][slot].copyFrom(other.users[cell][slot]);
      }
    }
  }

  void setAwake(int cell, boolean wanted) {
    if (awake.get(cell) == wanted) {
      return;
    }
    awake.set(cell, wanted);
    for (int slot = 0; slot < slotCount(); slot++) {
      boolean member = wanted && !framing.cellsChoose() && framing.members().get(slot).get(cell);
      assign(cell, slot, SlotShares.NONE);
      radiate(cell, slot, member, wanted ? activity(cell, slot, member, SlotShares.NONE) : 0);
    }
  }

  /** Lets an awake cell join a slot with the given shares, or leave it. */
  void use(int cell, int slot, boolean member, SlotShares own) {
    double activity = activity(cell, slot, member, own);
    if (member != slots[cell][slot].isOn(cell)
        || Math.abs(activity - slots[cell][slot].activity(cell)) > ACTIVITY_STEP) {
      radiate(cell, slot, member, activity);
    }
    assign(cell, slot, member ? own : SlotShares.NONE);
  }

  /** Changes what a cell radiates in a slot, and brings the rates that feel it up to date. */
  private void radiate(int cell, int slot, boolean member, double activity) {
    Interference heard = slots[cell][slot];

    double before = heard.activity(cell);
    heard.set(cell, member, activity);

    if (activity == before) {
      return;
    }
    double felt = FELT / Math.abs(activity - before);
    SlotUsers served = users[cell][slot];
    BitSet disturbed = new BitSet();
    for (long[] ring : neighbourhoods.hearers(cell)) {
      int found = served.disturbed(cell, ring, felt, hearers);
      for (int i = 0; i < found; i++) {
        if (served.links(hearers[i]) == 1) {
          disturbed.set(served.onlyCell(hearers[i]));
        } else {
          markDisturbed(cell, slot, hearers[i], felt, disturbed);
        }
      }
    }
    disturbed.stream().forEach(other -> rerate(other, slot));
  }

  private void markDisturbed(int cell, int slot, int point, double felt, BitSet disturbed) {
    for (int other : neighbourhoods.cellsOf(point)) {
      if (interfere(cell, other)
          && shares[other][slot].shareOf(point) > 0
          && slots[cell][slot].disturbs(point, other, cell, felt)) {
        disturbed.set(other);
      }
    }
  }

  private void rerate(int cell, int slot) {
    SlotShares old = shares[cell][slot];
    assign(
        cell,
        slot,
        new SlotShares(
            old.points(),
            old.shares(),
            Vectors.of(
                old.points().length, i -> slots[cell][slot].rateMbps(old.points()[i], cell))));
  }

  void assign(int cell, int slot, SlotShares next) {
    SlotShares old = shares[cell][slot];
    if (old.points().length + next.points().length == 0) {
      return;
    }
    prices.add(old, -1);
    prices.add(next, 1);
    users[cell][slot].add(cell, old, -1);
    users[cell][slot].add(cell, next, 1);
    load[cell] += next.load() - old.load();
    shares[cell][slot] = next;
  }

  /** Brings every rate up to date with the far flips that it has not felt. */
  void refresh() {
    for (int c = 0; c < network.carrierCount(); c++) {
      for (int slot = 0; slot < slotCount(); slot++) {
        Interference heard = slots[network.cellsOn(c)[0]][slot];
        heard.refresh();
        for (int cell : heard.cells()) {
          rerate(cell, slot);
        }
      }
    }
  }

  /** Returns the points that a cell serves in any slot. */
  int[] servedPoints(int cell) {
    BitSet points = new BitSet(network.pointCount());
    markServedPoints(cell, points);
    return Sets.members(points);
  }
}
