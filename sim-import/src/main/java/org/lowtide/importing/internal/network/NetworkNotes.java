package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.HardwareSettings;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.TierSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.rate.Rates;

/** Says what network was built, and warns of what looks wrong in it. */
final class NetworkNotes {
  private NetworkNotes() {}

  static void describe(HardwareSettings settings, LoadedNetwork loaded, Notes notes) {
    RadioNetwork network = loaded.network();
    Map<String, Long> tiers =
        network.cells().stream()
            .collect(Collectors.groupingBy(Cell::tier, LinkedHashMap::new, Collectors.counting()));
    notes.fact(
        "network",
        Words.count(network.cellCount(), "cell")
            + tiers.entrySet().stream()
                .map(tier -> tier.getValue() + " " + Words.quote(tier.getKey()))
                .collect(Collectors.joining(", ", " (", "), "))
            + Words.count(network.pointCount(), "point"));
    for (TierSettings tier : settings.tiers()) {
      if (!tiers.containsKey(tier.name())) {
        notes.warn(tier.origin().warning("no cell has this tier, so its keys do nothing"));
      }
    }
    for (int c = 0; network.hasNamedCarriers() && c < network.carrierCount(); c++) {
      CarrierSettings carrier = loaded.carriers().get(c);
      notes.fact(
          "carrier",
          Words.quote(carrier.name())
              + ": "
              + Words.count(network.cellsOn(c).length, "cell")
              + (network.measured().isPresent() ? "" : ", " + carrier.describe()));
      carrier.tiers().keySet().stream()
          .filter(
              name -> !name.isEmpty() && tiers.keySet().stream().noneMatch(name::equalsIgnoreCase))
          .sorted()
          .forEach(
              name ->
                  notes.warn(
                      "no cell has the tier "
                          + Words.quote(name)
                          + ", so the keys for it under the carrier "
                          + Words.quote(carrier.name())
                          + " do nothing"));
    }
    if (network.hasNamedCarriers() || network.radioCount() > 0) {
      notes.fact(
          "sharing",
          Words.count(
                  network.cells().stream().map(cell -> cell.mount().sector()).distinct().count(),
                  "sector")
              + "; "
              + Words.count(network.radioCount(), "radio")
              + " for "
              + Words.count(
                  network.cells().stream().filter(cell -> cell.mount().radio() >= 0).count(),
                  "cell"));
    }
    if (network.measured().isEmpty()) {
      describeReach(network, notes);
    } else if (settings.power().preset() == PowerSettings.Preset.PAPER
        && network.cells().stream().allMatch(cell -> cell.power().sleepW() == 0)
        && network.radios().stream().allMatch(radio -> radio.power().sleepW() == 0)) {
      notes.warn(
          "nothing draws any power asleep, as in the paper's model, which overstates the saving."
              + " Set power.meter or power.model");
    }
  }

  private static void describeReach(RadioNetwork network, Notes notes) {
    List<String> unreachable = new ArrayList<>();
    List<String> weak = new ArrayList<>();
    BitSet all = Sets.of(network.cellOrder().all());
    for (int k = 0; k < network.pointCount(); k++) {
      int best = network.strongest(k, network.cellOrder().all(), all);
      if (best < 0 || Rates.usable(network.rateMbps(k, best, new int[] {best})) == 0) {
        unreachable.add(network.pointId(k));
      } else if (network.snr(k, best) < 0.1) {
        weak.add(network.pointId(k));
      }
    }
    notes.fact(
        "reach",
        Words.count(unreachable.size(), "unreachable point")
            + ", "
            + weak.size()
            + " more below -10 dB SNR");
    if (!unreachable.isEmpty()) {
      notes.warn(
          "no cell can reach these points, so their demand stays unmet: "
              + Words.some(unreachable));
    }
    if (!weak.isEmpty()) {
      notes.warn(
          "these points are almost unreachable, below -10 dB SNR, and can take up most of the"
              + " spectrum: "
              + Words.some(weak));
    }
  }
}
