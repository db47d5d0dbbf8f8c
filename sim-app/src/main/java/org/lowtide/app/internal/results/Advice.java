package org.lowtide.app.internal.results;

import java.util.List;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.optimizer.internal.rules.ShutdownRule;

/** The table of {@code recommended-shutdown}'s rules, which {@code carrier-shutdown} reads back. */
public final class Advice {
  public static final String HEADER =
      "cell,sector,carrier,advice,from,to,sleep_below,covering_below,wake_above,sleep_after_s,wake_after_s,mute_below,unmute_above\n";

  private Advice() {}

  public static String rows(Scenario scenario) {
    RadioNetwork network = scenario.network();
    List<ShutdownRule> rules = scenario.catalog().recommendedRules();
    StringBuilder text = new StringBuilder();
    for (int b = 0; b < rules.size(); b++) {
      ShutdownRule rule = rules.get(b);
      text.append(
          Csv.line(
              network.cellId(b),
              network.cells().get(b).mount().sector(),
              network.carrierId(network.carrier(b)),
              rule.own().load() > 0 ? "may sleep" : "keep awake",
              rule.window().from(),
              rule.window().to(),
              rule.own().load(),
              rule.covering().load(),
              rule.waking().load(),
              rule.own().durationMs() / 1000.0,
              rule.waking().durationMs() / 1000.0,
              rule.muting().below(),
              rule.muting().above()));
    }
    return text.toString();
  }
}
