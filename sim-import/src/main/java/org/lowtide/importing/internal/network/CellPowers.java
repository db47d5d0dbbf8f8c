package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lowtide.config.internal.settings.PowerSettings;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.CellTables;
import org.lowtide.importing.internal.input.Ids;

/** Gives cells the powers that a table of their own holds. */
public final class CellPowers {
  private CellPowers() {}

  public static RadioNetwork apply(
      TableSettings spec, RadioNetwork network, Set<String> elsewhere, Notes notes) {
    List<Cell> cells = new ArrayList<>(network.cells());
    Map<Integer, double[]> powers =
        CellTables.powers(spec, Ids.cells(network).besides(elsewhere), notes);
    powers.forEach(
        (b, own) -> {
          Cell cell = cells.get(b).with(PowerModel.paper(own[0], own[1], own[2]));
          Cell placed = Double.isNaN(own[3]) ? cell : cell.withOverhead(own[3]);
          cells.set(
              b,
              cell.muting()
                  .filter(any -> !Double.isNaN(own[4]))
                  .map(
                      muting ->
                          placed.with(
                              muting.withPowers(
                                  own[4], Double.isNaN(own[5]) ? muting.loadRatio() : own[5])))
                  .orElse(placed));
        });
    if (powers.size() < cells.size()) {
      notes.warn(
          spec.origin()
              .warning(
                  "it has no row for "
                      + Words.count(cells.size() - powers.size(), "cell")
                      + ", whose powers stay as they were"));
    }
    return network.withHardware(cells, network.radios());
  }

  /**
   * Lets the cells that mute in the counters do so in the network, as the preset says. On a radio
   * map, only the config can.
   */
  public static RadioNetwork mutingToo(
      BitSet seen, LoadedNetwork loaded, PowerSettings keys, Notes notes) {
    RadioNetwork network = loaded.network();
    BitSet unable = Sets.minus(seen, network.modes().able(Mode.MUTED));
    if (unable.isEmpty()) {
      return network;
    }
    boolean mapped = loaded.closedSectors().length == 0;
    notes.warn(
        "the counters show muting in "
            + Words.count(unable.cardinality(), "cell")
            + " that the config does not let mute, so "
            + (mapped
                ? "it is ignored"
                : "those cells get the defaults. Where muting is set to false, only as-operated"
                    + " mutes")
            + ". See tiers.NAME.muting");
    List<Cell> cells = new ArrayList<>(network.cells());
    unable.stream()
        .forEach(
            b ->
                cells.set(
                    b,
                    cells
                        .get(b)
                        .with(
                            PowerPreset.muting(keys, cells.get(b).power())
                                .withBar(loaded.mutingBarred().get(b)))));
    return mapped ? network : network.withHardware(cells, network.radios());
  }
}
