package org.lowtide.core.testing;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.PlanResult;
import org.lowtide.core.StepResult;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.downloads.Sampling;
import org.lowtide.core.internal.engine.Logbook;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Simulation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.service.CoverageRule;
import org.lowtide.core.internal.service.CoveredArea;
import org.lowtide.core.internal.service.Promise;

/**
 * Runs a strategy on a table of demand, in steps of a minute from a Monday's midnight, and keeps
 * all.
 */
public final class Scripted {
  public static final long STEP_MS = 60_000;
  public static final ZonedDateTime START = ZonedDateTime.parse("2026-01-05T00:00Z");

  /** A copy of what one step reported. */
  public record Step(
      double powerW,
      double unmetMbps,
      int switches,
      String awake,
      double[] loads,
      double[] speedsMbps,
      boolean settled,
      double brokenMbps) {}

  public final List<Step> steps = new ArrayList<>();
  public final List<PlanResult> plans = new ArrayList<>();
  public final List<Double> progress = new ArrayList<>();

  private final RadioNetwork network;
  private final double[][] demandMbps;
  private double[][] historyMbps = new double[0][];
  private double forecastFactor = 1;
  private double margin = 1;
  private int stepsPerPeriod = 1;
  private long stepMs = STEP_MS;
  private double maxLoad = 1;
  private Optional<Promise> promise = Optional.empty();
  private double replanRatio = 1;
  private CoverageRule coverage = CoverageRule.NONE;
  private final List<Operation.Outage> outages = new ArrayList<>();
  private IntFunction<RadioNetwork> networkAt;
  private Logbook logbook = Logbook.NONE;
  private Optional<Sampling> downloads = Optional.empty();
  private Consumer<StepResult> listener = step -> {};

  /** The demand has a row for each step. A period's forecast is its first row. */
  public Scripted(RadioNetwork network, double[]... demandMbps) {
    this.network = network;
    this.demandMbps = demandMbps;
    networkAt = step -> network;
  }

  /** Returns rows for a network of one point. */
  public static double[][] onePoint(double... mbps) {
    return Arrays.stream(mbps).mapToObj(own -> new double[] {own}).toArray(double[][]::new);
  }

  /** Sets the steps before the start, the latest last. */
  public Scripted history(double[]... mbps) {
    historyMbps = mbps;
    return this;
  }

  /** Makes every forecast wrong by a factor, and gives it a margin. */
  public Scripted forecast(double factor, double ownMargin) {
    forecastFactor = factor;
    margin = ownMargin;
    return this;
  }

  public Scripted period(int length) {
    stepsPerPeriod = length;
    return this;
  }

  public Scripted step(long lengthMs) {
    stepMs = lengthMs;
    return this;
  }

  public Scripted maxLoad(double limit) {
    maxLoad = limit;
    return this;
  }

  public Scripted promise(double minUserMbps, double keepRatio) {
    promise = Optional.of(new Promise(minUserMbps, keepRatio));
    return this;
  }

  public Scripted replanAbove(double unmetRatio) {
    replanRatio = unmetRatio;
    return this;
  }

  public Scripted coverage(CoverageRule rule) {
    coverage = rule;
    return this;
  }

  public Scripted outage(int cell, long fromMs, long toMs) {
    outages.add(new Operation.Outage(cell, fromMs, toMs));
    return this;
  }

  public Scripted rates(IntFunction<RadioNetwork> byStep) {
    networkAt = byStep;
    return this;
  }

  public Scripted logbook(Logbook own) {
    logbook = own;
    return this;
  }

  public Scripted downloads(int files) {
    downloads = Optional.of(new Sampling(files, 1, progress::add));
    return this;
  }

  public Scripted onStep(Consumer<StepResult> own) {
    listener = own;
    return this;
  }

  private double[] row(int step) {
    return step < 0 ? historyMbps[historyMbps.length + step] : demandMbps[step];
  }

  public Simulation.Setup setup() {
    TrafficSource traffic =
        new TrafficSource() {
          @Override
          public void fill(int step, double[] mbps) {
            System.arraycopy(row(step), 0, mbps, 0, mbps.length);
          }

          @Override
          public int historySteps() {
            return historyMbps.length;
          }
        };
    DemandEstimator estimator =
        new DemandEstimator() {
          @Override
          public void observe(int step, double[] mbps) {}

          @Override
          public double[] forecastMbps(int firstStep, int count) {
            return Vectors.scaled(row(firstStep), forecastFactor);
          }

          @Override
          public double margin() {
            return margin;
          }
        };
    return new Simulation.Setup(
        network,
        new Timeline(START, stepMs, stepsPerPeriod, demandMbps.length),
        new Operation(
            coverage,
            CoveredArea.ofPoints(network, cell -> 0),
            maxLoad,
            promise,
            stepMs,
            replanRatio,
            outages),
        traffic,
        estimator,
        historyMbps.length,
        networkAt,
        logbook,
        downloads);
  }

  public Scripted run(Strategy strategy) {
    Simulation.run(
        setup(),
        List.of(strategy),
        new Observer() {
          @Override
          public void onPlan(PlanResult result) {
            plans.add(result);
          }

          @Override
          public void onStep(StepResult step) {
            listener.accept(step);
            steps.add(
                new Step(
                    step.energyJ() / step.seconds(),
                    step.unmetMbps(),
                    step.switches(),
                    IntStream.range(0, network.cellCount())
                        .filter(b -> step.cellAwakeShare(b) > 0)
                        .mapToObj(network::cellId)
                        .collect(Collectors.joining(" ")),
                    Vectors.of(network.cellCount(), step::cellLoad),
                    Vectors.of(network.pointCount(), step::pointThroughputMbps),
                    step.settled(),
                    step.brokenPromiseMbps()));
          }
        },
        1);
    return this;
  }

  /** Returns, for each step, the names of the cells that were awake in it. */
  public List<String> awake() {
    return steps.stream().map(Step::awake).toList();
  }

  public double[] powersW() {
    return steps.stream().mapToDouble(Step::powerW).toArray();
  }

  public double[] unmetMbps() {
    return steps.stream().mapToDouble(Step::unmetMbps).toArray();
  }
}
