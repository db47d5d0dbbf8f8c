package org.lowtide.app.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.scenario.OnePeriod;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.TextFile;
import org.lowtide.config.internal.text.Version;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Network;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.master.Allocator;

/** The JSON documents of the results, other than the summary. */
public final class Documents {
  /** The version of every stored result format. */
  public static final int FORMAT_VERSION = 1;

  private Documents() {}

  public static ObjectNode versioned() {
    return Json.object().put("format_version", FORMAT_VERSION);
  }

  /** Reads a stored document, and refuses one of a format that this release does not know. */
  public static JsonNode read(Path file) {
    try {
      JsonNode document = Json.parse(Files.readString(file));
      double version = Json.number(document, "format_version");
      if (version != FORMAT_VERSION) {
        throw new InputException(
            file
                + (version > FORMAT_VERSION
                    ? ": has format version "
                        + Words.number(version)
                        + ", and needs a newer Lowtide"
                    : ": is no Lowtide result: it has no format_version"));
      }
      return document;
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new InputException(
          file + ": is damaged: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** Adds a plan's members to a document. */
  public static ObjectNode plan(ObjectNode document, Scenario scenario, PlanResult result) {
    RadioNetwork network = scenario.network();
    Plan plan = result.plan();
    List<Plan.Pattern> patterns =
        scenario.settings().network().plansHavePatterns() ? plan.patterns() : List.of();
    document
        .put("strategy", result.strategy())
        .put("feasible", result.feasible())
        .put("power_w", result.powerW())
        .put("demand_mbps", result.demandMbps())
        .put("unmet_mbps", result.unmetMbps());
    if (!Double.isNaN(result.promiseKeptRatio())) {
      document.put(Figure.PROMISE_KEPT_RATIO.key(), result.promiseKeptRatio());
    }
    plan.lowerBoundW()
        .ifPresent(
            bound ->
                document.put("lower_bound_w", bound).put("gap_ratio", StrategyTotals.gap(result)));
    return document
        .put("stop_reason", plan.stopReason())
        .put("coordinated", plan.coordinated())
        .putPOJO("awake", plan.awake().stream().mapToObj(network::cellId).toList())
        .putPOJO("muted", plan.muted().stream().mapToObj(network::cellId).toList())
        .putPOJO("modes", named(network, plan))
        .putPOJO("patterns", patterns.stream().map(pattern -> pattern(network, pattern)).toList());
  }

  /** Returns the cells of each mode that the config names. */
  private static ObjectNode named(Network network, Plan plan) {
    ObjectNode modes = Json.object();
    for (int mode = Mode.MUTED + 1; mode < network.modeCount(); mode++) {
      modes.putPOJO(
          network.modeId(mode),
          CellStates.of(plan).in(mode).stream().mapToObj(network::cellId).toList());
    }
    return modes;
  }

  private static ObjectNode pattern(Network network, Plan.Pattern pattern) {
    return onCarrier(network, pattern)
        .putPOJO("cells", Arrays.stream(pattern.cells()).mapToObj(network::cellId).toList())
        .put("share", pattern.share())
        .putPOJO("links", pattern.links().stream().map(link -> link(network, link)).toList());
  }

  private static ObjectNode link(Network network, Plan.Link link) {
    return Json.object()
        .put("cell", network.cellId(link.cell()))
        .put("point", network.pointId(link.point()))
        .put("share", link.share());
  }

  private static ObjectNode onCarrier(Network network, Plan.Pattern pattern) {
    String carrier =
        pattern.cells().length == 0 ? "" : network.carrierId(network.carrier(pattern.cells()[0]));
    return carrier.isEmpty() ? Json.object() : Json.object().put("carrier", carrier);
  }

  public static ObjectNode capacity(OnePeriod.Capacities capacities) {
    return versioned()
        .put(
            "multi_pattern_scale",
            capacities.multiPattern().map(Allocator.Capacity::scale).orElse(null))
        .put(
            "multi_pattern_scale_is",
            capacities
                .multiPattern()
                .map(found -> found.proven() ? "exact" : "lower_estimate")
                .orElse("unbounded"))
        .put("reuse1_scale", capacities.reuse1().map(Allocator.Capacity::scale).orElse(null))
        .put("demand_mbps", capacities.demandMbps())
        .put("lowtide_version", Version.NUMBER);
  }

  private static ObjectNode cell(RadioNetwork network, Cell cell) {
    ObjectNode members = placed(cell.id(), cell.position()).put("tier", cell.tier());
    if (network.hasNamedCarriers()) {
      members
          .put("carrier", network.carrierId(cell.mount().carrier()))
          .put("sector", cell.mount().sector());
    }
    return cell.mount().radio() < 0
        ? members
        : members.put("radio", network.radioId(cell.mount().radio()));
  }

  /** {@code wrapM} is the distance at which a wrapped layout repeats, or NaN. */
  static ObjectNode network(RadioNetwork network, double wrapM) {
    return versioned()
        .putPOJO("cells", network.cells().stream().map(cell -> cell(network, cell)).toList())
        .putPOJO(
            "points",
            network.points().stream().map(point -> placed(point.id(), point.position())).toList())
        .put("wrap_m", wrapM);
  }

  private static ObjectNode placed(String id, @Nullable Position position) {
    ObjectNode place = Json.object().put("id", id);
    return position == null
        ? place
        : place
            .put("x_m", Math.rint(position.xM() * 100) / 100)
            .put("y_m", Math.rint(position.yM() * 100) / 100);
  }
}
