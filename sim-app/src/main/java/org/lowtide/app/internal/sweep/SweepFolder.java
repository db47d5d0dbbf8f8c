package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.report.Page;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.OwnFiles;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Require;

/**
 * A sweep's folder. Each finished job is a file of its own, written in one move, so that a kill
 * loses only the jobs in progress. The tables appear once every job is there.
 */
public final class SweepFolder {
  public static final String SUMMARY = "sweep-summary.json";

  private static final String MANIFEST = "sweep.json";
  private static final List<String> OUTPUTS =
      List.of("means.csv", "paired.csv", RunFiles.REPORT, SUMMARY, "runs.csv");

  /** Where the tables of a replaced sweep wait until the new ones are complete. */
  private static final String PREVIOUS = "jobs/.lowtide-replaced-";

  private final Path folder;
  private final JsonNode manifest;
  private final Grid grid;

  private SweepFolder(Path folder) {
    this.folder = folder;
    manifest = Documents.read(folder.resolve(MANIFEST));
    try {
      grid = Grid.from(manifest);
      Require.that(
          fingerprint().matches("[0-9a-f]{32}"),
          "the fingerprint must be 32 hex digits",
          fingerprint());
    } catch (IllegalArgumentException e) {
      throw new InputException(folder.resolve(MANIFEST) + ": is damaged: " + e.getMessage());
    }
  }

  /** Opens the folder for a sweep: a new one, or one that holds part of this very sweep. */
  public static SweepFolder open(Path folder, Sweep sweep, boolean overwrite) {
    List<Path> inputs = new ArrayList<>(sweep.inputFiles());
    inputs.add(sweep.config().source());
    Path config = folder.resolve(RunFiles.CONFIG);
    // A sweep that is resumed keeps its stored config, which may be the very one that it reads.
    boolean keepConfig =
        !overwrite && Files.exists(config) && OwnFiles.isOwn(folder.resolve(MANIFEST));
    refuseRun(folder);
    if (!keepConfig) {
      OwnFiles.checkReplaceable(config, inputs);
    }
    SweepFolder opened = claim(folder, Json.pretty(sweep.manifest()), overwrite, inputs);
    if (!keepConfig) {
      ResultFolder.replace(config, RunFiles.resolvedConfig(sweep.config()));
    }
    return opened;
  }

  private static void refuseRun(Path folder) {
    if (OwnFiles.isOwn(folder.resolve(RunFiles.SUMMARY))
        || OwnFiles.isOwn(folder.resolve(RunFiles.NETWORK))) {
      throw new InputException(
          folder
              + ": already holds other results: a run, and a sweep needs a folder of its own."
              + " Choose another --out");
    }
  }

