package org.lowtide.app.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.traffic.internal.source.ScaledTraffic;

/** The config's scheduled events. */
record Events(List<Operation.Outage> outages, List<ScaledTraffic.Crowd> crowds) {
  static Events load(Config config, RadioNetwork network, Timeline timeline, Notes notes) {
    Events events = new Events(new ArrayList<>(), new ArrayList<>());
    for (Config event : config.at("events").items()) {
      boolean outage = event.at("type").text().equals("outage");
      long fromMs = event.at("at").millis();
      long toMs = fromMs + event.at("duration").millis();
      if (fromMs >= timeline.durationMs() || toMs == fromMs) {
        notes.warn(event.warning("it lies outside the simulated window, or has no length"));
        continue;
      }
      if (event.at(outage ? "points" : "cells").isSet()
          || (outage && event.at("cells").items().isEmpty())) {
        throw event.error(
            "an outage needs 'cells' and takes no 'points'; a crowd takes no 'cells'");
      }
      if (outage) {
        Arrays.stream(Ids.cells(network).at(event.at("cells")))
            .forEach(cell -> events.outages.add(new Operation.Outage(cell, fromMs, toMs)));
      } else {
        events.crowds.add(
            new ScaledTraffic.Crowd(
                crowdPoints(event, network),
                fromMs,
                toMs,
                event.at("factor").number(),
                event.at("extra_mbps").number()));
      }
    }
    return events;
  }

  private static int[] crowdPoints(Config event, RadioNetwork network) {
    if (!event.at("points").isSet()) {
      return Vectors.indices(network.pointCount());
    }
    int[] named = Ids.points(network).at(event.at("points"));
    double radiusM = event.at("radius_m").number();
    if (radiusM == 0) {
      return named;
    }
    IntFunction<Position> position =
        k ->
            Optional.ofNullable(network.points().get(k).position())
                .orElseThrow(() -> event.at("radius_m").error("needs points with positions"));
    return IntStream.range(0, network.pointCount())
        .filter(
            k ->
                Arrays.stream(named)
                    .anyMatch(
                        centre -> position.apply(centre).distanceM(position.apply(k)) <= radiusM))
        .toArray();
  }
}
