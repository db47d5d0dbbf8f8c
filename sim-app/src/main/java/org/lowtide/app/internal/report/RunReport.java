package org.lowtide.app.internal.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.results.Basis;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.Headline;
import org.lowtide.app.internal.results.Overload;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.ServiceGap;
import org.lowtide.app.internal.results.Standing;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.TextFile;

/** Makes a run's report from its stored files, so that it can be made again at any time. */
public final class RunReport {
  private RunReport() {}

  public static String render(Path folder) {
    JsonNode summary = Documents.read(folder.resolve(RunFiles.SUMMARY));
    JsonNode network = Documents.read(folder.resolve(RunFiles.NETWORK));
    Path reading = folder.resolve(RunFiles.TIMESERIES);
    try {
      Excerpt excerpt = Excerpt.of(network);
      List<Standing> standings = standings(summary.path("strategies"));
      ObjectNode data =
          Json.object()
              .putPOJO("summary", summary)
              .putPOJO("strategies", Json.names(summary.path("strategies")))
              .putPOJO("headline", headline(standings))
              .put("basis", Basis.in(summary))
              .putPOJO(
                  "overloaded", Overload.among(standings).stream().map(Standing::name).toList())
              .putPOJO(
                  "warnings",
                  Stream.concat(
                          Overload.warnings(standings).stream(),
                          ServiceGap.warning(standings).stream())
                      .toList())
              .putPOJO("network", excerpt.cut(network))
              .putPOJO("charts", Curves.charts())
              .putPOJO("series", new Curves(summary).read(reading));
      Frames frames = new Frames(summary, network, excerpt);
      reading = folder.resolve(RunFiles.PERIODS);
      eachLine(reading, frames::addPeriod);
      reading = folder.resolve(RunFiles.PLANS);
      eachLine(reading, frames::addPlan);
      return Page.render("run.html", frames.into(data));
    } catch (JsonProcessingException
        | UncheckedIOException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw new InputException(
          reading
              + ": is damaged, or belongs to another run: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    } catch (IOException e) {
      throw TextFile.unreadable(reading, e);
    }
  }

  private static List<Standing> standings(JsonNode strategies) {
    return Json.names(strategies).stream()
        .map(name -> new Standing(name, figure -> Json.number(strategies.path(name), figure.key())))
        .toList();
  }

  /**
   * Returns the strategy that the page leads with, its saving if it has one, and what that costs.
   */
  private static ObjectNode headline(List<Standing> all) {
    return Headline.of(all)
        .map(
            found ->
                Json.object()
                    .put("lead", found.lead().name())
                    .put("baseline", found.baseline().name())
                    .put("saving", found.savingRatio())
                    .put("cost", found.cost())
                    .put("objection", found.holds() ? null : found.sentence()))
        .orElseGet(
            () ->
                Json.object()
                    .put("lead", all.get(0).name())
                    .put("cost", Headline.promise(all.get(0))));
  }

  private static void eachLine(Path file, Consumer<JsonNode> reader) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        reader.accept(Json.parse(line));
      }
    }
  }

  /** Returns a number with four significant digits, which is all that a chart can show. */
  static Number brief(double value) {
    if (Double.isNaN(value)) {
      return value;
    }
    return value == Math.rint(value)
        ? (Number) (long) value
        : new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
  }

  static List<Number> brief(double[] values) {
    return Arrays.stream(values).mapToObj(RunReport::brief).toList();
  }
}
