package org.lowtide.app.internal.run;

import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.metrics.Readings;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.RunFiles;
import org.lowtide.app.internal.results.Totals;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.core.Correction;
import org.lowtide.core.Observation;
import org.lowtide.core.Observer;
import org.lowtide.core.Plan;
import org.lowtide.core.StepResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.Workers;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.plan.CheckedPlan;
import org.lowtide.core.internal.plan.Plans;
import org.lowtide.core.internal.plan.Request;

/**
 * A run whose first strategy is an outside controller. It stops at each of that one's decisions,
 * and makes the others' on the way.
 */
public final class ControlledRun implements AutoCloseable {
  private record Seen(Request request, ZonedDateTime time, String trigger, double[] pastMbps)
      implements Observation {
    @Override
    public boolean isWaking(int cell) {
      return request.state().waking().get(cell);
    }

    @Override
    public double[] forecastMbps() {
      return request.demand().mbps().clone();
    }
  }

  private final Scenario scenario;
  private final String name;
  private final Run run;
  private final int threads;
  private final Workers workers;
  private final List<Strategy> others = new ArrayList<>();
  private final Simulation simulation;
  private @Nullable ResultFolder folder;
  private Run.@Nullable Recording recording;
  private @Nullable CheckedPlan action;
  private Stretch stretch;
  private long askedNanos = System.nanoTime();

  /** With {@code out}, the results are written there when the window ends. */
  public ControlledRun(
      Scenario scenario,
      Optional<Path> out,
      boolean overwrite,
      List<Observer> observers,
      int threads) {
    this.scenario = scenario;
    this.threads = threads;
    name = scenario.controller().orElseThrow();
    List<String> names = scenario.strategies();
    run = new Run(scenario, Readings.newRunId(scenario.config().source()));
    stretch = new Stretch(scenario.network());
    observers.forEach(run::observe);
    run.observe(
        new Observer() {
          @Override
          public void onStep(StepResult step) {
            if (step.strategy().equals(name)) {
              stretch.add(step, run.totals().of(name).lastThroughputs());
            }
          }
        });
    Simulation.Setup setup = scenario.setup();
    workers = new Workers(setup.usable(threads, names.size()));
    try {
      folder =
          out.map(path -> RunFiles.claim(path, scenario, overwrite, scenario.config().files()))
              .orElse(null);
      recording = folder == null ? null : run.new Recording(folder);
      names.stream().skip(1).forEach(own -> others.add(scenario.catalog().create(own, threads)));
      simulation = new Simulation(setup, names, run.observer(), workers);
      IntStream.range(0, others.size()).forEach(i -> simulation.watch(i + 1, others.get(i)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public Totals totals() {
    return run.totals();
  }

  public boolean isOver() {
    return simulation.requests().isEmpty();
  }

  private Request due() {
    if (isOver()) {
      throw new InputException("the episode is over. Start another");
    }
    return simulation.requests().get(0).request();
  }

  public Observation observe() {
    Request request = isOver() ? simulation.state(0) : due();
    return new Seen(
        request,
        scenario.timeline().at(request.timeMs()),
        isOver() ? "period" : simulation.requests().get(0).trigger(),
        stretch.pointMbps());
  }

  /** A cell that sleeps is not muted, whatever the second set says. */
  public List<Correction> act(BitSet awake, BitSet muted) {
    CellStates wanted = CellStates.of(awake).withMuted(muted);
    List<Correction> corrections = Actions.corrections(wanted, due());
    take(Plans.ofStates(Actions.corrected(wanted, corrections)));
    return corrections;
  }

  public List<Correction> act(Plan plan) {
    List<Correction> corrections = Actions.corrections(CellStates.of(plan), due());
    take(corrections.isEmpty() ? plan : Actions.corrected(plan, corrections, scenario.network()));
    return corrections;
  }

  private void take(Plan plan) {
    try {
      action =
          CheckedPlan.of(
              name,
              plan,
              due(),
              simulation.requests().get(0).trigger(),
              (System.nanoTime() - askedNanos) / 1e9);
    } catch (IllegalStateException invalid) {
      throw (InputException)
          new InputException(String.valueOf(invalid.getMessage())).initCause(invalid);
    }
  }

  /** Runs on to the controller's next decision, and returns the figures since its last. */
  public Map<String, Number> advance() {
    due();
    CheckedPlan own = action;
    if (own == null) {
      throw new InputException("the decision that is due has no action yet");
    }
    action = null;
    stretch = new Stretch(scenario.network());
    do {
      simulation.apply(
          workers.map(
              simulation.requests(),
              due ->
                  due.strategy() == 0
                      ? own
                      : CheckedPlan.obtain(
                          others.get(due.strategy() - 1), due.request(), due.trigger())));
    } while (!isOver() && simulation.requests().get(0).strategy() > 0);
    if (isOver() && recording != null) {
      recording.finish(threads);
    }
    askedNanos = System.nanoTime();
    return stretch.figures();
  }

  @Override
  public void close() {
    workers.close();
    others.forEach(Strategy::close);
    others.clear();
    try {
      if (recording != null) {
        recording.close();
      }
    } finally {
      if (folder != null) {
        folder.close();
      }
    }
  }
}
