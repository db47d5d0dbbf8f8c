package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lowtide.config.internal.settings.CarrierSettings;
import org.lowtide.config.internal.settings.HardwareSettings;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.TierSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.PlaceTable;
import org.lowtide.optimizer.internal.pricing.PatternRates;

/** Says what network was built, and warns of what looks wrong in it. */
final class NetworkNotes {
  private static final Pattern BAND =
      Pattern.compile("(?iu).*(band|carrier|fr[eé]q|arfcn|[mg]hz|channel|layer).*");
  private static final Pattern AZIMUTH =
      Pattern.compile("(?iu)(.*(az[iy]m|bearing|orient|direct|heading|richtung).*|azi?|dir)");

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
      if (best < 0 || PatternRates.usable(network.rateMbps(k, best, new int[] {best})) == 0) {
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

  /** Cells that draw nothing when idle leave that to their radios, which then must be known. */
  static void refuseMissingRadios(PlaceTable table, RadioNetwork network) {
    if (network.radioCount() == 0
        && network.cells().stream().allMatch(cell -> cell.power().fixedW() == 0)
        && table.table.unusedColumns().stream()
            .anyMatch(name -> Label.RADIO.role.rank(name) >= 0)) {
      table.table.doubt(
          "its cells draw nothing when idle, and the radios that they name have no powers. Give"
              + " those in network.radios");
    }
  }

  /**
   * With {@code levelsGiven}, azimuths do not matter, and only a column of bands is cause for
   * doubt.
   */
  static void refuseJamming(
      PlaceTable table, List<Sectors.Member> cells, RadioNetwork network, boolean levelsGiven) {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (int b = 0; b < cells.size(); b++) {
      Sectors.Member cell = cells.get(b);
      Double azimuth = cell.place().values().get(Quantity.AZIMUTH_DEG);
      if (cell.position() != null) {
        alike
            .computeIfAbsent(
                cell.position()
                    + " "
                    + network.carrier(b)
                    + " "
                    + (azimuth == null ? "" : Math.floorMod(Math.round(azimuth), 360)),
                key -> new ArrayList<>())
            .add(cell.place().id());
      }
    }
    List<List<String>> jammed = alike.values().stream().filter(ids -> ids.size() > 1).toList();
    List<String> bands =
        table.table.unusedColumns().stream().filter(BAND.asMatchPredicate()).toList();
    List<String> azimuths =
        table.table.unusedColumns().stream().filter(AZIMUTH.asMatchPredicate()).toList();
    if (jammed.isEmpty() || (levelsGiven && bands.isEmpty())) {
      return;
    }
    String fault =
        Words.count(jammed.stream().mapToInt(List::size).sum(), "cell")
            + " jam each other, such as "
            + Words.some(jammed.get(0))
            + ": they stand at one position, on one carrier, with the same azimuth or none. Real"
            + " sites differ in carrier or azimuth, so the results would be wrong"
            + (bands.isEmpty()
                ? ""
                : ". "
                    + Words.some(bands)
                    + " may hold the band: name the column with "
                    + table.table.key("columns.carrier"))
            + (azimuths.isEmpty()
                ? ""
                : ". "
                    + Words.some(azimuths)
                    + " may hold the azimuth: name the column with "
                    + table.table.key("columns.azimuth_deg"))
            + (bands.isEmpty() && azimuths.isEmpty()
                ? ". Give each a carrier or an azimuth_deg"
                : "");
    // Bands that the table holds are never merged unasked.
    if (!bands.isEmpty() && !table.table.isNamed(Label.CARRIER.role)) {
      throw table.table.error(fault);
    }
    table.table.doubt(fault);
  }
}
