package org.lowtide.app.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.lowtide.app.internal.metrics.Backfill;
import org.lowtide.app.internal.metrics.Readings;
import org.lowtide.app.internal.report.RunReport;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.core.internal.Workers;

/** Simulates a scenario, and writes all of its results or none. */
public final class Run {
  private final Scenario scenario;
  private final Totals totals;
  private final Readings readings;
  private final List<Observer> observers;

  public Run(Scenario scenario, String runId) {
    this.scenario = scenario;
    totals = new Totals(scenario);
    readings = new Readings(scenario, totals, runId);
    observers = new ArrayList<>(List.of(totals));
  }

  public Totals totals() {
    return totals;
  }

  public Readings readings() {
    return readings;
  }

  public void observe(Observer observer) {
    observers.add(observer);
  }

  /** Returns one observer that stands for all. */
  Observer observer() {
    return new Observer() {
      @Override
      public void onPlan(PlanResult result) {
        observers.forEach(observer -> observer.onPlan(result));
      }

      @Override
      public void onStep(StepResult result) {
        observers.forEach(observer -> observer.onStep(result));
      }
    };
  }

  /** Simulates, and writes nothing. */
  public void simulate(int threads) {
    scenario.simulate(observer(), threads);
  }

  /** Simulates into a folder that was claimed for {@link RunFiles#NAMES}, and commits it. */
  public void simulateInto(ResultFolder folder, int threads) {
    try (Recording recording = new Recording(folder)) {
      simulate(threads);
      recording.finish(threads);
    }
  }

  /** Writes all that the run's observers hear from now on into a folder. */
  final class Recording implements AutoCloseable {
    private final ResultFolder folder;
    private final Backfill backfill;
    private final RunFiles files;

    Recording(ResultFolder folder) {
      this.folder = folder;
      backfill = new Backfill(readings, folder);
      files = new RunFiles(folder, scenario, totals);
      observers.addAll(1, List.of(readings, files));
    }

    /** Writes what needs the whole run, and commits the folder. */
    void finish(int threads) {
      files.finish();
      files.close();
      try (Workers workers = new Workers(Math.min(2, threads))) {
        List<Runnable> exports =
            List.of(
                backfill::finish,
                () -> folder.write(RunFiles.REPORT, RunReport.render(folder.staging())));
        workers.map(
            exports,
            export -> {
              export.run();
              return export;
            });
      }
      backfill.close();
      folder.commit();
    }

    @Override
    public void close() {
      try (backfill) {
        files.close();
      }
    }
  }
}
