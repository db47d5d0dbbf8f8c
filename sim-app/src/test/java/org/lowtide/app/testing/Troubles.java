package org.lowtide.app.testing;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * Writes six days of an operator's counters and meter from known powers, with all that goes wrong
 * in real ones: uneven splits, sleep for parts of rows, power cuts, lost reports and noise. Each of
 * four sectors has a coverage cell and a capacity cell, on radios of their own.
 */
public final class Troubles {
  public static final int SECTORS = 4;
  private static final int HOURS = 144;
  private static final int FIRST = HOURS - 24;

  /** One sector's truth. The arrays of two go by cell, and the others by hour. */
  private record Sector(
      double[] capacityMbps,
      double[] idleW,
      double[] loadW,
      double sleepW,
      double[] mbps,
      double[] share,
      double[] awake,
      BitSet cut) {
    /**
     * Returns the watts of one cell in an hour, for this share of which the capacity cell is awake.
     */
    double watts(int cell, int hour, double awakeShare) {
      if (cell == 1 && cut.get(hour)) {
        return 0;
      }
      double base = cell == 0 ? idleW[0] : sleepW + awakeShare * (idleW[1] - sleepW);
      return base + loadW[cell] * carried(cell, hour, awakeShare) / capacityMbps[cell];
    }

    double carried(int cell, int hour, double awakeShare) {
      double high = cut.get(hour) ? 0 : awakeShare * share[hour] * mbps[hour];
      return cell == 1 ? high : mbps[hour] - high;
    }
  }

  private final List<Sector> sectors = new ArrayList<>();
  private final Cli cli;

  /** {@code names} turns each id into the one that the files have. */
  public Troubles(Path folder, long seed, UnaryOperator<String> names) {
    Random random = new Random(seed);
    cli = new Cli(folder);
    boolean countsSleep = random.nextBoolean();
    StringBuilder cells = new StringBuilder("cell,sector,carrier\n");
    StringBuilder counters =
        new StringBuilder(
            "time,cell,demand_mbps,load,available,"
                + (countsSleep ? "pmCellSleepTime" : "other")
                + "\n");
    StringBuilder meter = new StringBuilder("time,cell,energy_wh\n");
    for (int k = 0; k < SECTORS; k++) {
      Sector own = sector(random);
      sectors.add(own);
      BitSet lost =
          Sets.where(HOURS, hour -> hour > 0 && hour < HOURS - 1 && random.nextInt(50) == 0);
      for (int cell = 0; cell < 2; cell++) {
        String id = names.apply("c" + k + cell);
        cells.append(id + "," + names.apply("s" + k) + "," + names.apply("f" + cell) + "\n");
        for (int hour = 0; hour < HOURS; hour++) {
          String start =
              Instant.parse("2026-03-02T00:00:00Z").plusSeconds(3600L * hour) + "," + id + ",";
          counters.append(
              start + (lost.get(hour) ? ",,," : row(own, cell, hour, countsSleep)) + "\n");
          meter.append(
              start
                  + own.watts(cell, hour, own.awake[hour]) * (1 + 0.02 * random.nextGaussian())
                  + "\n");
        }
      }
    }
    cli.write("cells.csv", cells.toString());
    cli.write("counters.csv", counters.toString());
    cli.write("meter.csv", meter.toString());
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "network: {rates: measured, cells: cells.csv}",
            "carriers: {"
                + names.apply("f0")
                + ": {frequency_mhz: 800, always_awake: true}, "
                + names.apply("f1")
                + ": {frequency_mhz: 1800}}",
            "traffic: {file: counters.csv}",
            "power: {meter: meter.csv}",
            "operation: {max_load: 0.7}",
            "simulation: {period: 1h, step: 1h}",
            "estimator: {type: seasonal}",
            "strategies: [sleep-only, recommended-shutdown, hindsight, as-operated, always-on]"));
  }

  private static Sector sector(Random random) {
    double[] capacityMbps = {random.nextDouble(20, 30), random.nextDouble(30, 50)};
    double[] idleW = {random.nextDouble(200, 350), random.nextDouble(200, 450)};
    double peakMbps = random.nextDouble(12, 24);
    double usualShare = random.nextDouble(0.4, 0.8);
    int sleepHours = random.nextInt(3) * 3;
    BitSet cut = new BitSet();
    int cutHour = random.nextInt(2 * HOURS);
    cut.set(cutHour, cutHour + 3);
    return new Sector(
        capacityMbps,
        idleW,
        new double[] {random.nextDouble(120, 300), random.nextDouble(120, 300)},
        idleW[1] * random.nextDouble(0.2, 0.7),
        Vectors.of(
            HOURS,
            hour ->
                peakMbps
                    * (0.55 - 0.4 * Math.cos((hour - 3) * Math.PI / 12))
                    * random.nextDouble(0.9, 1.1)),
        Vectors.of(HOURS, hour -> usualShare + random.nextDouble(-0.1, 0.1)),
        Vectors.of(
            HOURS,
            hour -> hour % 24 < sleepHours ? random.nextInt(3) * random.nextInt(2) / 4.0 : 1),
        cut);
  }

  private static String row(Sector own, int cell, int hour, boolean countsSleep) {
    double awake = cell == 0 ? 1 : own.awake[hour];
    double mbps = own.carried(cell, hour, own.awake[hour]);
    if (cell == 1 && own.cut.get(hour)) {
      return "0,0,0,0";
    }
    return (awake == 0 ? "," : mbps + "," + mbps / own.capacityMbps[cell])
        + ","
        + (countsSleep || awake == 0 ? 1 : awake)
        + ","
        + 3600 * (1 - awake);
  }

  public Cli cli() {
    return cli;
  }

  /**
   * Returns what a schedule truly saves against today's. It takes a sector and an hour of the last
   * day, and gives its capacity cell's share awake.
   */
  public double trueSaving(ToDoubleBiFunction<Integer, Integer> awake) {
    double today = 0;
    double then = 0;
    for (int k = 0; k < SECTORS; k++) {
      Sector own = sectors.get(k);
      for (int hour = FIRST; hour < HOURS; hour++) {
        for (int cell = 0; cell < 2; cell++) {
          today += own.watts(cell, hour, own.awake[hour]);
          then += own.watts(cell, hour, awake.applyAsDouble(k, hour - FIRST));
        }
      }
    }
    return 1 - then / today;
  }
}
