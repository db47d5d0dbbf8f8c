package org.lowtide.app.internal.cli;

import java.util.Optional;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.scenario.OnePeriod;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.optimizer.internal.master.Allocator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lowtide capacity}. */
@Command(
    name = "capacity",
    description = "Finds the largest factor on all demands that the network can carry.")
final class CapacityCommand extends Subcommand {
  private static final String FILE = "capacity.json";

  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    Scenario scenario = config.load(err());
    try (ResultFolder folder = output.claim(config.file, FILE, config.inputs(scenario))) {
      OnePeriod.Capacities found = new OnePeriod(scenario).capacities();
      folder.write(FILE, Json.pretty(Documents.capacity(found)));
      folder.commit();
      out().println(Words.format("Demand:        %.3f Mbit/s", found.demandMbps()));
      out().println("Many patterns: " + describe(found.multiPattern(), found.demandMbps()));
      out().println("Reuse-1:       " + describe(found.reuse1(), found.demandMbps()));
    }
    out().println("Result: " + output.folder(config.file).resolve(FILE));
    return 0;
  }

  private static String describe(Optional<Allocator.Capacity> capacity, double demandMbps) {
    return capacity
        .map(
            found ->
                Words.format(
                    "%.4f times the demand, or %.3f Mbit/s%s",
                    found.scale(),
                    found.scale() * demandMbps,
                    found.proven() ? "" : " (a lower estimate)"))
        .orElse("any factor, since there is no demand");
  }
}
