package org.lowtide.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lowtide.app.internal.results.Outlet;
import org.lowtide.app.internal.results.StepFigure;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.core.internal.Require;
import org.lowtide.core.internal.Vectors;

/** The time series for the charts, averaged over several steps where a run is long. */
final class Curves {
  private static final int MOST_POINTS = 2016;
  private static final List<String> COLUMNS =
      StepFigure.ALL.stream().filter(Curves::isDrawn).map(StepFigure::key).toList();

  private final List<String> strategies;
  private final int steps;
  private final int stride;

  Curves(JsonNode summary) {
    strategies = Json.names(summary.path("strategies"));
    steps = (int) Math.round(Json.number(summary, "duration_s") / Json.number(summary, "step_s"));
    Require.that(
        steps > 0 && steps <= Limits.STEPS && !strategies.isEmpty(),
        "the summary's count of steps must be within the limits",
        steps);
    stride = (steps + MOST_POINTS - 1) / MOST_POINTS;
  }

  private static boolean isDrawn(StepFigure figure) {
    return StepFigure.in(Outlet.Listed.REPORT).contains(figure)
        || !figure.outlets(Outlet.Chart.class).isEmpty();
  }

  /** Returns the charts that the step figures ask for. */
  static List<ObjectNode> charts() {
    List<ObjectNode> charts = new ArrayList<>();
    for (StepFigure figure : StepFigure.ALL) {
      for (Outlet.Chart chart : figure.outlets(Outlet.Chart.class)) {
        charts.add(
            Json.object()
                .put("key", figure.key())
                .put("title", chart.title())
                .put("axis", chart.axis()));
      }
    }
    return charts;
  }

  ObjectNode read(Path file) throws IOException {
    double[][][] means =
        new double[strategies.size()][COLUMNS.size()][(steps + stride - 1) / stride];
    int[][][] counts = new int[strategies.size()][COLUMNS.size()][means[0][0].length];
    List<String> times = new ArrayList<>();
    long rows = 0;
    try (CSVParser parser =
        CSVParser.parse(file, UTF_8, CSVFormat.RFC4180.builder().setHeader().get())) {
      Require.that(
          parser.getHeaderNames().contains(StepFigure.POWER_W.key()),
          "the header must name the power",
          parser.getHeaderNames());
      for (CSVRecord row : parser) {
        Require.that(
            row.isConsistent(), "each row must have the header's count of fields", row.size());
        int step = (int) (rows / strategies.size());
        int strategy = (int) (rows++ % strategies.size());
        int bucket = step / stride;
        if (bucket == times.size()) {
          times.add(row.get("time"));
        }
        for (int column = 0; column < COLUMNS.size(); column++) {
          String name = COLUMNS.get(column);
          // A figure is empty where it does not apply, and missing in results older than it.
          if (row.isSet(name) && !row.get(name).isEmpty()) {
            means[strategy][column][bucket] += Double.parseDouble(row.get(name));
            counts[strategy][column][bucket]++;
          }
        }
      }
    }
    Require.that(
        rows == (long) steps * strategies.size(),
        "the count of rows must be " + (long) steps * strategies.size(),
        rows);
    ObjectNode series = Json.object().put("stride", stride).putPOJO("times", times);
    for (int column = 0; column < COLUMNS.size(); column++) {
      int index = column;
      series.putPOJO(
          COLUMNS.get(column),
          IntStream.range(0, means.length)
              .mapToObj(
                  s ->
                      RunReport.brief(
                          Vectors.of(times.size(), i -> means[s][index][i] / counts[s][index][i])))
              .toList());
    }
    return series;
  }
}
