package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lowtide.config.internal.settings.HardwareSettings;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.RadioSpec;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.Transition;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.Radio;
import org.lowtide.importing.internal.input.Ids;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.RadioTable;

/**
 * Gives cells their radios: the one that their row names, else one of their sector's by the
 * config's groups.
 */
final class SharedRadios {
  private final Settings settings;
  private final Geography geography;
  private final CarrierChoice carriers;
  private final Map<String, RadioSpec> table;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Radio> radios = new ArrayList<>();
  private final Set<String> groupsUsed = new HashSet<>();

  SharedRadios(Settings settings, Geography geography, CarrierChoice carriers, Notes notes) {
    this.settings = settings;
    this.geography = geography;
    this.carriers = carriers;
    table = settings.network().radios().map(spec -> RadioTable.read(spec, notes)).orElse(Map.of());
    if (!table.isEmpty()
        && geography.cells().stream().noneMatch(cell -> cell.labels().containsKey(Label.RADIO))) {
      throw settings
          .network()
          .radios()
          .orElseThrow()
          .origin()
          .error(
              "the table of cells has no column of radios. Name it with"
                  + " network.cells.columns.radio");
    }
  }

  /**
   * Returns the number of a cell's radio, or -1. Radios are numbered as they are first asked for.
   */
  int of(Hardware cell, String sector) {
    String id = cell.place().labels().get(Label.RADIO);
    if (id != null) {
      RadioSpec spec =
          table.isEmpty() && settings.usesCounters()
              ? new RadioSpec(0, Optional.empty(), Transition.UNSTATED)
              : table.get(id);
      if (spec == null) {
        throw geography.error(
            cell.place(),
            table.isEmpty()
                ? "the radio "
                    + Words.quote(id)
                    + " has no powers. Give a table of them in network.radios"
                : new Ids("radio", List.copyOf(table.keySet())).unknown(id)
                    + ". Add it to network.radios, or leave the field empty");
      }
      return number("table " + id, id, spec);
    }
    List<HardwareSettings.RadioGroup> groups =
        settings.hardware().radioGroups().stream().filter(group -> holds(group, cell)).toList();
    if (groups.isEmpty()) {
      return -1;
    }
    HardwareSettings.RadioGroup group = groups.get(0);
    if (groups.size() > 1) {
      throw groups
          .get(1)
          .origin()
          .error(
              "the cell "
                  + Words.quote(cell.place().id())
                  + " is in the group "
                  + Words.quote(group.name())
                  + " too, and can have one radio only");
    }
    if (group.spec().sleepPowerW().orElse(0.0) > group.spec().sharedPowerW()) {
      throw group.origin().error("the radio would draw more dormant than awake");
    }
    groupsUsed.add(group.name());
    return number(
        "group " + group.name() + " " + sector, sector + "-" + group.name(), group.spec());
  }

  private boolean holds(HardwareSettings.RadioGroup group, Hardware cell) {
    return (group.carriers().isEmpty()
            || group.carriers().stream().map(carriers::named).toList().contains(cell.carrier()))
        && (group.tiers().isEmpty()
            ? cell.tier().like().equals("macro")
            : group.tiers().stream().anyMatch(cell.tier().name()::equalsIgnoreCase));
  }

  private int number(String key, String id, RadioSpec spec) {
    return numbers.computeIfAbsent(
        key,
        unseen -> {
          PowerSettings power = settings.hardware().power();
          Optional<PowerPreset> preset = PowerPreset.of(power);
          double sharedW = spec.sharedPowerW();
          radios.add(
              new Radio(
                  id,
                  new PowerModel(
                      sharedW,
                      0,
                      spec.sleepPowerW().orElseGet(() -> Hardware.dormantW(power, sharedW))),
                  spec.transition()
                      .or(power.radioTransition())
                      .or(preset.map(own -> own.transition(sharedW)).orElse(Transition.UNSTATED))
                      .or(power.assumedRadioTransition())
                      .switching(0, 0, false)));
          return radios.size() - 1;
        });
  }

  /** Returns the radios that have a cell, and warns of the others. */
  List<Radio> inUse(Notes notes) {
    List<String> spare =
        table.keySet().stream().filter(id -> !numbers.containsKey("table " + id)).toList();
    if (!spare.isEmpty()) {
      notes.warn("no cell names these radios, so they are left out: " + Words.some(spare));
    }
    settings.hardware().radioGroups().stream()
        .filter(group -> !groupsUsed.contains(group.name()))
        .forEach(
            group ->
                notes.warn(
                    group
                        .origin()
                        .warning(
                            "no cell without a radio has these carriers and tiers, so the group"
                                + " does nothing")));
    return radios;
  }
}
