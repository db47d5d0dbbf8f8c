package example;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lowtide.core.Network;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.Strategy;

/**
 * Each point goes to its strongest cell, and the cells take turns in the spectrum, so that none
 * interferes. Cells without traffic sleep.
 */
public final class TakingTurns implements Strategy {
  /** Lowtide makes one instance for each run. */
  public TakingTurns() {}

  @Override
  public String name() {
    return "taking-turns";
  }

  @Override
  public Plan plan(PlanRequest request) {
    Network network = request.network();
    double[] demand = request.demandMbps();
    BitSet awake = new BitSet();
    List<Plan.Link> needs = new ArrayList<>();
    for (int point = 0; point < demand.length; point++) {
      int cell = strongest(request, point);
      double rate = cell < 0 ? 0 : network.rateMbps(point, cell, new int[] {cell});
      if (rate > 0 && demand[point] > 0) {
        awake.set(cell);
        needs.add(new Plan.Link(cell, point, demand[point] / rate));
      }
    }
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (int carrier = 0; carrier < network.carrierCount(); carrier++) {
      int own = carrier;
      patterns.addAll(
          turns(needs.stream().filter(link -> network.carrier(link.cell()) == own).toList()));
    }

    // Lowtide refuses a plan that breaks the operating rules.
    for (int cell = 0; cell < network.cellCount(); cell++) {
      awake.set(cell, awake.get(cell) || request.mustBeAwake(cell));
    }
    for (int[] covering : request.coverageSets()) {
      if (java.util.Arrays.stream(covering).noneMatch(awake::get)) {
        awake.set(covering[0]);
      }
    }
    return Plan.of(awake, patterns);
  }

  /** Shares one carrier's band in proportion to need. In overload, every link shrinks alike. */
  private static List<Plan.Pattern> turns(List<Plan.Link> needs) {
    double total = needs.stream().mapToDouble(Plan.Link::share).sum();
    if (total == 0) {
      return List.of(new Plan.Pattern(new int[0], 1, List.of()));
    }
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (int cell : needs.stream().mapToInt(Plan.Link::cell).distinct().toArray()) {
      List<Plan.Link> own = needs.stream().filter(link -> link.cell() == cell).toList();
      double share = own.stream().mapToDouble(Plan.Link::share).sum() / total;
      List<Plan.Link> links =
          own.stream()
              .map(link -> new Plan.Link(cell, link.point(), link.share() / Math.max(1, total)))
              .toList();
      patterns.add(new Plan.Pattern(new int[] {cell}, share, links));
    }
    return patterns;
  }

  private static int strongest(PlanRequest request, int point) {
    Network network = request.network();
    int best = -1;
    for (int cell = 0; cell < network.cellCount(); cell++) {
      if (!request.mustSleep(cell)
          && (best < 0 || network.snr(point, cell) > network.snr(point, best))) {
        best = cell;
      }
    }
    return best;
  }
}
