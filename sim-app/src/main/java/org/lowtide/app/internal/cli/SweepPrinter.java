package org.lowtide.app.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lowtide.app.internal.report.Comparison;
import org.lowtide.app.internal.results.RunFiles;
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
          "p5_throughput_mbps",
          "power_w",
          "scale");
  private static final List<String> COUNTS = List.of("ok", "infeasible", "failed");

  private SweepPrinter() {}

  static void print(Json summary, Path folder, PrintWriter out, PrintWriter err) {
    List<String> metrics =
        texts(summary.get("metrics"))
            .filter(SHOWN::contains)
            .filter(
                metric ->
                    !metric.startsWith("saving")
                        || summary.get("groups").items().stream()
                            .anyMatch(
                                group -> !group.get("metrics").get(metric).get("mean").isNull()))
            .toList();
    TextTable table = new TextTable();
    table.add(
        Stream.of(
                Stream.of("strategy"),
                texts(summary.get("keys")),
                metrics.stream(),
                COUNTS.stream())
            .flatMap(part -> part)
            .toList());
    for (Json group : summary.get("groups").items()) {
      table.add(
          Stream.of(
                  Stream.of(Comparison.label(group.get("strategy").text())),
                  texts(group.get("values")),
                  metrics.stream().map(metric -> estimate(group.get("metrics").get(metric))),
                  COUNTS.stream().map(count -> Words.number(group.get(count).number())))
              .flatMap(part -> part)
              .toList());
    }
    table.print(out);
    out.println("Means with 95 % intervals, over the runs that are ok.");
    out.println("Results: " + folder + "  (open " + folder.resolve(RunFiles.REPORT) + ")");
    List<Json> failures = summary.get("failures").items();
    if (!failures.isEmpty()) {
      err.println(
          "warning: "
              + Words.count(failures.size(), "job")
              + " failed; the report lists them. The first: "
              + failures.get(0).get("error").text());
    }
  }

  private static Stream<String> texts(Json list) {
    return list.items().stream().map(Json::text);
  }

  private static String estimate(Json estimate) {
    return estimate.get("mean").isNull()
        ? "-"
        : Words.format("%.4g", estimate.get("mean").number())
            + (estimate.get("ci95").isNull()
                ? ""
                : " +- "
                    + Words.number(
                        Double.parseDouble(Words.format("%.2g", estimate.get("ci95").number()))));
  }
}
