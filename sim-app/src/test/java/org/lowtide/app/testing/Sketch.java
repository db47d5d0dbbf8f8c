package org.lowtide.app.testing;

import java.nio.file.Path;
import org.lowtide.core.internal.Decibels;

/**
 * Writes a tiny network whose figures can be worked out on paper. There is no fading, so in 10 MHz
 * an SINR of 2^n - 1 gives 10 n Mbit/s. An awake pico draws 19 W, and 19 W more at full load.
 */
public final class Sketch {
  private static final double NOISE_DBM = -95;
  private final Cli cli;
  private final StringBuilder levels = new StringBuilder("point,cell,rx_power_dbm\n");

  /** Takes the table of cells and the rows of point and demand, with ';' for a line's end. */
  public Sketch(Path folder, String cells, String points) {
    cli = new Cli(folder);
    cli.write("cells.csv", cells.replace(';', '\n'));
    cli.write("points.csv", "point,demand_mbps\n" + points.replace(';', '\n'));
  }

  /** Lets a point hear a cell at a plain ratio over the noise of 10 MHz. */
  public Sketch hears(String point, String cell, double snr) {
    levels
        .append(point)
        .append(',')
        .append(cell)
        .append(',')
        .append(NOISE_DBM + Decibels.of(snr))
        .append('\n');
    return this;
  }

  /** Writes an hour of constant, known demand in steps of 15 minutes, and any further keys. */
  public Cli with(String... keys) {
    cli.write("rx.csv", levels.toString());
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "radio: {fading: none}",
            "network: {cells: cells.csv, points: points.csv, rx_power: rx.csv}",
            "simulation: {duration: 1h, period: 15m, step: 15m}",
            "traffic: {profile: flat}",
            "estimator: {type: oracle}",
            String.join("\n", keys)));
    return cli;
  }
}
