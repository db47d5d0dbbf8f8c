package org.lowtide.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.sweep.JobRunner;
import org.lowtide.app.internal.sweep.Sweep;
import org.lowtide.app.internal.sweep.SweepFolder;
import org.lowtide.config.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lowtide sweep}, on this machine or, from the Spark jar, on a cluster. */
@Command(
    name = "sweep",
    description =
        "Runs many seeds and parameter values. Run again with the same --out, it resumes.")
public final class SweepCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Mixin private FailureOptions failures = new FailureOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Runs only every N-th job, from the I-th on. I is from 1 to N. See 'merge'.")
  private String shard = "1/1";

  private final IntFunction<JobRunner> runners;

  SweepCommand() {
    this(JobRunner::local);
  }

  /** {@code runners} is given the number of threads. */
  public SweepCommand(IntFunction<JobRunner> runners) {
    this.runners = runners;
  }

  @Override
  public Integer call() {
    int[] part =
        shard.matches("\\d{1,9}/\\d{1,9}")
            ? Stream.of(shard.split("/", -1)).mapToInt(Integer::parseInt).toArray()
            : new int[2];
    if (part[0] < 1 || part[0] > part[1]) {
      throw new InputException("--shard: " + Words.quote(shard) + " is not I/N with I from 1 to N");
    }
    JobRunner runner = runners.apply(threads.count());
    Sweep sweep =
        config.read(
            err(),
            (loaded, notes) -> {
              Sweep checked = new Sweep(loaded, config.plugins);
              checked.checkInput(notes);
              return checked;
            });
    Path out = output.folder(config.file);
    SweepFolder folder = SweepFolder.open(out, sweep, output.overwrite);
    List<Integer> pending = folder.pending();
    List<Integer> jobs = pending.stream().filter(job -> job % part[1] == part[0] - 1).toList();
    int total = sweep.grid().jobCount();
    err()
        .println(
            Words.count(total, "job")
                + " in "
                + out
                + ": "
                + (total - pending.size())
                + " already done, "
                + jobs.size()
                + " to run now");
    try (Progress progress = new Progress(err(), "Sweeping")) {
      AtomicInteger done = new AtomicInteger();
      if (!jobs.isEmpty()) {
        runner.run(
            sweep,
            jobs,
            (job, record) -> {
              folder.keep(job, record);
              progress.update((double) done.incrementAndGet() / jobs.size());
            });
      }
    }
    folder
        .finish(sweep)
        .ifPresentOrElse(
            summary -> SweepPrinter.print(summary, out, out(), err()),
            () ->
                out()
                    .println(
                        "Shard "
                            + shard
                            + " is done, in "
                            + out
                            + ". 'lowtide merge' joins the shards."));
    return failures.status(folder.failedJobs());
  }
}
