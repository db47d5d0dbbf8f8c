package org.lowtide.app.internal.results;

import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Says which strategies of a run decide with knowledge of the traffic to come. */
final class Foresight {

  private Foresight() {}

  /** A user's own strategy and a controller are shown the forecast, and so are taken to use it. */
  static boolean isNonCausal(Scenario scenario, String strategy) {
    boolean oracle =
        scenario.supplied().estimator().isEmpty() && !scenario.settings().estimator().isCausal();
    BuiltIn.Input input =
        scenario.catalog().builtIn(strategy).map(BuiltIn::input).orElse(BuiltIn.Input.FORECAST);
    return input == BuiltIn.Input.FUTURE || (oracle && input == BuiltIn.Input.FORECAST);
  }
}
