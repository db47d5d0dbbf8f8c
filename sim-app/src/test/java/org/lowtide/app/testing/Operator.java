package org.lowtide.app.testing;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes an operator's counters and meter from known powers: six days by the hour, of two sectors.
 * Each has a coverage cell on a radio of its own, and two capacity cells that share one and sleep
 * at night, one earlier than the other.
 */
public final class Operator {
  public static final double[] CAPACITY_MBPS = {20, 40, 30};
  public static final double[] CELL_W = {0, 40, 55};
  public static final double[] LOAD_W = {200, 300, 260};
  public static final double LOW_W = 280;
  public static final double SHARED_W = 150;
  public static final double DORMANT_W = 70;
  private static final int HOURS = 144;

  private final Cli cli;
  private final StringBuilder counters =
      new StringBuilder("time,cell,demand_mbps,load,available,user_mbps\n");
  private final StringBuilder meter = new StringBuilder("time,radio,energy_wh\n");
  private double lastDayKwh;

  /**
   * The meter has 2 % of noise, a few wild readings, and is stamped {@code earlyHours} before the
   * counters.
   */
  public Operator(Path folder, int earlyHours) {
    cli = new Cli(folder);
    Random random = new Random(3);
    for (int hour = 0; hour < HOURS; hour++) {
      for (String sector : List.of("a", "b")) {
        hour(hour, sector, earlyHours, random);
      }
    }
    cli.write("counters.csv", counters.toString());
    cli.write("meter.csv", meter.toString());
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "network: {rates: measured, cells: cells.csv}",
            "traffic: {file: counters.csv}",
            "power: {meter: meter.csv}",
            "simulation: {period: 1h, step: 1h}",
            "estimator: {type: seasonal}"));
    cli.write(
        "cells.csv",
        "cell,sector,carrier,radio\n"
            + Stream.of("a", "b")
                .map(
                    sector ->
                        "X0,X,L800,X-low\nX1,X,L1800,X-high\nX2,X,L2600,X-high\n"
                            .replace("X", sector))
                .collect(Collectors.joining()));
  }

  private void hour(int hour, String sector, int earlyHours, Random random) {
    Instant time = Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour);
    double[] watts = {LOW_W, hour % 24 < 4 ? DORMANT_W : SHARED_W};
    for (int i = 0; i < 3; i++) {
      boolean awake = hour % 24 >= new int[] {0, 4, 7}[i];
      double load =
          awake
              ? (0.33 - 0.25 * Math.cos((hour - 3) * Math.PI / 12)) * (0.5 + random.nextDouble())
              : 0;
      watts[Math.min(1, i)] += awake ? CELL_W[i] + LOAD_W[i] * load : 0;
      counters.append(
          time
              + ","
              + sector
              + i
              + ","
              + (awake
                  ? load * CAPACITY_MBPS[i] + "," + load + ",1," + CAPACITY_MBPS[i] * (1 - load)
                  : ",,0,")
              + "\n");
    }
    for (int r = 0; r < 2; r++) {
      meter.append(
          time.minusSeconds(3600L * earlyHours)
              + ","
              + sector
              + (r == 0 ? "-low," : "-high,")
              + watts[r] * (hour % 50 == 9 ? 5 : 1 + 0.02 * random.nextGaussian())
              + "\n");
      lastDayKwh += hour >= HOURS - 24 ? watts[r] / 1000 : 0;
    }
  }

  public Cli cli() {
    return cli;
  }

  /** Returns the true energy of the last day. */
  public double lastDayKwh() {
    return lastDayKwh;
  }
}
