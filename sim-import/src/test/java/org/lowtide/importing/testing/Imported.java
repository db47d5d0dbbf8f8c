package org.lowtide.importing.testing;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.lowtide.config.internal.settings.ClockSettings;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TrafficFileSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.demand.GeneratedSetup;
import org.lowtide.importing.internal.demand.MeasuredSetup;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.TrafficLayout;
import org.lowtide.importing.internal.input.TrafficTable;
import org.lowtide.importing.internal.network.NetworkLoader;

/** A config's network, window, traffic, counters and meter, put together as a run does. */
public final class Imported {
  public static final long HOUR_MS = 3_600_000;

  /** The epoch time of T0 in a {@link Workspace}'s tables. */
  public static final long T0 = Instant.parse("2026-03-16T00:00:00Z").toEpochMilli();

  public final Settings settings;
  public final Notes notes;
  public final NetworkLoader.Loaded loaded;
  public final RadioNetwork network;
  public final Timeline timeline;
  public final TrafficSource traffic;
  private Optional<TrafficTable> namingCells = Optional.empty();
  private Optional<Counters> counters = Optional.empty();

  Imported(Settings settings, Notes notes) {
    this.settings = settings;
    this.notes = notes;
    loaded = NetworkLoader.load(settings, this::countedCells, notes);
    network = loaded.network();
    ClockSettings clock = settings.clock();
    if (settings.traffic().file().isEmpty()) {
      timeline = clock.timeline(clock.zone(Optional.empty()), OptionalLong.empty());
      traffic = GeneratedSetup.load(settings, loaded, timeline, notes);
      return;
    }
    TrafficTable table =
        namingCells
            .map(own -> own.renumbered(Ids.cells(network)))
            .orElseGet(() -> read(Ids.points(network), Ids.cells(network)));
    ZoneId zone = clock.zone(table.times().statedZone());
    Measurements data = Measurements.of(keys(), table, zone, notes);
    long lastWindowMs = Math.max(data.firstMs, data.endMs - clock.durationMs());
    timeline =
        clock.timeline(
            zone, OptionalLong.of(settings.usesCounters() ? lastWindowMs : data.firstMs));
    if (table.layout().per() == TrafficLayout.Per.CELL) {
      counters = Optional.of(Counters.of(data, loaded));
    }
    traffic =
        MeasuredSetup.load(keys(), counters.map(own -> own.data).orElse(data), loaded, timeline);
  }

  private TrafficFileSettings keys() {
    return settings.traffic().file().orElseThrow();
  }

  private TrafficTable read(Ids points, Ids cells) {
    return TrafficTable.read(
        keys(), points, cells, settings.clock().trafficZone(), settings.usesCounters(), notes);
  }

  private List<String> countedCells() {
    namingCells =
        Optional.of(read(new Ids("point", List.of()), Ids.growing("cell", Limits.MEASURED_CELLS)));
    return namingCells.get().layout().ids().names();
  }

  public Counters counters() {
    return counters.orElseThrow();
  }

  public MeterTable meter() {
    return new MeterTable(
        settings.hardware().power().meter().orElseThrow(),
        keys(),
        network,
        settings.clock().trafficZone(),
        notes);
  }

  /** Returns each point's demand in a step. */
  public double[] demand(int step) {
    double[] mbps = new double[network.pointCount()];
    traffic.fill(step, mbps);
    return mbps;
  }

  public double offeredGbit() {
    return Vectors.sum(Vectors.of(timeline.steps(), step -> Vectors.sum(demand(step))))
        * timeline.stepMs()
        / 1e6;
  }

  public String warnings() {
    return String.join("\n", notes.warnings());
  }

  public String facts() {
    return String.join("\n", notes.facts());
  }
}
