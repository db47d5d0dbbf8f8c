package org.lowtide.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lowtide.app.internal.cli.Main;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.config.internal.text.Json;

/** Runs the command line within the test's process, on files in a folder of the test's own. */
public record Cli(Path folder) {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  public static final String CELLS =
      "cell,tier,x_m,y_m,max_power_w\n"
          + "NO,macro,0,0,400.5\n"
          + "007,pico,180.5,20,38\n"
          + "Café,pico,-150,90.25,38\n";
  public static final String POINTS =
      "point,x_m,y_m,demand_mbps\n1e3,170,35.5,2.5\nb,-140,70,1.25\nc,40,-90,3\n";
  public static final String TRAFFIC =
      "time,point,demand_mbps\n"
          + IntStream.range(0, 12)
              .mapToObj(
                  i ->
                      "2026-01-25T0"
                          + i / 3
                          + ":00:00Z,"
                          + List.of("1e3", "b", "c").get(i % 3)
                          + ","
                          + (i + 0.5)
                          + "\n")
              .collect(Collectors.joining());
  public static final String CONFIG =
      "# Café\n"
          + "network:\n"
          + "  cells: cells.csv\n"
          + "  points: points.csv\n"
          + "simulation: {duration: 4h, period: 1h, step: 10m}\n"
          + "traffic:\n"
          + "  file: traffic.csv\n"
          + "estimator: {type: oracle}\n"
          + "strategies: [search, reuse1]\n";

  /** How a command ended. */
  public record Result(int status, String out, String err) {
    public Result ok() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** Asserts bad input, and a last line of error that holds all the parts. */
    public void refused(String... parts) {
      assertThat(status).as(out + err).isEqualTo(2);
      assertThat(err).doesNotContain("\tat ", "Exception");
      assertThat(err.substring(err.indexOf("lowtide: "))).contains(parts);
    }
  }

  /** Writes a small network with four hours of traffic. */
  public Cli withSample() {
    write("cells.csv", CELLS);
    write("points.csv", POINTS);
    write("traffic.csv", TRAFFIC);
    write("config.yaml", CONFIG);
    return this;
  }

  public static Result execute(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }

  /** Runs a command on config.yaml. Arguments that hold '=' are overrides. */
  public Result command(String name, String out, String... args) {
    return onConfig(List.of(name, "--out", folder.resolve(out)), args);
  }

  private Result onConfig(List<Object> command, String... args) {
    List<Object> all = new ArrayList<>(command);
    all.add(folder.resolve("config.yaml"));
    Arrays.stream(args)
        .forEach(arg -> all.addAll(arg.contains("=") ? List.of("--set", arg) : List.of(arg)));
    return execute(all.toArray());
  }

  public Result check(String... args) {
    return onConfig(List.of("check"), args);
  }

  /** Runs config.yaml, and returns the summary's strategies. */
  public JsonNode run(String out, String... args) {
    command("run", out, args).ok();
    return json(out + "/summary.json").get("strategies");
  }

  /** Runs config.yaml with one strategy into a folder that is replaced, and returns its figures. */
  public ToDoubleFunction<String> figures(String strategy, String... overrides) {
    JsonNode own =
        run(
                "out",
                Stream.concat(
                        Stream.of("--overwrite", "strategies=" + strategy), Stream.of(overrides))
                    .toArray(String[]::new))
            .get(strategy);
    return name -> Json.number(own, name);
  }

  /** Runs as {@link #figures} does, and returns one figure. */
  public double figure(String name, String strategy, String... overrides) {
    return figures(strategy, overrides).applyAsDouble(name);
  }

  public JsonNode json(String name) {
    return Documents.read(folder.resolve(name));
  }

  /**
   * Writes a file. A config that names neither a version nor its assumptions gets the paper's,
   * under which figures are easily worked out by hand.
   */
  public void write(String name, String text) {
    boolean unstated = name.endsWith(".yaml") && !text.matches("(?s).*\\b(version|assumptions):.*");
    write(name, (unstated ? text + "\nassumptions: paper\n" : text).getBytes(UTF_8));
  }

  public void write(String name, byte[] bytes) {
    try {
      Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text of each file in a folder that is not hidden, by its name. */
  public Map<String, String> files(String name) {
    Map<String, String> texts = new TreeMap<>();
    for (File file :
        folder.resolve(name).toFile().listFiles(own -> own.isFile() && !own.isHidden())) {
      texts.put(file.getName(), read(file.getAbsolutePath()));
    }
    return texts;
  }

  public List<CSVRecord> table(String name) throws IOException {
    return CSVParser.parse(read(name), CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }
}
