package org.lowtide.app.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lowtide.app.internal.results.RunFiles;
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
  private final int periods;
  private final int frameStride;
  private final int chartStride;
  private final List<List<Json.Members>> frames = new ArrayList<>();
  private final List<String> times = new ArrayList<>();
  private final List<String> chartTimes = new ArrayList<>();
  private final List<List<Number>> demand = new ArrayList<>();
  private final double[][][] awake;
  private final double[][][] load;
  private final int[] periodsSeen;
  private final int[] plansSeen;

  Frames(Json summary, Json network) {
    strategies = summary.get("strategies").names();
    cells = indexed(network.get("cells"));
    points = indexed(network.get("points"));
    periods =
        (int)
            Math.ceil(summary.get("duration_s").number() / summary.get("period_s").number() - 1e-9);
    long perPeriod = strategies.size() * (4L * cells.size() + 4L * points.size()) + points.size();
    frameStride = (int) (1 + periods * perPeriod / BUDGET);
    chartStride =
        (int)
            Math.max(
                1 + (periods - 1) / MOST_COLUMNS,
                1 + 2L * periods * strategies.size() * cells.size() / BUDGET);
    awake = new double[strategies.size()][(periods + chartStride - 1) / chartStride][cells.size()];
    load = new double[strategies.size()][awake[0].length][cells.size()];
    periodsSeen = new int[strategies.size()];
    plansSeen = new int[strategies.size()];
    strategies.forEach(name -> frames.add(new ArrayList<>()));
  }

  private static Map<String, Integer> indexed(Json places) {
    Map<String, Integer> indices = new HashMap<>();
    places.items().forEach(place -> indices.put(place.get("id").text(), indices.size()));
    return indices;
  }

  private static int index(Map<String, Integer> indices, Json id) {
    int index = indices.getOrDefault(id.text(), -1);
    Require.that(index >= 0, "an id must be in the network", id.text());
    return index;
  }

  private static List<Number> percent(double[] ratios) {
    return RunReport.brief(Vectors.of(ratios.length, i -> Math.rint(100 * ratios[i])));
  }

  void addPeriod(Json line) {
    int strategy = strategies.indexOf(line.get("strategy").text());
    int period = periodsSeen[strategy]++;
    int column = period / chartStride;
    double weight = 1.0 / Math.min(chartStride, periods - column * chartStride);
    double[] awakeRatio = line.get("cell_awake_ratio").numbers();
    double[] cellLoad = line.get("cell_load").numbers();
    Vectors.add(awake[strategy][column], awakeRatio, weight);
    Vectors.add(load[strategy][column], cellLoad, weight);
    if (column == chartTimes.size()) {
      chartTimes.add(line.get("time").text());
    }
    if (period % frameStride != 0) {
      return;
    }
    if (strategy == 0) {
      times.add(line.get("time").text());
      demand.add(RunReport.brief(line.get("point_offered_mbps").numbers()));
    }
    double[] unmet = line.get("point_unmet_mbps").numbers();
    frames
        .get(strategy)
        .add(
            Json.object()
                .put("power_w", RunReport.brief(line.get("power_w").number()))
                .put("unmet_ratio", RunReport.brief(line.get("unmet_ratio").number()))
                .put("awake", percent(awakeRatio))
                .put("load", percent(cellLoad))
                .put(
                    "short",
                    IntStream.range(0, unmet.length)
                        .filter(k -> unmet[k] > 0)
                        .mapToObj(k -> List.of(k, RunReport.brief(unmet[k])))
                        .toList()));
  }

  void addPlan(Json line) {
    int strategy = strategies.indexOf(line.get("strategy").text());
    if (!line.get("trigger").text().equals("period")) {
      return;
    }
    int period = plansSeen[strategy]++;
    if (period % frameStride != 0) {
      return;
    }
    Set<List<Integer>> links = new LinkedHashSet<>();
    List<Json.Members> patterns = new ArrayList<>();
    for (Json pattern : line.get("patterns").items()) {
      // A link without a share only associates, and a multi-carrier plan has many of those.
      pattern.get("links").items().stream()
          .filter(link -> link.get("share").number() > 0)
          .forEach(
              link ->
                  links.add(
                      List.of(index(cells, link.get("cell")), index(points, link.get("point")))));
      patterns.add(
          Json.object()
              .put("share", RunReport.brief(pattern.get("share").number()))
              .put(
                  "cells",
                  pattern.get("cells").items().stream().map(id -> index(cells, id)).toList()));
    }
    frames
        .get(strategy)
        .get(period / frameStride)
        .put("links", links.stream().flatMap(List::stream).toList())
        .put("patterns", patterns)
        .put("gap", line.get("gap_ratio"))
        .put("stop", line.get("stop_reason"))
        .put("feasible", line.get("feasible"));
  }

  Json.Members into(Json.Members data) {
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
    return data.put(
            "map",
            Json.object()
                .put("stride", frameStride)
                .put("times", times)
                .put("demand", demand)
                .put("frames", frames))
        .put(
            "chart",
            Json.object()
                .put("stride", chartStride)
                .put("times", chartTimes)
                .put("awake", percents.apply(awake))
                .put("load", percents.apply(load)));
  }
}
