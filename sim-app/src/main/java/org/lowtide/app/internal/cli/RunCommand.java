package org.lowtide.app.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.metrics.LiveEndpoint;
import org.lowtide.app.internal.metrics.Pushgateway;
import org.lowtide.app.internal.metrics.Readings;
import org.lowtide.app.internal.report.Comparison;
import org.lowtide.app.internal.results.Basis;
import org.lowtide.app.internal.results.Headline;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.Standing;
import org.lowtide.app.internal.results.Statement;
import org.lowtide.app.internal.run.Run;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Durations;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Observer;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.engine.Timeline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lowtide run}. */
@Command(name = "run", description = "Simulates every listed strategy on the same traffic.")
final class RunCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Option(
      names = "--serve",
      paramLabel = "[HOST:]PORT",
      description = "Serves /metrics during the run, on loopback unless HOST is given.")
  private @Nullable String serve;

  @Option(
      names = "--pace",
      paramLabel = "TIME",
      description = "Stretches the run over this much wall-clock time, such as 10m.")
  private String pace = "0";

  @Option(
      names = "--linger",
      paramLabel = "TIME",
      description = "Keeps serving for this long after the end, or 'forever'.")
  private String linger = "0";

  @Option(
      names = "--push",
      paramLabel = "URL",
      description = "Sends the final totals to a Pushgateway.")
  private @Nullable String push;

  @Option(
      names = "--run-id",
      paramLabel = "TEXT",
      description = "The 'run' label of the metrics. Default: one that no other run has.")
  private String runId = "";

  @Override
  public Integer call() throws InterruptedException {
    long paceMs = millis("--pace", pace);
    long lingerMs = linger.equals("forever") ? Long.MAX_VALUE : millis("--linger", linger);
    if (lingerMs > 0 && serve == null) {
      throw new InputException("--linger needs --serve");
    }
    Optional<Pushgateway> gateway = Optional.ofNullable(push).map(Pushgateway::new);
    try (LiveEndpoint live = serve == null ? null : new LiveEndpoint(serve)) {
      Run run = simulate(live, paceMs);
      Path folder = output.folder(config.file);
      out().println("Results: " + folder + "  (open " + folder.resolve(RunFiles.REPORT) + ")");
      Optional<String> failure = gateway.flatMap(target -> target.push(run.readings()));
      failure.ifPresent(
          cause ->
              err()
                  .println(
                      "lowtide: " + cause + ". The results are complete on disk, in " + folder));
      if (live != null && lingerMs > 0) {
        err().println("Still serving " + live.url() + ". Ctrl-C stops it.");
        Thread.sleep(lingerMs);
      }
      return failure.isPresent() ? Main.FAILED : 0;
    }
  }

  private static long millis(String flag, String text) {
    return Durations.millis(text)
        .orElseThrow(
            () ->
                new InputException(
                    flag + ": " + Words.quote(text) + " is not a duration. " + Durations.HINT));
  }

  private Run simulate(@Nullable LiveEndpoint live, long paceMs) {
    Scenario scenario = config.load(err());
    Run run = new Run(scenario, runId.isEmpty() ? Readings.newRunId(config.file) : runId);
    try (ResultFolder folder =
            RunFiles.claim(
                output.folder(config.file), scenario, output.overwrite, config.inputs(scenario));
        Progress progress = new Progress(err(), "Simulating")) {
      if (live != null) {
        live.show(run.readings());
        err().println("Serving " + live.url());
      }
      scenario.onProgress(progress::update);
      run.observe(pacer(scenario, progress, paceMs));
      run.simulateInto(folder, threads.count());
    }
    Comparison.of(run.totals()).print(out());
    Headline.of(Standing.of(run.totals())).map(Headline::sentence).ifPresent(out()::println);

    String currency = scenario.settings().report().currency().orElse("in the tariff's currency");
    Statement.of(run.totals()).ifPresent(own -> out().println(Statement.sentence(own, currency)));
    out().println(Basis.ofRun(scenario));
    run.totals().agreement().ifPresent(measured -> Comparison.printAgreement(measured, out()));
    run.totals().backtest().ifPresent(test -> Comparison.printBacktest(test, out()));
    return run;
  }

  private static Observer pacer(Scenario scenario, Progress progress, long paceMs) {
    Timeline timeline = scenario.timeline();
    String last = scenario.strategies().get(scenario.strategies().size() - 1);
    long startNanos = System.nanoTime();
    return new Observer() {
      @Override
      public void onStep(StepResult step) {
        if (step.strategy().equals(last)) {
          long doneMs = step.timeMs() + timeline.stepMs();
          long dueNanos = (long) (paceMs * 1e6 * doneMs / timeline.durationMs());
          while (System.nanoTime() - startNanos < dueNanos) {
            java.util.concurrent.locks.LockSupport.parkNanos(
                dueNanos - (System.nanoTime() - startNanos));
          }
          progress.update((double) doneMs / timeline.durationMs());
        }
      }
    };
  }
}
