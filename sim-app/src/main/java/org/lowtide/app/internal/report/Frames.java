package org.lowtide.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.internal.results.Outlet;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.StepFigure;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;

/**
 * The periods for the map and the cell-by-time chart, thinned to a budget. The map shows every n-th
 * period as it was. The chart averages over periods, so that none is left out.
 */
final class Frames {
  /** About how many numbers the map's frames may hold, and the chart as well. */
  private static final long BUDGET = 1_200_000;

  private static final int MOST_COLUMNS = 672;

  private final List<String> strategies;
  private final Map<String, Integer> cells;
  private final Map<String, Integer> points;
  private final Excerpt excerpt;
  private final int periods;
  private final int frameStride;
  private final int chartStride;
  private final List<List<ObjectNode>> frames = new ArrayList<>();
  private final List<String> times = new ArrayList<>();
  private final List<String> chartTimes = new ArrayList<>();
  private final List<List<Number>> demand = new ArrayList<>();
  private final double[][][] awake;
  private final double[][][] load;
  private final double[][][] muted;
  private boolean anyMuted;
  private final int[] periodsSeen;
  private final int[] plansSeen;

  Frames(JsonNode summary, JsonNode network, Excerpt excerpt) {
    this.excerpt = excerpt;
    int cellCount = excerpt.cells().length;
    int pointCount = excerpt.points().length;
    strategies = Json.names(summary.path("strategies"));
    cells = indexed(Json.items(network, "cells"), excerpt.cells());
    points = indexed(Json.items(network, "points"), excerpt.points());
    periods =
        (int)
            Math.ceil(Json.number(summary, "duration_s") / Json.number(summary, "period_s") - 1e-9);
    long perPeriod = strategies.size() * (4L * cellCount + 4L * pointCount) + pointCount;
    frameStride = (int) (1 + periods * perPeriod / BUDGET);
    chartStride =
        (int)
            Math.max(
                1 + (periods - 1) / MOST_COLUMNS,
                1 + 2L * periods * strategies.size() * cellCount / BUDGET);
    awake = new double[strategies.size()][(periods + chartStride - 1) / chartStride][cellCount];
    load = new double[strategies.size()][awake[0].length][cellCount];
    muted = new double[strategies.size()][awake[0].length][cellCount];
    periodsSeen = new int[strategies.size()];
    plansSeen = new int[strategies.size()];
    strategies.forEach(name -> frames.add(new ArrayList<>()));
  }

  /** Returns each id's place among those that are drawn, which is negative for the others. */
  private static Map<String, Integer> indexed(List<JsonNode> places, int[] drawn) {
    Map<String, Integer> indices = new HashMap<>();
    places.forEach(
        place -> indices.put(Json.text(place, "id"), Arrays.binarySearch(drawn, indices.size())));
    return indices;
  }

  private static int index(Map<String, Integer> indices, String id) {
    Require.that(indices.containsKey(id), "an id must be in the network", id);
    return indices.getOrDefault(id, -1);
  }

  private static List<Number> percent(double[] ratios) {
    return RunReport.brief(Vectors.of(ratios.length, i -> Math.rint(100 * ratios[i])));
  }

  void addPeriod(JsonNode line) {
    int strategy = strategies.indexOf(Json.text(line, "strategy"));
    int period = periodsSeen[strategy]++;
    int column = period / chartStride;
    double weight = 1.0 / Math.min(chartStride, periods - column * chartStride);
    double[] awakeRatio = Vectors.pick(Json.numbers(line, "cell_awake_ratio"), excerpt.cells());
    double[] cellLoad = Vectors.pick(Json.numbers(line, "cell_load"), excerpt.cells());
    Vectors.add(awake[strategy][column], awakeRatio, weight);
    Vectors.add(load[strategy][column], cellLoad, weight);
    double[] mutedRatio = lowerRatio(line);
    if (mutedRatio.length > 0) {
      anyMuted = true;
      Vectors.add(muted[strategy][column], mutedRatio, weight);
    }
    if (column == chartTimes.size()) {
      chartTimes.add(Json.text(line, "time"));
    }
    if (period % frameStride != 0) {
      return;
    }
    if (strategy == 0) {
      times.add(Json.text(line, "time"));
      demand.add(
          RunReport.brief(
              Vectors.pick(Json.numbers(line, "point_offered_mbps"), excerpt.points())));
    }
    double[] unmet = Vectors.pick(Json.numbers(line, "point_unmet_mbps"), excerpt.points());
    ObjectNode frame = Json.object();
    for (StepFigure figure : StepFigure.in(Outlet.Listed.PERIODS)) {
      frame.putPOJO(figure.key(), RunReport.brief(Json.number(line, figure.key())));
    }
    frames
        .get(strategy)
        .add(
            frame
                .putPOJO("awake", percent(awakeRatio))
                .putPOJO("load", percent(cellLoad))
                .putPOJO("muted", percent(mutedRatio))
                .putPOJO(
                    "short",
                    IntStream.range(0, unmet.length)
                        .filter(k -> unmet[k] > 0)
                        .mapToObj(k -> List.of(k, RunReport.brief(unmet[k])))
                        .toList()));
  }