  private static SweepFolder claim(
      Path folder, String manifest, boolean overwrite, List<Path> inputs) {
    Stream.concat(Stream.of(MANIFEST), OUTPUTS.stream())
        .forEach(name -> OwnFiles.checkReplaceable(folder.resolve(name), inputs));
    try {
      String fingerprint = Json.text(Json.parse(manifest), "fingerprint");
      boolean known = Files.exists(folder.resolve(MANIFEST));
      if (known && !overwrite && !new SweepFolder(folder).fingerprint().equals(fingerprint)) {
        throw new InputException(
            folder
                + ": holds another sweep: the config, an input file, a plugin or Lowtide's version"
                + " has changed. Choose another --out, or add --overwrite to start afresh");
      }
      if (!known
          && !overwrite
          && OUTPUTS.stream().anyMatch(name -> Files.exists(folder.resolve(name)))) {
        throw new InputException(folder + ": already holds other results. Choose another --out");
      }
      Path jobs = Files.createDirectories(folder.resolve("jobs"));
      if (overwrite) {
        for (File old :
            Objects.requireNonNullElse(
                jobs.toFile().listFiles((parent, name) -> name.matches("[0-9a-f]{32}-\\d+\\.json")),
                new File[0])) {
          Files.delete(old.toPath());
        }
        // Replaced tables stay until the new ones are complete, but must not pass for this sweep's.
        for (String name : OUTPUTS) {
          if (Files.exists(folder.resolve(name))) {
            Files.move(
                folder.resolve(name),
                folder.resolve(PREVIOUS + name),
                StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    } catch (IOException e) {
      throw new InputException(folder + ": cannot write there: " + Words.cause(e));
    }
    ResultFolder.replace(folder.resolve(MANIFEST), manifest);
    return new SweepFolder(folder);
  }

  /** Gathers the jobs of several shards of one sweep. */
  public static SweepFolder merge(List<Path> shards, Path out) {
    List<SweepFolder> parts = shards.stream().map(SweepFolder::new).toList();
    SweepFolder first = parts.get(0);
    for (SweepFolder part : parts) {
      if (!part.fingerprint().equals(first.fingerprint())) {
        throw new InputException(part.folder + ": holds another sweep than " + first.folder);
      }
    }
    List<Integer> missing =
        first
            .jobs()
            .filter(job -> parts.stream().allMatch(part -> part.record(job).isEmpty()))
            .boxed()
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          Words.count(missing.size(), "job")
              + " of "
              + first.grid.jobCount()
              + " missing from these shards, the first being job "
              + (missing.get(0) + 1)
              + ". Name every shard, and run again any that was cut short");
    }
    refuseRun(out);
    SweepFolder merged = claim(out, Json.pretty(first.manifest), false, List.of());
    first
        .jobs()
        .forEach(
            job ->
                merged.keep(
                    job,
                    Json.line(
                        parts.stream()
                            .flatMap(part -> part.record(job).stream())
                            .min(Comparator.comparing(SweepFolder::hasFailed))
                            .orElseThrow())));
    return merged;
  }

  private String fingerprint() {
    return Json.text(manifest, "fingerprint");
  }

  private IntStream jobs() {
    return IntStream.range(0, grid.jobCount());
  }

  private Path file(int job) {
    return folder.resolve("jobs").resolve(fingerprint() + "-" + (job + 1) + ".json");
  }

  private Optional<JsonNode> record(int job) {
    return Files.exists(file(job)) ? Optional.of(Documents.read(file(job))) : Optional.empty();
  }

  private static boolean hasFailed(JsonNode record) {
    return record.hasNonNull("error");
  }

  /** Returns the jobs still to do. Failed ones are tried again, as their cause may have passed. */
  public List<Integer> pending() {
    return jobs()
        .filter(job -> record(job).map(SweepFolder::hasFailed).orElse(true))
        .boxed()
        .toList();
  }

  public long failedJobs() {
    return jobs().filter(job -> record(job).filter(SweepFolder::hasFailed).isPresent()).count();
  }

  public void keep(int job, String record) {
    ResultFolder.replace(file(job), record + "\n");
  }

  /** Writes the tables and the report if every job is there, and returns the summary. */
  public Optional<JsonNode> finish() {
    if (!jobs().allMatch(job -> Files.exists(file(job)))) {
      return Optional.empty();
    }
    List<Parts> runs =
        IntStream.range(0, grid.jobCount() / grid.parts())
            .mapToObj(
                run ->
                    new Parts(
                        IntStream.range(0, grid.parts())
                            .mapToObj(part -> record(run * grid.parts() + part).orElseThrow())
                            .toList()))
            .toList();
    SweepTables tables = new SweepTables(grid, runs.stream().map(Parts::joined).toList());
    Optional<String> advice = runs.size() == 1 ? runs.get(0).advice() : Optional.empty();
    List<String> names =
        Stream.concat(advice.stream().map(any -> RunFiles.RECOMMENDATION), OUTPUTS.stream())
            .toList();
    ObjectNode summary =
        tables.summary(
            Documents.versioned()
                .putPOJO("lowtide_version", manifest.get("lowtide_version"))
                .putPOJO("config", manifest.get("config")));
    try (ResultFolder out =
        new ResultFolder(folder, names, true, List.of()).retiring(RunFiles.RECOMMENDATION)) {
      advice.ifPresent(text -> out.write(RunFiles.RECOMMENDATION, text));
      out.write("runs.csv", tables.runsCsv());
      out.write("means.csv", tables.meansCsv());
      out.write("paired.csv", tables.pairedCsv());
      out.write(SUMMARY, Json.line(summary) + "\n");
      out.write(RunFiles.REPORT, report(out.staging()));
      out.commit();
    }
    OUTPUTS.forEach(name -> folder.resolve(PREVIOUS + name).toFile().delete());
    return Optional.of(Documents.read(folder.resolve(SUMMARY)));
  }

  /** As {@link #finish}, after making sure that the jobs all read the same input. */
  public Optional<JsonNode> finish(Sweep sweep) {
    sweep.checkInputsUnchanged();
    return finish();
  }

  /** Returns the report of a finished sweep. */
  public static String report(Path folder) {
    JsonNode summary = Documents.read(folder.resolve(SUMMARY));
    Findings findings = new Findings(summary);
    ObjectNode data = summary.deepCopy();
    return Page.render(
        "sweep.html",
        data.putPOJO("headlines", findings.headlines()).putPOJO("warnings", findings.warnings()));
  }
}
