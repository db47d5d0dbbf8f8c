package org.lowtide.app.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Correction;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.optimizer.internal.problem.Problem;

/** Holds an outside controller's actions to the operating rules. */
final class Actions {
  private Actions() {}

  /** Returns what the rules change in some states. */
  static List<Correction> corrections(CellStates states, Request request) {
    BitSet wanted = states.awake();
    RadioNetwork network = request.network();
    if (wanted.length() > network.cellCount()) {
      throw new InputException(
          "there is no cell number "
              + (wanted.length() - 1)
              + ": the network has "
              + Words.count(network.cellCount(), "cell"));
    }
    for (int b : Sets.members(states.lower())) {
      if (!network.canTake(b, states.mode(b))) {
        throw new InputException(
            "the cell "
                + Words.quote(network.cellId(b))
                + (states.mode(b) == Mode.MUTED
                    ? " cannot mute. See tiers.NAME.muting"
                    : " cannot take mode " + states.mode(b)));
      }
    }
    CellStates legal = states.withAwake(Problem.of(request).completed(wanted));
    BitSet changed = Sets.differing(legal.awake(), wanted);
    Transitions transitions = new Transitions(network);
    IntFunction<String> rule =
        b -> transitions.obstacle(request.state(), b, wanted.get(b)).orElse("coverage");
    return Stream.concat(
            changed.stream().mapToObj(b -> new Correction(b, !wanted.get(b), rule.apply(b))),
            legal.changedOnAir(request.service().covering(legal)).stream()
                .mapToObj(b -> new Correction(b, true, "coverage")))
        .toList();
  }

  static CellStates corrected(CellStates wanted, List<Correction> corrections) {
    CellStates cells = wanted;
    for (Correction each : corrections) {
      cells = cells.with(Sets.of(each.cell()), each.awake() ? Mode.AWAKE : Mode.ASLEEP);
    }
    return cells;
  }

  /** A pattern that loses all of its cells gives its share to the others on its carrier. */
  static Plan corrected(Plan plan, List<Correction> corrections, RadioNetwork network) {
    BitSet barred =
        Sets.of(
            corrections.stream()
                .filter(each -> !each.awake())
                .mapToInt(Correction::cell)
                .toArray());
    double[] freed = new double[network.carrierCount()];
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (Plan.Pattern pattern : plan.patterns()) {
      int[] cells = Arrays.stream(pattern.cells()).filter(b -> b < 0 || !barred.get(b)).toArray();
      if (cells.length == 0 && pattern.cells().length > 0 && freed.length > 1) {
        freed[network.carrier(pattern.cells()[0])] += pattern.share();
      } else {
        patterns.add(
            new Plan.Pattern(
                cells,
                pattern.share(),
                pattern.links().stream()
                    .filter(link -> link.cell() < 0 || !barred.get(link.cell()))
                    .toList()));
      }
    }
    patterns.replaceAll(
        pattern -> {
          int[] own =
              Arrays.stream(pattern.cells())
                  .filter(b -> b >= 0 && b < network.cellCount())
                  .limit(1)
                  .map(network::carrier)
                  .toArray();
          double share = pattern.share() + (own.length == 0 ? 0 : freed[own[0]]);
          Arrays.stream(own).forEach(c -> freed[c] = 0);
          return new Plan.Pattern(pattern.cells(), share, pattern.links());
        });
    CellStates cells = corrected(CellStates.of(plan), corrections);
    return cells.appliedTo(Plans.like(plan, cells.awake(), patterns));
  }
}
