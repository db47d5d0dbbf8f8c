package org.lowtide.importing.internal.counters;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.importing.internal.network.LoadedNetwork;

/** Orders the carriers from the coverage layer up. */
public final class Layers {
  private Layers() {}

  /**
   * Returns each carrier's rank: by frequency where that is known. Else a carrier lies the lower,
   * the less its cells slept before the window and the less they can carry, and a warning says so.
   * Ties keep the order of the network's carriers.
   */
  public static double[] ranks(
      LoadedNetwork loaded, Optional<Counters> counters, Timeline timeline, Notes notes) {
    RadioNetwork network = loaded.network();
    List<CarrierSettings> carriers = loaded.carriers();
    if (loaded.closedSectors().length == 0) {
      return Vectors.of(carriers.size(), c -> carriers.get(c).frequencyMhz() + 1e-6 * c);
    }
    boolean known = carriers.stream().allMatch(CarrierSettings::hasOwnFrequency);
    double[] capacityMbps = network.measured().orElseThrow().capacityMbps();
    Counters past = counters.orElseThrow();
    long firstMs = Math.min(past.data.firstMs, timeline.epochMs(0) - 1);
    double[] asleep = mean(network, b -> past.states.asleep(b, firstMs, timeline.epochMs(0)));
    double[] capacity = mean(network, b -> capacityMbps[b]);
    List<Integer> upwards =
        IntStream.range(0, carriers.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(c -> known ? carriers.get(c).frequencyMhz() : 0)
                    .thenComparingDouble(c -> asleep[c])
                    .thenComparingDouble(c -> capacity[c]))
            .toList();
    List<String> names = upwards.stream().map(network::carrierId).toList();
    if (new Transitions(network).leavesCoverageOpen(loaded.closedSectors())) {
      if (known) {
        notes.fact("layers", "from the coverage layer up: " + Words.some(names));
      } else {
        notes.warn(
            "the carriers' frequencies are not known, so the coverage layer was guessed from their"
                + " sleep and capacities: from it up, "
                + Words.some(names)
                + ". Give each a frequency_mhz under 'carriers', and always_awake to the coverage"
                + " layer");
      }
    }
    return Vectors.of(carriers.size(), upwards::indexOf);
  }

  private static double[] mean(RadioNetwork network, IntToDoubleFunction byCell) {
    return Vectors.of(
        network.carrierCount(),
        c -> Arrays.stream(network.cellsOn(c)).mapToDouble(byCell).average().orElse(0));
  }
}
