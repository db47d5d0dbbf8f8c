package org.lowtide.importing.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.PowerModel;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.input.CellTables;

/** Gives cells the powers that a table of their own holds. */
public final class CellPowers {
  private CellPowers() {}

  public static RadioNetwork apply(TableSettings spec, RadioNetwork network, Notes notes) {
    List<Cell> cells = new ArrayList<>(network.cells());
    Map<Integer, double[]> powers = CellTables.powers(spec, network, notes);
    powers.forEach(
        (b, own) -> {
          Cell cell = cells.get(b).with(PowerModel.paper(own[0], own[1], own[2]));
          cells.set(b, own.length > 3 ? cell.withOverhead(own[3]) : cell);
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
}
