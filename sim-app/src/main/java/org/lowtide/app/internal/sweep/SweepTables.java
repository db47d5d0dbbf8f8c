package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.app.internal.results.Basis;
import org.lowtide.app.internal.results.Csv;
import org.lowtide.app.internal.results.Estimate;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.config.internal.text.Json;

/** A finished sweep's runs, their means, and the paired differences between strategies. */
final class SweepTables {
  private record Row(int job, String strategy, String status, JsonNode figures) {
    boolean isOk() {
      return status.equals(Job.OK);
    }
  }

  /** One line of means or differences: its labels and counts, and an estimate for each metric. */
  private record Line(List<String> values, Map<String, Object> labels, List<Estimate> estimates) {}

  private final Grid grid;
  private final List<JsonNode> records;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> metrics;
  private final List<Line> means = new ArrayList<>();
  private final List<ObjectNode> groups = new ArrayList<>();
  private final List<Line> paired = new ArrayList<>();

  SweepTables(Grid grid, List<JsonNode> records) {
    this.grid = grid;
    this.records = records;
    Map<Integer, Map<String, List<Row>>> settings = new LinkedHashMap<>();
    for (int job = 0; job < records.size(); job++) {
      for (JsonNode stored : Json.items(records.get(job), "rows")) {
        Row row =
            new Row(
                job,
                Json.text(stored, "strategy"),
                Json.text(stored, "status"),
                stored.path("figures"));
        rows.add(row);
        settings
            .computeIfAbsent(job - job % grid.seeds().size(), first -> new LinkedHashMap<>())
            .computeIfAbsent(row.strategy, name -> new ArrayList<>())
            .add(row);
      }
    }
    metrics = rows.stream().flatMap(row -> Json.names(row.figures).stream()).distinct().toList();
    settings.forEach(
        (first, byStrategy) -> {
          List<List<Row>> samples = List.copyOf(byStrategy.values());
          for (int i = 0; i < samples.size(); i++) {
            Line mean = mean(grid.valuesOf(first), samples.get(i));
            means.add(mean);
            groups.add(group(mean, samples.get(i)));
            for (List<Row> baseline : samples.subList(i + 1, samples.size())) {
              paired.add(difference(grid.valuesOf(first), samples.get(i), baseline));
            }
          }
        });
  }

  private static Map<String, Object> counted(Map<String, Object> labels, List<Row> sample) {
    labels.put("runs", sample.size());
    for (String status : List.of(Job.OK, Job.INFEASIBLE, Job.FAILED)) {
      labels.put(status, sample.stream().filter(row -> row.status.equals(status)).count());
    }
    return labels;
  }

  private Line mean(List<String> values, List<Row> sample) {
    return new Line(
        values,
        counted(new LinkedHashMap<>(Map.of("strategy", sample.get(0).strategy)), sample),
        metrics.stream()
            .map(
                metric ->
                    Estimate.of(
                        sample.stream()
                            .filter(Row::isOk)
                            .mapToDouble(row -> Json.number(row.figures, metric))))
            .toList());
  }

  private Line difference(List<String> values, List<Row> own, List<Row> baseline) {
    int[] pairs =
        IntStream.range(0, Math.min(own.size(), baseline.size()))
            .filter(i -> own.get(i).isOk() && baseline.get(i).isOk())
            .toArray();
    Map<String, Object> labels = new LinkedHashMap<>();
    labels.put("strategy", own.get(0).strategy);
    labels.put("baseline", baseline.get(0).strategy);
    labels.put("runs", own.size());
    labels.put("pairs", pairs.length);
    return new Line(
        values,
        labels,
        metrics.stream()
            .map(
                metric ->
                    Estimate.of(
                        Arrays.stream(pairs)
                            .mapToDouble(
                                i ->
                                    Json.number(own.get(i).figures, metric)
                                        - Json.number(baseline.get(i).figures, metric))))
            .toList());
  }

  /** A varied value that is a number stays one, minus sign and all. */
  private static List<Object> fields(List<String> values) {
    return values.stream()
        .<Object>map(value -> value.matches("-\\d+(\\.\\d+)?") ? new BigDecimal(value) : value)
        .toList();
  }

  private static String line(Collection<?>... parts) {
    return Csv.line(Arrays.stream(parts).flatMap(Collection::stream).toList());
  }

  String runsCsv() {
    return line(List.of("seed"), grid.keys(), List.of("strategy", "status"), metrics)
        + rows.stream()
            .map(
                row ->
                    line(
                        List.of(grid.seed(row.job)),
                        fields(grid.valuesOf(row.job)),
                        List.of(row.strategy, row.status),
                        metrics.stream().map(metric -> Json.number(row.figures, metric)).toList()))
            .collect(Collectors.joining());
  }

  String meansCsv() {
    return csv(means, List.of("strategy", "runs", Job.OK, Job.INFEASIBLE, Job.FAILED));
  }

  String pairedCsv() {
    return csv(paired, List.of("strategy", "baseline", "runs", "pairs"));
  }

  private String csv(List<Line> lines, List<String> labels) {
    StringBuilder text =
        new StringBuilder(
            line(grid.keys(), labels, List.of("metric", "n", "mean", "ci95_low", "ci95_high")));
    for (Line each : lines) {
      for (int i = 0; i < metrics.size(); i++) {
        Estimate estimate = each.estimates.get(i);
        text.append(
            line(
                fields(each.values),
                each.labels.values(),
                List.of(
                    metrics.get(i),
                    estimate.count(),
                    estimate.mean(),
                    estimate.mean() - estimate.halfWidth(),
                    estimate.mean() + estimate.halfWidth())));
      }
    }
    return text.toString();
  }

  ObjectNode summary(ObjectNode document) {
    List<ObjectNode> failures =
        IntStream.range(0, records.size())
            .filter(job -> records.get(job).hasNonNull("error"))
            .mapToObj(
                job ->
                    Json.object()
                        .put("seed", grid.seed(job))
                        .putPOJO("values", grid.valuesOf(job))
                        .putPOJO("error", records.get(job).get("error")))
            .toList();
    return grid.into(document)
        .putPOJO("counts", counted(new LinkedHashMap<>(Map.of("jobs", records.size())), rows))
        .putPOJO("metrics", metrics)
        .putPOJO("groups", groups)
        .putPOJO("paired", paired.stream().map(this::json).toList())
        .putPOJO("failures", failures);
  }

  /** Adds what a headline needs beyond the means. */
  private ObjectNode group(Line mean, List<Row> sample) {
    ObjectNode group = json(mean);
    sample.stream()
        .filter(Row::isOk)
        .findFirst()
        .ifPresent(row -> group.put(Basis.KEY, Basis.in(records.get(row.job))));
    sample.stream()
        .mapToDouble(row -> Json.number(row.figures, Figure.UNMET_RATIO.key()))
        .filter(Double::isFinite)
        .max()
        .ifPresent(worst -> group.put(Findings.WORST_UNMET, worst));
    return group;
  }

  private ObjectNode json(Line line) {
    ObjectNode object = Json.object().putPOJO("values", line.values);
    line.labels.forEach(object::putPOJO);
    ObjectNode estimates = Json.object();
    for (int i = 0; i < metrics.size(); i++) {
      Estimate estimate = line.estimates.get(i);
      estimates.putPOJO(
          metrics.get(i),
          Json.object()
              .put("n", estimate.count())
              .put("mean", estimate.mean())
              .put("ci95", estimate.halfWidth()));
    }
    return object.putPOJO("metrics", estimates);
  }
}
