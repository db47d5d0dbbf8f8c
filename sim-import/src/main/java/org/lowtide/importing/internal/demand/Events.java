package org.lowtide.importing.internal.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.EventSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Operation;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.traffic.internal.source.ScaledTraffic;

/** The config's scheduled events. */
public record Events(List<Operation.Outage> outages, List<ScaledTraffic.Crowd> crowds) {
  public static Events load(
      List<EventSettings> settings,
      RadioNetwork network,
      Set<String> elsewhere,
      Timeline timeline,
      Notes notes) {
    Events events = new Events(new ArrayList<>(), new ArrayList<>());
    for (EventSettings event : settings) {
      if (!event.strikes(timeline.durationMs())) {
        notes.warn(
            event.origin().warning("it lies outside the simulated window, or has no length"));
      } else if (event.outage()) {
        Arrays.stream(Ids.cells(network).besides(elsewhere).at(event.ids().orElseThrow()))
            .forEach(
                cell ->
                    events.outages.add(new Operation.Outage(cell, event.fromMs(), event.toMs())));
      } else {
        events.crowds.add(
            new ScaledTraffic.Crowd(
                crowdPoints(event, network),
                event.fromMs(),
                event.toMs(),
                event.factor(),
                event.extraMbps()));
      }
    }
    return events;
  }

  private static int[] crowdPoints(EventSettings event, RadioNetwork network) {
    if (event.ids().isEmpty()) {
      return Vectors.indices(network.pointCount());
    }
    int[] named = Ids.points(network).at(event.ids().get());
    double radiusM = event.radiusM().value();
    if (radiusM == 0) {
      return named;
    }
    IntFunction<Position> position =
        k ->
            Optional.ofNullable(network.points().get(k).position())
                .orElseThrow(() -> event.radiusM().error("needs points with positions"));
    return IntStream.range(0, network.pointCount())
        .filter(
            k ->
                Arrays.stream(named)
                    .anyMatch(
                        centre -> position.apply(centre).distanceM(position.apply(k)) <= radiusM))
        .toArray();
  }
}
