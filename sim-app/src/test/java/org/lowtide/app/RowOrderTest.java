package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.lowtide.app.testing.Cli;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/**
 * No order of rows breaks a tie, on networks that are full of ties: coarse signals, and capped
 * links.
 */
class RowOrderTest {
  private static final int CELLS = 6;
  private static final int POINTS = 9;
  private static final List<String> STRATEGIES =
      EnumSet.range(BuiltIn.SEARCH, BuiltIn.ALWAYS_ON).stream().map(BuiltIn::id).toList();

  private static String shuffled(StringBuilder table, Random random) {
    List<String> rows = new ArrayList<>(table.toString().lines().toList());
    Collections.shuffle(rows.subList(1, rows.size()), random);
    return String.join("\n", rows) + "\n";
  }

  /** Three sectors with two carriers on one radio. Half of the networks are overloaded. */
  private static Map<String, Outcome> simulate(long network, Random order) throws IOException {
    Random random = new Random(network);

    StringBuilder cells = new StringBuilder("cell,tier,sector,carrier\n");
    for (int b = 0; b < CELLS; b++) {
      cells.append("c" + b + ",macro,s" + b / 2 + (b % 2 == 0 ? ",A\n" : ",B\n"));
    }
    int mostMbps = random.nextBoolean() ? 8 : 60;
    StringBuilder points = new StringBuilder("point,demand_mbps\n");
    StringBuilder levels = new StringBuilder("point,cell,rx_power_dbm\n");
    for (int k = 0; k < POINTS; k++) {
      int mbps = 1 + random.nextInt(mostMbps);
      int[] dbm = random.ints(CELLS, 0, 4).map(level -> -50 - 20 * level).toArray();
      points.append("t" + k + "," + mbps + "\n");
      for (int b = 0; b < CELLS; b++) {
        levels.append("t" + k + ",c" + b + "," + dbm[b] + "\n");
      }
    }
    Cli cli = new Cli(Files.createDirectories(Path.of("target", "row-order")));
    cli.write("cells.csv", shuffled(cells, order));
    cli.write("points.csv", shuffled(points, order));
    cli.write("rx.csv", shuffled(levels, order));
    cli.write(
        "config.yaml",
        """
        network: {cells: cells.csv, points: points.csv, rx_power: rx.csv}
        carriers: {A: {frequency_mhz: 800}, B: {frequency_mhz: 2600, bandwidth_mhz: 20}}
        radio: {link: capped, fading: none}
        radio_groups: {unit: {shared_power_w: 90, sleep_power_w: 40}}
        power: {model: earth}
        simulation: {duration: 12h, period: 6h, step: 3h}
        traffic: {profile: earth}
        """);
    return Lowtide.of(cli.folder().resolve("config.yaml"))
        .withWarnings(text -> {})
        .set("strategies", STRATEGIES.toString())
        .simulate();
  }

  @Property(tries = 10, seed = "1", shrinking = ShrinkingMode.OFF)
  void shufflingTheRowsChangesNothing(@ForAll long seed) throws IOException {
    Random order = new Random(~seed);
    assertAlike(simulate(seed, order), simulate(seed, order));
  }

  private static void assertAlike(Map<String, Outcome> first, Map<String, Outcome> second) {
    for (String name : STRATEGIES) {
      for (String figure :
          List.of("energy_kwh", "unmet_gbit", "switches", "mean_throughput_mbps")) {
        assertThat(second.get(name).figure(figure))
            .as(name + " " + figure)
            .isCloseTo(first.get(name).figure(figure), within(1e-6));
      }
    }
  }
}
