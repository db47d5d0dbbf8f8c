package org.lowtide.importing.testing;

import java.time.Instant;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.inputs.Inputs;
import org.lowtide.importing.internal.network.LoadedNetwork;

/** A config's network, window, traffic, counters and meter, put together as a run does. */
public final class Imported {
  public static final long HOUR_MS = 3_600_000;

  /** The epoch time of T0 in a {@link Workspace}'s tables. */
  public static final long T0 = Instant.parse("2026-03-16T00:00:00Z").toEpochMilli();

  /** Returns the epoch time of an hour from T0. */
  public static long at(int hour) {
    return T0 + hour * HOUR_MS;
  }

  public final Settings settings;
  public final Notes notes;
  public final LoadedNetwork loaded;
  public final RadioNetwork network;
  public final Timeline timeline;
  public final TrafficSource traffic;
  public final Inputs inputs;

  Imported(Settings settings, Notes notes) {
    this.settings = settings;
    this.notes = notes;
    inputs = new Inputs(settings, notes);
    loaded = inputs.loaded;
    network = loaded.network();
    timeline = inputs.timeline;
    traffic = inputs.traffic;
  }

  public Counters counters() {
    return inputs.counters.orElseThrow();
  }

  public MeterTable meter() {
    return inputs.meter.orElseThrow();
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
