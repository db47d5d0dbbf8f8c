package org.lowtide.optimizer.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Networks;
import org.lowtide.optimizer.internal.highs.Highs;
import org.lowtide.optimizer.internal.master.Allocation;
import org.lowtide.optimizer.internal.master.Allocator;
import org.lowtide.optimizer.internal.master.CuttingPlaneMaster;
import org.lowtide.optimizer.internal.master.Demand;
import org.lowtide.optimizer.internal.master.LinkMaster;
import org.lowtide.optimizer.internal.master.Solution;
import org.lowtide.optimizer.internal.pricing.ListPricer;
import org.lowtide.optimizer.internal.pricing.Preselection;
import org.lowtide.optimizer.internal.pricing.Pricer;
import org.lowtide.optimizer.internal.pricing.RateTables;
import org.lowtide.optimizer.testing.WholeProblem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One solve of LP (9) with the first weights P^OP, on the paper's network with 50 points at 1
 * Mbit/s. As in the paper, rates are computed beforehand. Each solve starts from an empty solver.
 */
@State(Scope.Benchmark)
public class Table1Benchmark {
  static final int ALL = 1 << 15;
  static final String OUT_OF_TIME = "out of time";
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  @Param("19")
  public int patterns;

  @Param("links")
  public String method;

  private final RadioNetwork network = Networks.paper(0, 50, 1);
  private final double[] demand = Vectors.of(50, k -> 1);
  private final double[] weights =
      Vectors.of(15, b -> network.fixedPowerW(b) + network.loadPowerW(b));
  private Pricer pricer;
  private WholeProblem whole;
  private Future<?> deadline;
  private String outcome;

  private List<int[]> list() {
    return patterns == ALL
        ? WholeProblem.allPatterns(15)
        : Preselection.of(network, 0, patterns, 1);
  }

  /** Writing the whole LP out is not timed, which favours the baselines. */
  @Setup(Level.Invocation)
  public void prepare() {
    if (isWhole(method)) {
      whole = WholeProblem.linear(network, list(), demand, weights);
      whole.highs.set("solver", method);
      // Each at its best: presolve slows the simplex down here, and speeds the interior point up.
      whole.highs.set("presolve", method.equals("ipm") ? "on" : "off");
      deadline =
          CLOCK.schedule(Table1Benchmark::giveUp, Integer.getInteger("limit"), TimeUnit.SECONDS);
    } else if (pricer == null) {
      pricer =
          patterns == ALL
              ? new RateTables(network).pricers().get(0)
              : new ListPricer(network, 0, list());
    }
  }

  static boolean isWhole(String method) {
    return method.equals("simplex") || method.equals("ipm");
  }

  /** HiGHS's own time limit will not do: on the largest LP it overruns by many minutes. */
  private static Void giveUp() throws IOException {
    Files.writeString(Path.of(System.getProperty("outcome")), OUT_OF_TIME);
    Runtime.getRuntime().halt(1);
    return null;
  }

  @Benchmark
  public String solve() {
    if (whole != null) {
      Highs.Outcome status = whole.highs.run();
      outcome =
          status == Highs.Outcome.OPTIMAL ? String.valueOf(whole.highs.objective()) : status.name();
      return outcome;
    }
    try (Allocator allocator =
        new Allocator(
            method.equals("links")
                ? new LinkMaster(50, List.of(pricer))
                : new CuttingPlaneMaster(50, List.of(pricer)),
            network)) {
      Solution solution =
          allocator.minimise(
              Demand.firm(demand), weights, Allocation.EMPTY, Double.POSITIVE_INFINITY);
      outcome = solution.meetsDemand() ? String.valueOf(solution.objective()) : "INFEASIBLE";
      return outcome;
    }
  }

  /**
   * Leaves the value where {@link Table1} can compare it, since this runs in a process of its own.
   */
  @TearDown(Level.Invocation)
  public void report() throws IOException {
    if (whole != null) {
      deadline.cancel(false);
      whole.close();
    }
    Files.writeString(Path.of(System.getProperty("outcome")), outcome);
  }
}
