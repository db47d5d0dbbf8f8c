package org.lowtide.app.internal.results;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.energy.EnergyModel;
import org.lowtide.core.internal.engine.StateChanges;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.NetworkState;
import org.lowtide.core.internal.state.Transitions;

/** Writes schedule.csv: a row for each spell of sleep or of a lower mode, as it ends. */
final class Schedule {
  static final String HEADER =
      "strategy,cell,sleeps_at,wakes_at,duration_s,idle_energy_saved_kwh,switching_energy_kwh,carrier,sector,radio,state\n";

  /** It stands beside the numbers of the modes. */
  private static final int FAILED = -1;

  private final String strategy;
  private final RadioNetwork network;
  private final EnergyModel energy;
  private final Timeline timeline;
  private final TextOutput out;
  private final long[] sinceMs;
  private final double[] savedJ;
  private final double[] switchingJ;
  private @Nullable NetworkState state;
  private long lastMs;

  Schedule(String strategy, RadioNetwork network, Timeline timeline, TextOutput out) {
    this.strategy = strategy;
    this.network = network;
    this.timeline = timeline;
    this.out = out;
    energy = new EnergyModel(network);
    sinceMs = new long[network.cellCount()];
    savedJ = new double[sinceMs.length];
    switchingJ = new double[sinceMs.length];
  }

  void add(StateChanges.Change change) {
    NetworkState before = state;
    NetworkState after = change.state();
    state = after;
    if (before == null) {
      return;
    }
    save(before, change.timeMs());
    // A failure is no switch.
    double[] joules =
        new Transitions(network)
            .energyJ(
                before.cells().withAwake(Sets.minus(before.awake(), after.failed())),
                after.cells());
    for (int b = 0; b < sinceMs.length; b++) {
      int was = of(before, b);
      int is = of(after, b);
      if (was != is) {
        // Between a lower mode and sleep, the switch is the sleep's.
        boolean ends = was == Mode.ASLEEP || is != Mode.ASLEEP;
        switchingJ[b] += ends ? joules[b] : 0;
        write(b, was, is != FAILED);
        sinceMs[b] = lastMs;
        savedJ[b] = 0;
        switchingJ[b] = ends && was != Mode.AWAKE ? 0 : joules[b];
      }
    }
  }

  /** Writes the spells that the run's end cuts short. */
  void finish() {
    NetworkState last = Objects.requireNonNull(state);
    save(last, timeline.durationMs());
    IntStream.range(0, sinceMs.length).forEach(b -> write(b, of(last, b), false));
  }

  private static int of(NetworkState at, int cell) {
    return at.failed().get(cell) ? FAILED : at.cells().mode(cell);
  }

  private void save(NetworkState during, long untilMs) {
    double seconds = (untilMs - lastMs) / 1000.0;
    Vectors.add(savedJ, energy.savingW(during.cells(), during.failed()), seconds);
    lastMs = untilMs;
  }

  private void write(int cell, int spell, boolean ends) {
    if (spell != Mode.AWAKE && spell != FAILED) {
      out.write(
          Csv.line(
              strategy,
              network.cellId(cell),
              Words.time(timeline.at(sinceMs[cell])),
              ends ? Words.time(timeline.at(lastMs)) : "",
              (lastMs - sinceMs[cell]) / 1000.0,
              savedJ[cell] / Tally.JOULES_PER_KWH,
              switchingJ[cell] / Tally.JOULES_PER_KWH,
              network.carrierId(network.carrier(cell)),
              network.cells().get(cell).mount().sector(),
              network.radio(cell) < 0 ? "" : network.radioId(network.radio(cell)),
              network.modeId(spell)));
    }
  }
}
