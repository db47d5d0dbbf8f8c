package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.config.internal.text.Json;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/** Listing another strategy changes no other strategy's figures, on seeded random site lists. */
class StrategyListTest {
  private static final List<String> NAMES =
      EnumSet.complementOf(EnumSet.of(BuiltIn.AS_OPERATED, BuiltIn.HINDSIGHT)).stream()
          .map(BuiltIn::id)
          .toList();

  @TempDir Path folder;

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Cli draw(Random random, String assumptions) {
    Cli cli = new Cli(folder);
    StringBuilder cells =
        new StringBuilder(
            "cell,tier,x_m,y_m,Site,Sector,"
                + pick(random, "Band", "carrier")
                + ",Frequency (MHz),Bandwidth (MHz)\n");
    for (int site = 0; site < 2; site++) {
      String place = ",macro," + (400 * site + random.nextInt(100)) + ",0,s" + site + ",1,";
      cells.append("low" + site + place + "L800,816,5\nhigh" + site + place + "L2600,2655,20\n");
    }
    cli.write(
        "cells.csv", cells + "small,pico,200," + random.nextInt(200) + ",p,1,L2600,2655,20\n");
    cli.write(
        "points.csv",
        IntStream.range(0, 6)
            .mapToObj(k -> k + "," + random.nextInt(500) + "," + random.nextInt(200) + "\n")
            .collect(Collectors.joining("", "point,x_m,y_m\n", "")));
    cli.write(
        "config.yaml",
        String.join(
            "\n",
            "assumptions: " + assumptions,
            "seed: " + random.nextInt(1000),
            "network: {cells: {path: cells.csv"
                + pick(random, "", ", columns: {carrier: Frequency (MHz)}")
                + "}, points: points.csv}",
            "radio: {fading: none}",
            "optimizer: {effort: 0.2}",
            "simulation: {duration: 6h, period: 3h, step: 3h}",
            "traffic: {fluctuation: 0.3, peak_total_mbps: " + (5 + random.nextInt(30)) + "}",
            pick(
                random,
                "",
                "radio_groups: {r: {shared_power_w: 100}}",
                "tiers: {macro: {muting: true}}")));
    return cli;
  }

  /** Returns a strategy's figures, but for those that compare it with a baseline. */
  private static JsonNode own(JsonNode all, String name) {
    ObjectNode figures = all.get(name).deepCopy();
    return figures.without(
        Json.names(figures).stream().filter(key -> key.startsWith("saving_")).toList());
  }

  @ParameterizedTest
  @CsvSource({"1, field", "2, paper", "3, field", "4, paper"})
  void aStrategyHasTheSameFiguresAloneAndAmongAllOthers(long seed, String assumptions) {
    Random random = new Random(7919 * seed);
    Cli cli = draw(random, assumptions);
    List<String> shuffled = new ArrayList<>(NAMES);
    Collections.shuffle(shuffled, random);
    JsonNode together = cli.run("all", "strategies=" + shuffled);
    for (String name : NAMES) {
      assertThat(own(cli.run(name, "strategies=" + name), name))
          .as(name)
          .isEqualTo(own(together, name));
    }
  }
}
