package org.lowtide.importing.internal.counters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.HardwareSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.state.Transitions;
import org.lowtide.importing.internal.network.LoadedNetwork;

/** Orders the carriers from the coverage layer up. */
public final class Layers {

  private Layers() {}

  /** Returns each carrier's rank. What ties in every way keeps the order of the carriers. */
  public static double[] ranks(
      LoadedNetwork loaded, Optional<Counters> counters, Timeline timeline, Notes notes) {
    List<Integer> upwards =
        loaded.closedSectors().length == 0
            ? sorted(
                loaded, Comparator.comparingDouble(c -> loaded.carriers().get(c).frequencyMhz()))
            : fromCounters(loaded, counters.orElseThrow(), timeline, notes);
    return Vectors.of(upwards.size(), upwards::indexOf);
  }

  /**
   * Pins the cells on the lowest carrier of each sector, unless the config says that it may sleep.
   * On a radio map, small cells lie under macros and are no sectors.
   */
  public static LoadedNetwork keepingLowest(
      LoadedNetwork loaded, HardwareSettings hardware, double[] ranks) {
    RadioNetwork network = loaded.network();
    Transitions transitions = new Transitions(network);
    boolean known = loaded.carriers().stream().allMatch(CarrierSettings::hasOwnFrequency);
    Comparator<Integer> upwards =
        Comparator.<Integer, Boolean>comparing(b -> known || !transitions.isPinned(b))
            .thenComparingDouble(b -> ranks[network.carrier(b)]);
    List<Integer> sectored =
        IntStream.of(network.cellOrder().all())
            .filter(
                b ->
                    network.measured().isPresent()
                        || hardware.tier(network.tier(b)).like().equals("macro"))
            .boxed()
            .toList();
    Map<String, Integer> lowest =
        sectored.stream()
            .collect(Collectors.toMap(network::sectorId, b -> b, BinaryOperator.minBy(upwards)));
    List<Cell> cells = new ArrayList<>(network.cells());
    for (int b : sectored) {
      if (network.carrier(b)
              == network.carrier(Objects.requireNonNull(lowest.get(network.sectorId(b))))
          && loaded
              .carriers()
              .get(network.carrier(b))
              .pinned()
              .or(hardware.tier(network.tier(b))::pinned)
              .orElse(true)) {
        cells.set(b, cells.get(b).pinned());
      }
    }
    return loaded.with(network.withHardware(cells, network.radios()));
  }

  /**
   * Goes by frequency where that is known. Else a carrier lies the lower, the less its cells slept
   * before the window and the less they can carry, and a warning says so.
   */
  private static List<Integer> fromCounters(
      LoadedNetwork loaded, Counters past, Timeline timeline, Notes notes) {
    RadioNetwork network = loaded.network();
    List<CarrierSettings> carriers = loaded.carriers();
    boolean known = carriers.stream().allMatch(CarrierSettings::hasOwnFrequency);
    double[] capacityMbps = network.measured().orElseThrow().capacityMbps();
    long firstMs = Math.min(past.data.firstMs, timeline.epochMs(0) - 1);
    double[] asleep = mean(network, b -> past.states.asleep(b, firstMs, timeline.epochMs(0)));
    double[] capacity = mean(network, b -> capacityMbps[b]);
    List<Integer> upwards =
        sorted(
            loaded,
            Comparator.<Integer>comparingDouble(c -> known ? carriers.get(c).frequencyMhz() : 0)
                .thenComparingDouble(c -> asleep[c])
                .thenComparingDouble(c -> capacity[c]));
    List<String> names = upwards.stream().map(network::carrierId).toList();
    if (new Transitions(network).leavesCoverageOpen(loaded.closedSectors())) {
      if (known) {
        notes.fact("layers", "from the coverage layer up: " + Words.some(names));
      } else {
        notes.warn(
            "the carriers' frequencies are not known, so the coverage layer was guessed from their"
                + " sleep and capacities: from it up, "
                + Words.some(names)
                + ". List them under 'carriers', each with its frequency_mhz, or with always_awake"
                + " for the coverage layer");
      }
    }
    return upwards;
  }

  private static List<Integer> sorted(LoadedNetwork loaded, Comparator<Integer> upwards) {
    return IntStream.range(0, loaded.carriers().size()).boxed().sorted(upwards).toList();
  }

  private static double[] mean(RadioNetwork network, IntToDoubleFunction byCell) {
    return Vectors.of(
        network.carrierCount(),
        c -> Arrays.stream(network.cellsOn(c)).mapToDouble(byCell).average().orElse(0));
  }
}
