package org.lowtide.app.internal.cli;

import java.util.List;
import org.lowtide.app.internal.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lowtide check}. */
@Command(
    name = "check",
    description = "Reads the config and its files, and says what it understood.")
final class CheckCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Override
  public Integer call() {
    Scenario scenario = config.load(err());
    List<String> strategies = scenario.strategies();
    scenario.notes().facts().forEach(out()::println);
    out().println("strategies " + String.join(", ", strategies));
    return 0;
  }
}
