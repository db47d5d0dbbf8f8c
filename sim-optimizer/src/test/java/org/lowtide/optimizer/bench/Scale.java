package org.lowtide.optimizer.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.propagation.HexLayout;

/** Writes the large inputs of the benchmarks. */
final class Scale {
  private static final int[] CARRIERS_MHZ = {800, 1800, 2100, 2600};
  private static final double[] CAPACITIES_MBPS = {30, 70, 55, 80};

  private Scale() {}

  /**
   * Writes eight days of hourly counters, for sectors of four cells, and returns the config that
   * runs the last week.
   */
  static Path counters(Path folder, int cells) throws IOException {
    Files.createDirectories(folder);
    Random random = new Random(1);
    double[] peak = random.doubles(cells / 4, 0.2, 0.8).toArray();
    IntFunction<String> id = b -> "S" + b / 4 + "_" + CARRIERS_MHZ[b % 4];
    Files.write(
        folder.resolve("cells.csv"),
        Stream.concat(
                Stream.of("cell,site,sector,carrier,radio"),
                IntStream.range(0, cells)
                    .mapToObj(
                        b ->
                            String.join(
                                ",",
                                id.apply(b),
                                "site" + b / 12,
                                "S" + b / 4,
                                "L" + CARRIERS_MHZ[b % 4],
                                id.apply(b))))
            .toList());
    try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("counters.csv"))) {
      out.write("time,cell,demand_mbps,load\n");
      for (int hour = 0; hour < 8 * 24; hour++) {
        String time = Instant.parse("2026-01-05T00:00:00Z").plusSeconds(3600L * hour).toString();
        double shape = 0.12 + 0.88 * Math.pow(Math.sin(Math.PI * (hour - 4) / 24), 2);
        for (int b = 0; b < cells; b++) {
          long perMille =
              Math.round(1000 * peak[b / 4] * shape * (0.8 + 0.4 * random.nextDouble()));
          out.write(
              time
                  + ","
                  + id.apply(b)
                  + ","
                  + perMille * CAPACITIES_MBPS[b % 4] / 1000
                  + ","
                  + perMille / 1000.0
                  + "\n");
        }
      }
    }
    return Files.writeString(
        folder.resolve("week.yaml"),
        """
        assumptions: paper
        strategies: [sleep-only, recommended-shutdown, always-on]
        network: {rates: measured, cells: cells.csv, default_tier: macro}
        carriers: {L800: {always_awake: true}, L1800: {}, L2100: {}, L2600: {}}
        traffic: {file: counters.csv}
        power: {model: earth}
        simulation: {duration: 168h, period: 1h, step: 1h}
        """);
  }

  /**
   * Writes a hexagonal layout as tables, so that its shadowing is the same however many links are
   * kept. Returns the config of a day.
   */
  static Path mapped(Path folder, int rings, int points) throws IOException {
    Files.createDirectories(folder);
    HexLayout.Drop drop =
        new HexLayout(rings, 500, 4, points, new HexLayout.Hotspots(2, 50, 0.67)).drop(1);
    List<String> cells = new ArrayList<>(List.of("cell,tier,azimuth_deg,x_m,y_m"));
    drop.sectors()
        .forEach(
            own ->
                cells.add("c" + cells.size() + ",macro," + own.azimuthDeg() + place(own.site())));
    drop.picos().forEach(own -> cells.add("c" + cells.size() + ",pico," + place(own)));
    List<String> places = new ArrayList<>(List.of("point,x_m,y_m"));
    drop.points().forEach(own -> places.add("t" + places.size() + place(own)));
    Files.write(folder.resolve("cells.csv"), cells);
    Files.write(folder.resolve("points.csv"), places);
    return Files.writeString(
        folder.resolve("day.yaml"),
        """
        assumptions: paper
        strategies: [sleep-only]
        radio: {interference: load}
        network: {cells: cells.csv, points: points.csv}
        tiers: {macro: {tilt_deg: 15}}
        simulation: {start: 2026-01-05T00:00:00Z, duration: 24h, period: 1h, step: 15m}
        traffic: {mix: {earth: 0.4, residential: 0.35, office: 0.25}, hotspot_radius_m: 150, fluctuation: 0.15, peak_total_mbps: %d}
        """
            .formatted(points * 9 / 10));
  }

  private static String place(Position own) {
    return "," + own.xM() + "," + own.yM();
  }
}
