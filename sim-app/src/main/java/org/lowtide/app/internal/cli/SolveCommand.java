package org.lowtide.app.internal.cli;

import org.lowtide.app.InputException;
import org.lowtide.app.internal.results.Basis;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.Headline;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.StrategyTotals;
import org.lowtide.app.internal.scenario.OnePeriod;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Version;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Plan;
import org.lowtide.core.PlanResult;
import org.lowtide.optimizer.internal.strategy.BuiltIn;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lowtide solve}. */
@Command(
    name = "solve",
    description = "Plans one period, for the points' own demand or else the traffic's peak.")
final class SolveCommand extends Subcommand {
  private static final String FILE = "plan.json";

  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "Any built-in strategy, or a plugin's. Default: search.")
  private String strategy = BuiltIn.SEARCH.id();

  @Override
  public Integer call() {
    Scenario scenario = config.load(err());
    scenario.catalog().check(strategy, cause -> new InputException("--strategy: " + cause));
    try (ResultFolder folder = output.claim(config.file, FILE, config.inputs(scenario))) {
      OnePeriod period = new OnePeriod(scenario);
      PlanResult result = period.solve(strategy, threads.count());
      double downloadW = period.downloadPowerW(result.plan());
      folder.write(
          FILE,
          Json.pretty(
              Documents.plan(Documents.versioned(), scenario, result)
                  .put("download_power_w", downloadW)
                  .put("lowtide_version", Version.NUMBER)));
      folder.commit();
      Plan plan = result.plan();
      out()
          .println(
              Words.format(
                  "%s: %.3f W with %d of %s awake and %s",
                  strategy,
                  result.powerW(),
                  plan.awake().cardinality(),
                  Words.count(scenario.network().cellCount(), "cell"),
                  Words.count(plan.patterns().size(), "pattern")));
      if (plan.coordinated()) {
        out()
            .println(
                Words.format("Its downloads use all of their links, and draw %.3f W", downloadW));
      }
      out()
          .println(
              Words.format(
                  "%s: %.3f of %.3f Mbit/s unmet",
                  result.feasible() ? "Feasible" : "Overloaded",
                  result.unmetMbps(),
                  result.demandMbps()));
      if (!Double.isNaN(result.promiseKeptRatio())) {
        out()
            .println(
                "Promise kept for "
                    + Headline.keptShare(result.promiseKeptRatio())
                    + " of the traffic");
      }
      plan.lowerBoundW()
          .ifPresent(
              bound ->
                  out()
                      .println(
                          Words.format(
                              "Lower bound %.3f W, gap %.2f %%",
                              bound, 100 * StrategyTotals.gap(result))));
      out().println("Stopped: " + plan.stopReason());
      out().println(Basis.of(scenario));
    }
    out().println("Plan: " + output.folder(config.file).resolve(FILE));
    return 0;
  }
}
