package org.lowtide.app.internal.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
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
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.service.Promise;
import org.lowtide.importing.internal.input.Ids;

/** The protocol's documents: what a controller is shown, and what its actions mean. */
final class Messages {
  private Messages() {}

  static ObjectNode network(RadioNetwork network) {
    PlanCosts costs = new EnergyModel(network).steadyCosts();
    return Json.object()
        .putPOJO(
            "modes", IntStream.range(0, network.modeCount()).mapToObj(network::modeId).toList())
        .putPOJO(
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
                            .putPOJO("position_m", network.cellPositionM(b))
                            .put("sleep_saving_w", costs.cellW()[b])
                            .put("load_power_w", costs.loadW()[b])
                            .put("can_mute", network.canMute(b))
                            .putPOJO(
                                "modes",
                                Arrays.stream(network.modes().choices(b)).boxed().toList()))
                .toList())
        .putPOJO(
            "radios",
            IntStream.range(0, network.radioCount())
                .mapToObj(
                    r ->
                        Json.object()
                            .put("id", network.radioId(r))
                            .put("sleep_saving_w", costs.radioW()[r]))
                .toList())
        .putPOJO(
            "points",
            IntStream.range(0, network.pointCount())
                .mapToObj(
                    k ->
                        Json.object()
                            .put("id", network.pointId(k))
                            .putPOJO("position_m", network.pointPositionM(k)))
                .toList());
  }

  static ObjectNode promise(Promise promise) {
    return Json.object()
        .put("min_user_mbps", promise.minUserMbps())
        .put("keep_ratio", promise.keepRatio());
  }

  static ObjectNode observation(Observation seen) {
    PlanRequest request = seen.request();
    int cells = request.network().cellCount();
    Function<IntPredicate, double[]> flags = test -> Vectors.of(cells, b -> test.test(b) ? 1 : 0);
    return Json.object()
        .put("time", Words.time(seen.time()))
        .put("trigger", seen.trigger())
        .put("time_s", request.timeMs() / 1000.0)
        .put("hour", seen.time().toLocalTime().toSecondOfDay() / 3600.0)
        .putPOJO("awake", flags.apply(request::isAwake))
        .putPOJO("muted", flags.apply(request::isMuted))
        .putPOJO("mode", Vectors.of(cells, request::mode))
        .putPOJO("waking", flags.apply(seen::isWaking))
        .putPOJO("must_be_awake", flags.apply(request::mustBeAwake))
        .putPOJO("must_sleep", flags.apply(request::mustSleep))
        .putPOJO(
            "load",
            Vectors.of(
                cells,
                b ->
                    Double.isNaN(request.measuredLoad(b))
                        ? 0
                        : Math.min(1, request.measuredLoad(b))))
        .putPOJO("past_mbps", seen.pastMbps())
        .putPOJO("forecast_mbps", seen.forecastMbps())
        .putPOJO("demand_mbps", request.demandMbps())
        .putPOJO("floor_mbps", Vectors.of(request.network().pointCount(), request::floorMbps));
  }

  static BitSet flags(JsonNode request, String member, int cells) {
    JsonNode flags = request.path(member);
    int given = flags.isArray() ? flags.size() : 0;
    if (given != cells) {
      throw new InputException(
          "'"
              + member
              + "' needs a list with a 0 or a 1 for each of the "
              + Words.count(cells, "cell")
              + ", and has "
              + given);
    }
    return Sets.where(cells, b -> isOn(flags.get(b), member, b));
  }

  /** Reads the number of each cell's mode. */
  static Plan modes(JsonNode request, RadioNetwork network) {
    double[] modes =
        request.path("modes").isArray() ? Json.numbers(request, "modes") : new double[0];
    if (modes.length != network.cellCount()
        || !Arrays.stream(modes)
            .allMatch(m -> m == Math.rint(m) && m >= 0 && m < network.modeCount())) {
      throw new InputException(
          "'modes' needs a list with a whole number from 0 to "
              + (network.modeCount() - 1)
              + " for each of the "
              + Words.count(network.cellCount(), "cell"));
    }
    return Plans.ofStates(CellStates.of(modes.length, b -> (int) modes[b]));
  }

  private static boolean isOn(JsonNode flag, String member, int cell) {
    if (flag.isBoolean()) {
      return flag.booleanValue();
    }
    if (flag.isNumber() && (flag.doubleValue() == 0 || flag.doubleValue() == 1)) {
      return flag.doubleValue() == 1;
    }
    String shown = flag.isTextual() ? flag.textValue() : Json.line(flag);
    throw new InputException(
        "item " + cell + " of '" + member + "' is " + Words.quote(shown) + ", and neither 0 nor 1");
  }

  /** Reads a plan in the form of plan.json. */
  static Plan plan(JsonNode plan, RadioNetwork network) {
    Plan result = withoutNamedModes(plan, network);
    List<String> names = IntStream.range(0, network.modeCount()).mapToObj(network::modeId).toList();
    for (String name : Json.names(plan.path("modes"))) {
      if (names.indexOf(name) <= Mode.MUTED) {
        throw new InputException("no tier has a mode " + Words.quote(name));
      }
      result =
          result.withMode(
              Sets.of(indices(Json.texts(plan.path("modes"), name), Ids.cells(network))),
              names.indexOf(name));
    }
    return result;
  }

  private static Plan withoutNamedModes(JsonNode plan, RadioNetwork network) {
    Ids cells = Ids.cells(network);
    Ids points = Ids.points(network);
    BitSet awake = Sets.of(indices(Json.texts(plan, "awake"), cells));
    BitSet muted =
        plan.hasNonNull("muted")
            ? Sets.of(indices(Json.texts(plan, "muted"), cells))
            : new BitSet();
    if (!plan.path("coordinated").asBoolean(true)) {
      return Plans.ofStates(awake).withMuted(muted);
    }
    return Plan.of(
            awake,
            Json.items(plan, "patterns").stream()
                .map(
                    pattern ->
                        new Plan.Pattern(
                            indices(Json.texts(pattern, "cells"), cells),
                            Json.number(pattern, "share"),
                            Json.items(pattern, "links").stream()
                                .map(
                                    link ->
                                        new Plan.Link(
                                            index(Json.text(link, "cell"), cells),
                                            index(Json.text(link, "point"), points),
                                            Json.number(link, "share")))
                                .toList()))
                .toList())
        .withMuted(muted);
  }

  private static int[] indices(List<String> list, Ids ids) {
    return list.stream().mapToInt(id -> index(id, ids)).toArray();
  }

  private static int index(String id, Ids ids) {
    int index = ids.find(id);
    if (index < 0) {
      throw new InputException(ids.unknown(id));
    }
    return index;
  }
}
