package org.lowtide.app.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lowtide.app.internal.results.Headline;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.sweep.Findings;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.TextTable;
import org.lowtide.config.internal.text.Words;

/** Shows a finished sweep's means in a terminal. */
final class SweepPrinter {
  private static final List<String> SHOWN =
      List.of(
          "energy_kwh",
          "saving_vs_always_on_ratio",
          "unmet_ratio",
          "mean_throughput_mbps",
          "power_w",
          "promise_kept_ratio",
          "formula_saving_vs_always_on_ratio",
          "scale");
  private static final List<String> COUNTS = List.of("ok", "infeasible", "failed");

  private SweepPrinter() {}

  static void print(JsonNode summary, Path folder, PrintWriter out, PrintWriter err) {
    List<String> metrics =
        Json.texts(summary, "metrics").stream()
            .filter(SHOWN::contains)
            .filter(
                metric ->
                    !metric.matches("(saving|promise|formula).*")
                        || Json.items(summary, "groups").stream()
                            .anyMatch(
                                group -> group.path("metrics").path(metric).hasNonNull("mean")))
            .toList();
    TextTable table = new TextTable();
    table.add(
        Stream.of(
                Stream.of("strategy"),
                Json.texts(summary, "keys").stream(),
                metrics.stream(),
                COUNTS.stream())
            .flatMap(part -> part)
            .toList());
    for (JsonNode group : Json.items(summary, "groups")) {
      table.add(
          Stream.of(
                  Stream.of(label(group)),
                  Json.texts(group, "values").stream(),
                  metrics.stream().map(metric -> estimate(group.get("metrics").get(metric))),
                  COUNTS.stream().map(count -> Words.number(Json.number(group, count))))
              .flatMap(part -> part)
              .toList());
    }
    table.print(out);
    out.println("Means with 95 % intervals, over the runs that are ok.");
    Findings findings = new Findings(summary);
    findings.headlines().forEach(out::println);
    findings.warnings().forEach(text -> err.println("warning: " + text));
    out.println("Results: " + folder + "  (open " + folder.resolve(RunFiles.REPORT) + ")");
    List<JsonNode> failures = Json.items(summary, "failures");
    if (!failures.isEmpty()) {
      err.println(
          "warning: "
              + Words.count(failures.size(), "job")
              + " failed; the report lists them. The first: "
              + Json.text(failures.get(0), "error"));
    }
  }

  private static String label(JsonNode group) {
    boolean nonCausal = Json.number(group.path("metrics").path("non_causal"), "mean") > 0;
    return Headline.label(Json.text(group, "strategy"), nonCausal);
  }

  private static String estimate(JsonNode estimate) {
    if (!estimate.hasNonNull("mean")) {
      return "-";
    }
    String mean = Words.format("%.4g", Json.number(estimate, "mean"));
    if (!estimate.hasNonNull("ci95")) {
      return mean;
    }
    double halfWidth = Double.parseDouble(Words.format("%.2g", Json.number(estimate, "ci95")));
    return mean + " +- " + Words.number(halfWidth);
  }
}
