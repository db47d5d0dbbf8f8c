package org.lowtide.app.internal.control;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Observation;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanRequest;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.energy.PlanCosts;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.Ids;

/** The protocol's documents: what a controller is shown, and what its actions mean. */
final class Messages {
  private Messages() {}

  static Json.Members network(RadioNetwork network) {
    PlanCosts costs = new EnergyModel(network).steadyCosts();
    return Json.object()
        .put(
            "cells",
            IntStream.range(0, network.cellCount())
                .mapToObj(
                    b ->
                        Json.object()
                            .put("id", network.cellId(b))
                            .put("tier", network.tier(b))
                            .put("carrier", network.carrierId(network.carrier(b)))
                            .put("sector", network.sectorId(b))
                            .put(
                                "radio",
                                network.radio(b) < 0 ? null : network.radioId(network.radio(b)))
                            .put("position_m", network.cellPositionM(b))
                            .put("sleep_saving_w", costs.cellW()[b])
                            .put("load_power_w", costs.loadW()[b]))
                .toList())
        .put(
            "radios",
            IntStream.range(0, network.radioCount())
                .mapToObj(
                    r ->
                        Json.object()
                            .put("id", network.radioId(r))
                            .put("sleep_saving_w", costs.radioW()[r]))
                .toList())
        .put(
            "points",
            IntStream.range(0, network.pointCount())
                .mapToObj(
                    k ->
                        Json.object()
                            .put("id", network.pointId(k))
                            .put("position_m", network.pointPositionM(k)))
                .toList());
  }

  static Json.Members observation(Observation seen) {
    PlanRequest request = seen.request();
    int cells = request.network().cellCount();
    Function<IntPredicate, double[]> flags = test -> Vectors.of(cells, b -> test.test(b) ? 1 : 0);
    return Json.object()
        .put("time", Words.time(seen.time()))
        .put("trigger", seen.trigger())
        .put("time_s", request.timeMs() / 1000.0)
        .put("hour", seen.time().toLocalTime().toSecondOfDay() / 3600.0)
        .put("awake", flags.apply(request::isAwake))
        .put("waking", flags.apply(seen::isWaking))
        .put("must_be_awake", flags.apply(request::mustBeAwake))
        .put("must_sleep", flags.apply(request::mustSleep))
        .put(
            "load",
            Vectors.of(
                cells,
                b ->
                    Double.isNaN(request.measuredLoad(b))
                        ? 0
                        : Math.min(1, request.measuredLoad(b))))
        .put("past_mbps", seen.pastMbps())
        .put("forecast_mbps", seen.forecastMbps())
        .put("demand_mbps", request.demandMbps());
  }

  static BitSet awake(Json flags, int cells) {
    List<?> items = flags.value() instanceof List<?> list ? list : List.of();
    if (items.size() != cells) {
      throw new InputException(
          "'awake' needs a list with a 0 or a 1 for each of the "
              + Words.count(cells, "cell")
              + ", and has "
              + items.size());
    }
    return Sets.where(
        cells,
        b -> {
          double flag =
              items.get(b) instanceof Boolean on
                  ? (on ? 1 : 0)
                  : items.get(b) instanceof Number number ? number.doubleValue() : Double.NaN;
          if (flag != 0 && flag != 1) {
            throw new InputException(
                "item "
                    + b
                    + " of 'awake' is "
                    + Words.quote(String.valueOf(items.get(b)))
                    + ", and neither 0 nor 1");
          }
          return flag == 1;
        });
  }

  /** Reads a plan in the form of plan.json. */
  static Plan plan(Json plan, RadioNetwork network) {
    Ids cells = Ids.cells(network);
    Ids points = Ids.points(network);
    return Plan.of(
        Sets.of(indices(plan.get("awake"), cells)),
        plan.get("patterns").items().stream()
            .map(
                pattern ->
                    new Plan.Pattern(
                        indices(pattern.get("cells"), cells),
                        pattern.get("share").number(),
                        pattern.get("links").items().stream()
                            .map(
                                link ->
                                    new Plan.Link(
                                        index(link.get("cell"), cells),
                                        index(link.get("point"), points),
                                        link.get("share").number()))
                            .toList()))
            .toList());
  }

  private static int[] indices(Json list, Ids ids) {
    return list.items().stream().mapToInt(id -> index(id, ids)).toArray();
  }

  private static int index(Json id, Ids ids) {
    int index = ids.find(id.text());
    if (index < 0) {
      throw new InputException(ids.unknown(id.text()));
    }
    return index;
  }
}
