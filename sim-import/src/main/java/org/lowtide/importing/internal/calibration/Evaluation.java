package org.lowtide.importing.internal.calibration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.RadioNetwork;

/** How well a calibration predicts the readings that it did not see, beside the preset. */
public final class Evaluation {
  /** More dots than this would only slow the report's chart. */
  private static final int MOST_DOTS = 3000;

  /** One factor settles in fewer rounds than a radio's several powers. */
  private static final int SCALE_ROUNDS = 20;

  public final double errorRatio;
  public final double presetErrorRatio;

  /** The preset's error, after one factor on all its powers has been fitted. */
  public final double scaledPresetErrorRatio;

  public final int rows;

  private final Calibration calibration;
  private final List<RadioReadings> heldOut;
  private final double presetScale;

  public Evaluation(Calibration calibration) {
    this.calibration = calibration;
    long[] shiftMs = calibration.shifts.byMeterMs();
    heldOut = meters().mapToObj(calibration::heldOut).toList();
    rows = heldOut.stream().mapToInt(own -> own.watts().length).sum();
    List<RadioReadings> seen =
        meters().mapToObj(r -> calibration.radios.training(r, shiftMs[r])).toList();
    presetScale =
        LeastAbsolute.fit(
            List.of(
                meters()
                    .mapToObj(r -> seen.get(r).predicted(preset(r, 1)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray()),
            seen.stream().flatMapToDouble(own -> Arrays.stream(own.watts())).toArray(),
            SCALE_ROUNDS)[0];
    errorRatio = error(this::fitted);
    presetErrorRatio = error(r -> preset(r, 1));
    scaledPresetErrorRatio = error(r -> preset(r, presetScale));
  }

  private IntStream meters() {
    return IntStream.range(0, calibration.radios.meters());
  }

  private String source(int radio, int power) {
    return Words.keyword(calibration.source(radio, power));
  }

  private double[] fitted(int meter) {
    return calibration.meterFits.get(meter).watts();
  }

  private double[] preset(int meter, double scale) {
    return Vectors.scaled(
        MeterFit.joined(calibration.radios.of(meter, calibration.presets::get)), scale);
  }

  private double error(IntFunction<double[]> powers) {
    return meters().mapToDouble(r -> heldOut.get(r).errorW(powers.apply(r))).sum()
        / heldOut.stream().mapToDouble(own -> Vectors.sum(own.watts())).sum();
  }

  /** Returns each radio's powers, where each came from, and its error. */
  public List<ObjectNode> byRadio() {
    RadioNetwork network = calibration.network;
    return IntStream.range(0, network.radioCount())
        .mapToObj(
            r -> {
              int meter = calibration.meter.meterOf(r);
              Powers powers = calibration.fits.get(r).powers();
              int[] cells = network.cellsOf(r);
              return Json.object()
                  .put("radio", network.radioId(r))
                  .put("time_shift_s", calibration.shifts.byMeterMs()[meter] / 1000.0)
                  .put("idle_power_w", powers.idleW())
                  .put("idle_power_is", source(r, Powers.IDLE))
                  .put("sleep_power_w", powers.dormantW())
                  .put("sleep_power_is", source(r, Powers.DORMANCY))
                  .put("muting_fixed_power_ratio", calibration.mutedRatio(r).orElse(Double.NaN))
                  .put("muting_load_power_ratio", calibration.mutedLoadRatio(r).orElse(Double.NaN))
                  .put(
                      "held_out_error_ratio",
                      heldOut.get(meter).errorW(fitted(meter))
                          / Vectors.sum(heldOut.get(meter).watts()))
                  .putPOJO(
                      "cells",
                      IntStream.range(0, cells.length)
                          .mapToObj(
                              i ->
                                  Json.object()
                                      .put("cell", network.cellId(cells[i]))
                                      .put("shutdown_saving_w", powers.cellW(i))
                                      .put(
                                          "shutdown_saving_is",
                                          cells.length > 1
                                              ? source(r, Powers.FIRST_CELL + i)
                                              : null)
                                      .put("load_power_w", powers.loadW(i))
                                      .put(
                                          "load_power_is",
                                          source(r, Powers.FIRST_CELL + cells.length + i)))
                          .toList());
            })
        .toList();
  }

  /**
   * Returns a radio's mean power over time, and a sample of single readings: metered, fitted and by
   * the scaled preset.
   */
  public ObjectNode plots(LongFunction<String> clock) {
    Map<Long, double[]> sums = new TreeMap<>();
    List<double[]> dots = new ArrayList<>();
    int count = 0;
    for (int r = 0; r < heldOut.size(); r++) {
      RadioReadings own = heldOut.get(r);
      double[] fitted = own.predicted(fitted(r));
      double[] preset = own.predicted(preset(r, presetScale));
      for (int i = 0; i < fitted.length; i++) {
        double[] row = {own.watts()[i], fitted[i], preset[i], 1};
        Vectors.add(sums.computeIfAbsent(own.timesMs()[i], time -> new double[4]), row, 1);
        if (count++ % (1 + rows / MOST_DOTS) == 0) {
          dots.add(row);
        }
      }
    }
    return Json.object()
        .putPOJO("times", sums.keySet().stream().map(clock::apply).toList())
        .putPOJO(
            "means", sums.values().stream().map(sum -> Vectors.scaled(sum, 1 / sum[3])).toList())
        .putPOJO("dots", dots);
  }
}
