package org.lowtide.importing.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.network.LoadedNetwork;

/**
 * The medians of what was fitted to the radios of one type: the idle power in watts, and each other
 * kind of power as a share of it. A kind that no radio's readings decided is absent.
 */
record TypicalPowers(Map<Powers.Kind, Double> medians) {
  /** Returns for each radio those of its type. */
  static List<TypicalPowers> byRadio(LoadedNetwork loaded, List<RadioFit> fits) {
    List<String> types = IntStream.range(0, fits.size()).mapToObj(r -> type(loaded, r)).toList();
    Map<String, List<RadioFit>> members = new HashMap<>();
    for (int r = 0; r < fits.size(); r++) {
      members.computeIfAbsent(types.get(r), type -> new ArrayList<>()).add(fits.get(r));
    }
    Map<String, TypicalPowers> byType = new HashMap<>();
    members.forEach((type, own) -> byType.put(type, of(own)));
    return types.stream().map(type -> Objects.requireNonNull(byType.get(type))).toList();
  }

  /** Radios are alike if they have as many cells, and one stated type or the same carriers. */
  private static String type(LoadedNetwork loaded, int radio) {
    RadioNetwork network = loaded.network();
    int[] cells = network.cellsOf(radio);
    String tiersAndCarriers =
        Arrays.stream(cells)
            .mapToObj(b -> network.tier(b) + network.carrier(b))
            .sorted()
            .collect(Collectors.joining());
    Map<Label, String> labels = loaded.rows().get(cells[0]).labels();
    return cells.length + " " + labels.getOrDefault(Label.RADIO_TYPE, tiersAndCarriers);
  }

  private static TypicalPowers of(List<RadioFit> fits) {
    Map<Powers.Kind, List<Double>> values = new EnumMap<>(Powers.Kind.class);
    for (RadioFit fit : fits) {
      Powers powers = fit.powers();
      if (powers.idleW() > 0) {
        for (int power : fit.fitted().stream().toArray()) {
          double value = power == Powers.IDLE ? powers.idleW() : powers.shareOfIdle(power);
          values.computeIfAbsent(powers.kind(power), kind -> new ArrayList<>()).add(value);
        }
      }
    }
    Map<Powers.Kind, Double> medians = new EnumMap<>(Powers.Kind.class);
    values.forEach(
        (kind, own) -> medians.put(kind, own.stream().sorted().toList().get(own.size() / 2)));
    return new TypicalPowers(medians);
  }

  /** Returns what to assume of a radio: the type's powers where known, and else its preset's. */
  Powers prior(Powers preset) {
    double idleW = medians.getOrDefault(Powers.Kind.IDLE, preset.idleW());
    double[] watts =
        Vectors.of(
            preset.watts().length,
            j -> idleW * medians.getOrDefault(preset.kind(j), preset.shareOfIdle(j)));
    watts[Powers.IDLE] = idleW;
    return new Powers(watts);
  }
}
