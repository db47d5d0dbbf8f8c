package org.lowtide.app.internal.scenario;

import java.util.Optional;
import java.util.function.Function;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Network;
import org.lowtide.core.TrafficSource;

/** The traffic and the estimator that a program supplies in place of the config's. */
public record Supplied(
    Optional<Function<Network, TrafficSource>> traffic,
    Optional<Function<Network, DemandEstimator>> estimator) {
  public static final Supplied NOTHING = new Supplied(Optional.empty(), Optional.empty());

  public boolean isEmpty() {
    return traffic.isEmpty() && estimator.isEmpty();
  }
}
