package org.lowtide.app.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.report.Page;
import org.lowtide.app.internal.results.CalibrationFiles;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.importing.internal.calibration.Calibration;
import org.lowtide.importing.internal.calibration.Evaluation;
import org.lowtide.importing.internal.input.Measurements;
import org.lowtide.importing.internal.inputs.Inputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lowtide calibrate}. */
@Command(
    name = "calibrate",
    description =
        "Fits each radio's powers to its meter, and tests them on days that the fit did not see.")
final class CalibrateCommand extends Subcommand {
  /** Unless the simulation's start divides the data, about this share of its days is held out. */
  private static final double HELD_OUT = 0.3;

  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  private record Fitted(
      Calibration calibration, Measurements data, List<Path> inputs, List<String> warnings) {}

  @Override
  public Integer call() {
    Fitted fitted =
        config.read(
            err(),
            (loaded, notes) -> {
              Settings settings = Settings.read(loaded);
              if (settings.hardware().power().meter().isEmpty()) {
                throw new InputException(
                    config.file + ": calibrate needs a table of metered energy in power.meter");
              }
              Inputs inputs = new Inputs(settings, notes);
              Measurements data = inputs.counters.orElseThrow().data;
              return new Fitted(
                  inputs.calibrate(heldOutFrom(settings, inputs.timeline, data)).orElseThrow(),
                  data,
                  loaded.files(),
                  notes.warnings());
            });
    Calibration calibration = fitted.calibration;
    try (ResultFolder folder =
        new ResultFolder(
            output.folder(config.file), CalibrationFiles.NAMES, output.overwrite, fitted.inputs)) {
      Evaluation evaluation = new Evaluation(calibration);
      String until = fitted.data.time(calibration.untilMs);
      ObjectNode document =
          CalibrationFiles.write(folder, calibration, evaluation, until, fitted.warnings);
      folder.write(
          CalibrationFiles.REPORT,
          Page.render(
              "calibration.html", document.putPOJO("plots", evaluation.plots(fitted.data::time))));
      folder.commit();
      out()
          .println(
              "Fitted "
                  + Words.count(calibration.fits.size(), "radio")
                  + " to the readings before "
                  + until
                  + ".");
      out()
          .println(
              evaluation.rows == 0
                  ? "No later reading has counters, so the fit is untested."
                  : Words.format(
                      "Error on the %,d later readings: %.2f %%. The preset's is %.1f %%, or %.1f"
                          + " %% with one fitted scale.",
                      evaluation.rows,
                      100 * evaluation.errorRatio,
                      100 * evaluation.presetErrorRatio,
                      100 * evaluation.scaledPresetErrorRatio));
    }
    out()
        .println(
            "Results: "
                + output.folder(config.file)
                + "  (open "
                + output.folder(config.file).resolve(CalibrationFiles.REPORT)
                + ")");
    return 0;
  }

  private static long heldOutFrom(Settings settings, Timeline timeline, Measurements data) {
    if (settings.clock().hasStart() && timeline.epochMs(0) >= data.firstMs + Timeline.DAY_MS) {
      return timeline.epochMs(0);
    }
    long roughMs = data.endMs - (long) (HELD_OUT * (data.endMs - data.firstMs));
    long midnightMs =
        Instant.ofEpochMilli(roughMs + Timeline.DAY_MS / 2)
            .atZone(timeline.start().getZone())
            .truncatedTo(ChronoUnit.DAYS)
            .toInstant()
            .toEpochMilli();
    return midnightMs > data.firstMs && midnightMs < data.endMs ? midnightMs : roughMs;
  }
}
