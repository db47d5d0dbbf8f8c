package org.lowtide.core.internal.plan;

import java.util.Arrays;
import java.util.BitSet;
import org.lowtide.core.Network;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;

/** Checks a plan against constraints (6d) to (6f) and the operating rules. */
final class PlanValidator {
  private static final double SHARE_TOLERANCE = 1e-7;

  private final String strategy;
  private final Request request;

  PlanValidator(String strategy, Request request) {
    this.strategy = strategy;
    this.request = request;
  }

  /** Checks the awake cells against the locks and the coverage rule. */
  void validateStates(Plan plan) {
    CellStates cells = CellStates.of(plan);
    BitSet awake = plan.awake();
    RadioNetwork network = request.network();
    check(awake.length() <= network.cellCount(), "it wakes a cell that does not exist");
    Transitions transitions = new Transitions(network);
    for (int b = 0; b < network.cellCount(); b++) {
      if (transitions.obstacle(request.state(), b, awake.get(b)).isPresent()) {
        check(
            false, "cell " + network.cellId(b) + " must " + (awake.get(b) ? "sleep" : "be awake"));
      }
    }
    for (int b : Sets.members(cells.lower())) {
      int mode = cells.mode(b);
      boolean mutes = mode == Mode.MUTED;
      check(awake.get(b), "it " + (mutes ? "mutes" : "lowers") + " a cell that is not awake");
      check(
          mode < network.modeCount() && network.modes().able(mode).get(b),
          "cell " + network.cellId(b) + " cannot " + (mutes ? "mute" : "take mode " + mode));
    }
    check(request.service().isCoveredBy(cells), "it breaks the coverage rule");
  }

  void validatePatterns(Plan plan) {
    Network network = request.network();
    BitSet awake = plan.awake();
    double[] total = new double[network.carrierCount()];
    // With several carriers, a pattern without cells belongs to none, and a silent carrier needs
    // none.
    BitSet inUse = network.carrierCount() == 1 ? Sets.of(0) : new BitSet();
    for (Plan.Pattern pattern : plan.patterns()) {
      validate(pattern, awake);
      int[] cells = pattern.cells();
      if (cells.length > 0 || network.carrierCount() == 1) {
        int carrier = cells.length == 0 ? 0 : network.carrier(cells[0]);
        check(
            Arrays.stream(cells).allMatch(b -> network.carrier(b) == carrier),
            "a pattern holds cells of two carriers");
        total[carrier] += pattern.share();
        inUse.set(carrier);
      }
    }
    for (int c : inUse.stream().toArray()) {
      check(
          Math.abs(total[c] - 1) <= SHARE_TOLERANCE,
          "its pattern shares "
              + (total.length > 1 ? "on carrier " + network.carrierId(c) + " " : "")
              + "sum to "
              + total[c]
              + ", not 1");
    }
  }

  private void validate(Plan.Pattern pattern, BitSet awake) {
    Network network = request.network();
    check(pattern.share() >= 0, "a pattern's share is " + pattern.share());
    BitSet members = new BitSet();
    for (int cell : pattern.cells()) {
      check(cell >= 0 && awake.get(cell), "a pattern holds a cell that is not awake");
      check(!members.get(cell), "a pattern holds a cell twice");
      members.set(cell);
    }
    double[] used = new double[network.cellCount()];
    for (Plan.Link link : pattern.links()) {
      check(link.cell() >= 0 && members.get(link.cell()), "a link's cell is not in its pattern");
      check(
          link.point() >= 0 && link.point() < network.pointCount(),
          "a link's point does not exist");
      check(link.share() >= 0, "a link's share is negative or not a number");
      used[link.cell()] += link.share();
      check(
          used[link.cell()] <= pattern.share() + SHARE_TOLERANCE,
          "a cell uses more than its pattern's share");
    }
  }

  void check(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException("strategy '" + strategy + "' made an invalid plan: " + fault);
    }
  }
}
