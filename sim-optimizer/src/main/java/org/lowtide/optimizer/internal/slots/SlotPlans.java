package org.lowtide.optimizer.internal.slots;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.pricing.ComputedPattern;

/** Reads a slot schedule out, as a plan or as the start of one. */
final class SlotPlans {
  private SlotPlans() {}

  /** Returns the slots as patterns, carrier by carrier, with their links. */
  private static List<Plan.Pattern> patterns(SlotSchedule schedule, int carrier) {
    return IntStream.range(0, schedule.slotCount())
        .mapToObj(
            slot -> {
              int[] cells = schedule.slot(schedule.network().cellsOn(carrier)[0], slot).cells();
              List<Plan.Link> links = new ArrayList<>();
              for (int cell : cells) {
                SlotShares own = schedule.shares(cell, slot);
                IntStream.range(0, own.points().length)
                    .forEach(i -> links.add(new Plan.Link(cell, own.points()[i], own.shares()[i])));
              }
              return new Plan.Pattern(cells, schedule.framing().shares()[slot], links);
            })
        .toList();
  }

  /** Returns the same with true rates, as the start of an LP. */
  static Allocation allocation(SlotSchedule schedule) {
    RadioNetwork network = schedule.network();
    BitSet awake = schedule.awake();
    return new Allocation(
        IntStream.range(0, network.carrierCount())
            .boxed()
            .flatMap(
                c ->
                    patterns(schedule, c).stream()
                        .map(
                            pattern ->
                                new Allocation.Part(
                                    new ComputedPattern(network, c, pattern.cells(), awake),
                                    pattern.links())))
            .toList());
  }

  /**
   * Returns the slots themselves as a plan. A cell that serves nobody joins them all, which costs
   * nothing under load coupling.
   */
  static Plan loadCoupled(SlotSchedule schedule) {
    RadioNetwork network = schedule.network();
    BitSet awake = schedule.awake();
    BitSet silent =
        Sets.where(
            network.cellCount(),
            b -> awake.get(b) && schedule.framing().cellsChoose() && schedule.load(b) < 1e-9);
    List<Plan.Pattern> patterns = new ArrayList<>();
    for (int c = 0; c < network.carrierCount(); c++) {
      int carrier = c;
      List<Plan.Pattern> used =
          patterns(schedule, c).stream()
              .map(
                  slot ->
                      new Plan.Pattern(
                          network.cellsOn(carrier, Sets.union(Sets.of(slot.cells()), silent)),
                          slot.share(),
                          slot.links()))
              .filter(slot -> slot.cells().length > 0)
              .toList();
      double total = used.stream().mapToDouble(Plan.Pattern::share).sum();
      used.stream()
          .collect(
              Collectors.groupingBy(
                  slot -> Sets.of(slot.cells()), LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(
              alike ->
                  patterns.add(
                      new Plan.Pattern(
                          alike.get(0).cells(),
                          alike.stream().mapToDouble(Plan.Pattern::share).sum() / total,
                          alike.stream().flatMap(slot -> slot.links().stream()).toList())));
    }
    return Plan.of(
            awake,
            patterns.isEmpty() ? List.of(new Plan.Pattern(new int[0], 1, List.of())) : patterns)
        .withLoadCoupledRates();
  }
}
