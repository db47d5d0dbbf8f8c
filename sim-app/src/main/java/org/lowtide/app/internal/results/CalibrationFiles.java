package org.lowtide.app.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Version;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.Mode;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.importing.internal.calibration.Calibration;
import org.lowtide.importing.internal.calibration.Evaluation;
import org.lowtide.importing.internal.calibration.Powers;

/** The files of {@code calibrate}. */
public final class CalibrationFiles {
  public static final String DOCUMENT = "calibration.json";
  public static final String REPORT = "calibration.html";
  static final String CELLS = "fitted_cells.csv";
  static final String RADIOS = "fitted_radios.csv";
  static final String CELL_HEADER =
      "cell,tier,sector,carrier,radio,max_power_w,fixed_share,sleep_power_w";
  static final String RADIO_HEADER =
      "radio,shared_power_w,sleep_power_w,wake_delay_s,switch_energy_j\n";
  public static final List<String> NAMES = List.of(CELLS, RADIOS, REPORT, DOCUMENT);

  private CalibrationFiles() {}

  /** Writes the tables and the document, and returns the document. */
  public static ObjectNode write(
      ResultFolder folder,
      Calibration calibration,
      Evaluation evaluation,
      String until,
      List<String> warnings) {
    RadioNetwork network = calibration.network;
    try (TextOutput cells = folder.open(CELLS);
        TextOutput radios = folder.open(RADIOS)) {
      boolean mutes = !network.modes().able(Mode.MUTED).isEmpty();
      cells.write(
          CELL_HEADER
              + (calibration.meter.bySite ? ",overhead_w" : "")
              + (mutes ? ",muting_fixed_power_ratio,muting_load_power_ratio\n" : "\n"));
      radios.write(RADIO_HEADER);
      for (int r = 0; r < network.radioCount(); r++) {
        Powers powers = calibration.fits.get(r).powers();
        Switching switching = network.radios().get(r).switching();
        radios.write(
            Csv.line(
                network.radioId(r),
                powers.sharedW(),
                powers.dormantW(),
                switching.wakeDelayMs() / 1000.0,
                switching.energyJ()));
        for (int i = 0; i < network.cellsOf(r).length; i++) {
          int b = network.cellsOf(r)[i];
          Cell cell = network.cells().get(b);
          double fullW = powers.cellW(i) + powers.loadW(i);
          List<Object> fields =
              new ArrayList<>(
                  List.of(
                      cell.id(),
                      cell.tier(),
                      cell.mount().sector(),
                      network.carrierId(cell.mount().carrier()),
                      network.radioId(r),
                      fullW,
                      Tally.share(powers.cellW(i), fullW),
                      0));
          if (calibration.meter.bySite) {
            fields.add(calibration.overheadW(b).orElse(Double.NaN));
          }
          if (mutes) {
            fields.add(calibration.mutedRatio(r).orElse(Double.NaN));
            fields.add(calibration.mutedLoadRatio(r).orElse(Double.NaN));
          }
          cells.write(Csv.line(fields));
        }
      }
    }
    ObjectNode document =
        Documents.versioned()
            .put("lowtide_version", Version.NUMBER)
            .put("held_out_error_ratio", evaluation.errorRatio)
            .put("preset_error_ratio", evaluation.presetErrorRatio)
            .put("scaled_preset_error_ratio", evaluation.scaledPresetErrorRatio)
            .put("held_out_from", until)
            .put("held_out_rows", evaluation.rows)
            .put("time_shift_s", calibration.shifts.usualMs() / 1000.0)
            .put("shifted_radios", calibration.shifts.shiftedRadios())
            .put("radios_with_repeated_energy", calibration.meter.repeated.cardinality())
            .putPOJO("warnings", warnings)
            .putPOJO("radios", evaluation.byRadio());
    folder.write(DOCUMENT, Json.pretty(document));
    return document;
  }
}
