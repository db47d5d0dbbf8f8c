package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Optional;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Words;

/**
 * An outage or a flash crowd.
 *
 * @param origin its keys
 * @param outage whether cells fail, rather than a crowd gathering
 * @param fromMs its start, from the run's
 * @param toMs its end
 * @param ids the cells that fail, or the crowd's points; nothing for all points
 * @param radiusM how far around those points the crowd reaches
 * @param factor the crowd's factor on demand
 * @param extraMbps its further demand
 */
public record EventSettings(
    Origin origin,
    boolean outage,
    long fromMs,
    long toMs,
    Optional<List<Given<String>>> ids,
    Given<Double> radiusM,
    double factor,
    double extraMbps) {
  static EventSettings read(Config keys, ClockSettings clock) {
    boolean outage = keys.at("type").text().equals("outage");
    long fromMs = keys.at("at").millis();
    EventSettings event =
        new EventSettings(
            keys.origin(),
            outage,
            fromMs,
            fromMs + keys.at("duration").millis(),
            keys.at(outage ? "cells" : "points").ifSet(Config::givenTexts),
            keys.at("radius_m").given(Config::number),
            keys.at("factor").number(),
            keys.at("extra_mbps").number());
    if (event.strikes(clock.durationMs())
        && (keys.at(outage ? "points" : "cells").isSet()
            || (outage && keys.at("cells").items().isEmpty()))) {
      throw keys.error("an outage needs 'cells' and takes no 'points'; a crowd takes no 'cells'");
    }
    return event;
  }

  /** Returns whether any of it lies within a run of this length. */
  public boolean strikes(long durationMs) {
    return fromMs < durationMs && toMs > fromMs;
  }

  public String describe() {
    return (outage ? "outage" : "crowd")
        + " after "
        + Words.duration(fromMs)
        + " for "
        + Words.duration(toMs - fromMs);
  }
}