  /**
   * Returns each cell's time in any lower mode, which are drawn alike; nothing if there is no such
   * mode.
   */
  private double[] lowerRatio(JsonNode line) {
    JsonNode named = line.path("cell_mode_ratio");
    return Stream.concat(
            line.has("cell_muted_ratio")
                ? Stream.of(Json.numbers(line, "cell_muted_ratio"))
                : Stream.empty(),
            Json.names(named).stream().map(name -> Json.numbers(named, name)))
        .map(ratios -> Vectors.pick(ratios, excerpt.cells()))
        .reduce((one, other) -> Vectors.of(one.length, i -> one[i] + other[i]))
        .orElse(new double[0]);
  }

  void addPlan(JsonNode line) {
    int strategy = strategies.indexOf(Json.text(line, "strategy"));
    if (!Json.text(line, "trigger").equals("period")) {
      return;
    }
    int period = plansSeen[strategy]++;
    if (period % frameStride != 0) {
      return;
    }
    Set<List<Integer>> links = new LinkedHashSet<>();
    List<ObjectNode> patterns = new ArrayList<>();
    for (JsonNode pattern : Json.items(line, "patterns")) {
      // A link without a share only associates, and a multi-carrier plan has many of those.
      Json.items(pattern, "links").stream()
          .filter(link -> Json.number(link, "share") > 0)
          .forEach(
              link ->
                  links.add(
                      List.of(
                          index(cells, Json.text(link, "cell")),
                          index(points, Json.text(link, "point")))));
      patterns.add(
          Json.object()
              .putPOJO("share", RunReport.brief(Json.number(pattern, "share")))
              .putPOJO(
                  "cells",
                  Json.texts(pattern, "cells").stream()
                      .map(id -> index(cells, id))
                      .filter(b -> b >= 0)
                      .toList()));
    }
    frames
        .get(strategy)
        .get(period / frameStride)
        .putPOJO(
            "links",
            links.stream()
                .filter(link -> link.get(0) >= 0 && link.get(1) >= 0)
                .flatMap(List::stream)
                .toList())
        .putPOJO("patterns", patterns)
        .putPOJO("gap", line.get("gap_ratio"))
        .putPOJO("stop", line.get("stop_reason"))
        .putPOJO("feasible", line.get("feasible"));
  }

  ObjectNode into(ObjectNode data) {
    Require.that(
        IntStream.concat(Arrays.stream(periodsSeen), Arrays.stream(plansSeen))
            .allMatch(seen -> seen == periods),
        "the count of periods, here and in " + RunFiles.PERIODS + ", must be " + periods,
        Arrays.toString(plansSeen) + " and " + Arrays.toString(periodsSeen));
    Function<double[][][], Object> percents =
        all ->
            Arrays.stream(all)
                .map(columns -> Arrays.stream(columns).map(Frames::percent).toList())
                .toList();
    return data.putPOJO(
            "map",
            Json.object()
                .put("stride", frameStride)
                .putPOJO("times", times)
                .putPOJO("demand", demand)
                .putPOJO("frames", frames))
        .putPOJO(
            "chart",
            Json.object()
                .put("stride", chartStride)
                .putPOJO("times", chartTimes)
                .putPOJO("awake", percents.apply(awake))
                .putPOJO("load", percents.apply(load))
                .putPOJO("muted", anyMuted ? percents.apply(muted) : null));
  }
}
