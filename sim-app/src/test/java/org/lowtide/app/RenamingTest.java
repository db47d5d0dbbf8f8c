package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.lowtide.app.testing.Cli;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** No name breaks a tie, on networks that are full of ties: coarse signals, and capped links. */
class RenamingTest {
  private static final int CELLS = 6;
  private static final int POINTS = 9;
  private static final List<String> STRATEGIES =
      EnumSet.range(BuiltIn.SEARCH, BuiltIn.ALWAYS_ON).stream().map(BuiltIn::id).toList();

  private static List<String> names(String prefix, int count, Random random) {
    List<String> names =
        new ArrayList<>(IntStream.range(0, count).mapToObj(i -> prefix + i).toList());
    Collections.shuffle(names, random);
    return names;
  }

  /**
   * Three sectors with two carriers on one radio. Half of the networks are overloaded. Every other
   * point stands as twins, with these parts of its demand.
   */
  private static Map<String, Outcome> simulate(long network, Random naming, double... parts)
      throws IOException {
    Random random = new Random(network);
    List<String> cell = names("c", CELLS, naming);
    Iterator<String> point = names("t", POINTS * parts.length, naming).iterator();
    List<String> sector = names("s", CELLS / 2, naming);
    StringBuilder cells = new StringBuilder("cell,tier,sector,carrier\n");
    for (int b = 0; b < CELLS; b++) {
      cells.append(cell.get(b) + ",macro," + sector.get(b / 2) + (b % 2 == 0 ? ",A\n" : ",B\n"));
    }
    int mostMbps = random.nextBoolean() ? 8 : 60;
    StringBuilder points = new StringBuilder("point,demand_mbps\n");
    StringBuilder levels = new StringBuilder("point,cell,rx_power_dbm\n");
    for (int k = 0; k < POINTS; k++) {
      int mbps = 1 + random.nextInt(mostMbps);
      int[] dbm = random.ints(CELLS, 0, 4).map(level -> -50 - 20 * level).toArray();
      for (double part : k % 2 == 0 ? parts : new double[] {1}) {
        String twin = point.next();
        points.append(twin + "," + part * mbps + "\n");
        for (int b = 0; b < CELLS; b++) {
          levels.append(twin + "," + cell.get(b) + "," + dbm[b] + "\n");
        }
      }
    }
    Cli cli = new Cli(Files.createDirectories(Path.of("target", "renaming")));
    cli.write("cells.csv", cells.toString());
    cli.write("points.csv", points.toString());
    cli.write("rx.csv", levels.toString());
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
  void renamingCellsSectorsAndPointsChangesNothing(@ForAll long seed) throws IOException {
    Random naming = new Random(~seed);
    assertAlike(simulate(seed, naming, 1), simulate(seed, naming, 1));
  }

  @Property(tries = 6, seed = "2", shrinking = ShrinkingMode.OFF)
  void norDoesSplittingPointsIntoTwins(@ForAll long seed) throws IOException {
    Random naming = new Random(~seed);
    assertAlike(simulate(seed, naming, 1), simulate(seed, naming, 0.125, 0.25, 0.625));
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
