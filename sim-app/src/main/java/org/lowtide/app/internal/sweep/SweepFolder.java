package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.report.Page;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.OwnFiles;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.Scratch;
import org.lowtide.app.internal.results.Swap;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Require;

/**
 * A sweep's folder. Each finished job is a file of its own, written in one move, so that a kill
 * loses only the jobs in progress. The tables appear once every job is there. A sweep that replaces
 * another works among the {@link Successors}, and leaves the old one whole until then.
 */
public final class SweepFolder {
  public static final String SUMMARY = "sweep-summary.json";

  private static final String MANIFEST = "sweep.json";
  private static final List<String> OUTPUTS =
      List.of("means.csv", "paired.csv", "runs.csv", RunFiles.REPORT, SUMMARY);

  /** Where the tables go. */
  private final Path home;

  /** Where the manifest and the jobs are: at home, or in a successor's folder. */
  private final Path folder;

  private final JsonNode manifest;
  private final Grid grid;

  private SweepFolder(Path home, Path folder) {
    this(home, folder, Documents.read(folder.resolve(MANIFEST)));
  }

  private SweepFolder(Path home, Path folder, JsonNode manifest) {
    this.home = home;
    this.folder = folder;
    this.manifest = manifest;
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

  /**
   * Opens the folder for a sweep: a new one, one that holds part of this very sweep, or one whose
   * sweep it is to replace.
   */
  public static SweepFolder open(Path home, Sweep sweep, boolean overwrite) {
    List<Path> inputs = new ArrayList<>(sweep.inputFiles());
    inputs.add(sweep.config().source());
    Path folder = workplace(home, sweep.manifest(), overwrite, inputs);
    Path config = folder.resolve(RunFiles.CONFIG);
    // A sweep that is resumed keeps its stored config, which may be the very one that it reads.
    boolean keepConfig = Files.exists(config) && OwnFiles.isOwn(folder.resolve(MANIFEST));
    if (!keepConfig || !folder.equals(home)) {
      OwnFiles.checkReplaceable(home.resolve(RunFiles.CONFIG), inputs);
    }
    SweepFolder opened = begin(home, folder, sweep.manifest());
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

  /** Returns where a sweep keeps its jobs, and refuses if it would replace anything unasked. */
  private static Path workplace(
      Path home, JsonNode manifest, boolean overwrite, List<Path> inputs) {
    Swap.recover(home);
    refuseRun(home);
    List<Path> own =
        Stream.concat(Stream.of(MANIFEST), OUTPUTS.stream()).map(home::resolve).toList();
    own.forEach(file -> OwnFiles.checkReplaceable(file, inputs));
    if (own.stream().noneMatch(Files::exists)) {
      return home;
    }
    String fingerprint = Json.text(manifest, "fingerprint");
    Path next = new Successors(home).folder(fingerprint);
    if (overwrite || Files.exists(next.resolve(MANIFEST))) {
      return next;
    }
    if (!Files.exists(home.resolve(MANIFEST))) {
      throw new InputException(home + ": already holds other results. Choose another --out");
    }
    if (!new SweepFolder(home, home).fingerprint().equals(fingerprint)) {
      throw new InputException(
          home
              + ": holds another sweep: the config, an input file, a plugin or Lowtide's version"
              + " has changed. Choose another --out, or add --overwrite to start afresh");
    }
    return home;
  }

  private static SweepFolder begin(Path home, Path folder, JsonNode manifest) {
    try {
      Files.createDirectories(folder.resolve("jobs"));
    } catch (IOException e) {
      throw new InputException(home + ": cannot write there: " + Words.cause(e));
    }
    ResultFolder.replace(folder.resolve(MANIFEST), Json.pretty(manifest));
    return new SweepFolder(home, folder);
  }

  /** Gathers the jobs of several shards of one sweep. */
  public static SweepFolder merge(List<Path> shards, Path out) {
    shards.forEach(Swap::recover);
    List<SweepFolder> parts =
        shards.stream().map(home -> new SweepFolder(home, new Successors(home).offered())).toList();
    SweepFolder first = parts.get(0);
    for (SweepFolder part : parts) {
      if (!part.fingerprint().equals(first.fingerprint())) {
        throw new InputException(part.home + ": holds another sweep than " + first.home);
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
    SweepFolder merged =
        begin(out, workplace(out, first.manifest, false, List.of()), first.manifest);
    parts.forEach(merged::take);
    return merged;
  }

  /** Copies another folder's jobs of this sweep. A failed job replaces none. */
  private void take(SweepFolder other) {
    jobs()
        .forEach(
            job ->
                other
                    .record(job)
                    .filter(record -> !hasFailed(record) || !Files.exists(file(job)))
                    .ifPresent(record -> keep(job, Json.line(record))));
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

  /**
   * Returns the number of jobs that have failed. A successor that has taken over counts at home.
   */
  public long failedJobs() {
    SweepFolder now = Files.exists(folder) ? this : new SweepFolder(home, home, manifest);
    return now.records().filter(SweepFolder::hasFailed).count();
  }

  private Stream<JsonNode> records() {
    return jobs().boxed().flatMap(job -> record(job).stream());
  }

  public void keep(int job, String record) {
    ResultFolder.replace(file(job), record + "\n");
  }

  /** Writes the tables and the report if every job is there, and returns the summary. */
  public Optional<JsonNode> finish() {
    boolean complete = jobs().allMatch(job -> Files.exists(file(job)));
    if (!folder.equals(home)) {
      return succeed(complete);
    }
    new Successors(home).withdrawOffer();
    return complete ? Optional.of(tabulate(List.of())) : Optional.empty();
  }

  /**
   * Takes the old sweep's place if every job is there, and else offers those that are to a merge.
   */
  private Optional<JsonNode> succeed(boolean complete) {
    Optional<JsonNode> first = records().findFirst();
    if (first.isPresent() && records().allMatch(SweepFolder::hasFailed)) {
      throw new IllegalStateException(
          "every job failed, so "
              + home
              + " keeps its old results. The first: "
              + Json.text(first.get(), "error"));
    }
    Successors successors = new Successors(home);
    if (!complete) {
      successors.offer(fingerprint());
      return Optional.empty();
    }
    // Jobs are named by their sweep, so the old ones stay beside these until the tables are in.
    SweepFolder inPlace = new SweepFolder(home, home, manifest);
    inPlace.take(this);
    JsonNode summary =
        inPlace.tabulate(Stream.of(MANIFEST, RunFiles.CONFIG).map(folder::resolve).toList());
    successors.clearAllBut(fingerprint());
    return Optional.of(summary);
  }

  /** Commits the tables and the report, together with copies of some files. */
  private JsonNode tabulate(List<Path> files) {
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
        Stream.of(
                files.stream().map(file -> String.valueOf(file.getFileName())),
                advice.stream().map(any -> RunFiles.RECOMMENDATION),
                OUTPUTS.stream())
            .flatMap(some -> some)
            .toList();
    ObjectNode summary =
        tables.summary(
            Documents.versioned()
                .putPOJO("lowtide_version", manifest.get("lowtide_version"))
                .putPOJO("config", manifest.get("config")));
    try (ResultFolder out =
        new ResultFolder(folder, names, true, List.of()).retiring(RunFiles.RECOMMENDATION)) {
      files.forEach(out::copy);
      advice.ifPresent(text -> out.write(RunFiles.RECOMMENDATION, text));
      out.write("runs.csv", tables.runsCsv());
      out.write("means.csv", tables.meansCsv());
      out.write("paired.csv", tables.pairedCsv());
      out.write(SUMMARY, Json.line(summary) + "\n");
      out.write(RunFiles.REPORT, report(out.staging()));
      out.commit();
    }
    return Documents.read(folder.resolve(SUMMARY));
  }

  /** As {@link #finish}, after making sure that the jobs all read the same input. */
  public Optional<JsonNode> finish(Sweep sweep) {
    try {
      sweep.checkInputsUnchanged();
    } catch (InputException changed) {
      // Starting again with --overwrite would resume these jobs.
      Scratch.delete(new Successors(home).folder(fingerprint()));
      throw changed;
    }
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
