package org.lowtide.optimizer.testing;

import java.util.Optional;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.testing.Scripted;
import org.lowtide.optimizer.internal.counters.Operated;
import org.lowtide.optimizer.internal.strategy.Strategies;

/** Runs the built-in strategies through a scripted window. */
public final class Studies {
  private Studies() {}

  public static Strategies of(Scripted script) {
    return of(script, Optional.empty());
  }

  public static Strategies of(Scripted script, Optional<Operated> counters) {
    RadioNetwork network = script.setup().network();
    return new Strategies(
        network,
        Planners.settings(network, 1, false, script.setup().operation().promise().isPresent()),
        new Strategies.Window(script::setup, counters));
  }

  public static Scripted run(Scripted script, String name) {
    return script.run(of(script).create(name, 1));
  }
}
