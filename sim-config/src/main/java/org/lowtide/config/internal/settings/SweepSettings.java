package org.lowtide.config.internal.settings;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/**
 * A sweep's keys. They are read apart from the rest, which may only be valid once it is varied.
 *
 * @param mode what each job does
 * @param seeds the seeds
 * @param vary the values of each varied key, as YAML
 * @param parts how many parts of the network each run is cut into
 */
public record SweepSettings(
    String mode, List<Long> seeds, Map<String, Given<List<String>>> vary, Given<Integer> parts) {
  public static SweepSettings read(Config config) {
    Config sweep = config.at("sweep");
    Config seedKey = sweep.at("seeds");
    int parts = parts(config);
    long first = config.at("seed").whole();
    List<Long> seeds =
        seedKey.isList()
            ? seedKey.items().stream().map(Config::whole).toList()
            : LongStream.range(first, first + (parts > 1 && !seedKey.isSet() ? 1 : seedKey.whole()))
                .boxed()
                .toList();
    requireDistinct(seedKey, seeds);
    double jobs = (double) parts * seeds.size();
    Map<String, Given<List<String>>> vary = new LinkedHashMap<>();
    for (String key : sweep.at("vary").names()) {
      Config list = sweep.at("vary").child(key);
      if (!list.isSet()) {
        continue;
      }
      if (key.equals("seed") || key.startsWith("sweep")) {
        throw list.error("cannot be varied. Seeds go in sweep.seeds");
      }
      List<String> own = list.items().stream().map(ConfigWriter::inline).toList();
      requireDistinct(list, own);
      vary.put(key, new Given<>(own, list.origin()));
      jobs *= own.size();
    }
    if (jobs > Limits.SWEEP_JOBS) {
      throw sweep.error(Limits.exceeded("jobs", Limits.SWEEP_JOBS));
    }
    return new SweepSettings(
        mode(config),
        seeds,
        Collections.unmodifiableMap(vary),
        new Given<>(parts, sweep.at("parts").origin()));
  }

  private static int parts(Config config) {
    Config key = config.at("sweep.parts");
    if (key.isSet()
        && !(config.at("network.rates").is("measured")
            && config.at("network.cells").isSet()
            && mode(config).equals("run")
            && !config.at("network.part").isSet())) {
      throw key.error(
          "needs network.rates: measured, a table in network.cells and sweep.mode: run, and sets"
              + " network.part itself");
    }
    return key.ifSet(Config::count).orElse(1);
  }

  /** Returns what a job with this config does. */
  public static String mode(Config config) {
    return config.at("sweep.mode").text();
  }

  /** Returns the strategies that a job with this config reports on, even if it fails. */
  public static List<String> strategies(Config config) {
    // A stored config of version 1 spells out its default, which no measured rates can run.
    boolean usual =
        !config.at("strategies").isSet()
            || config
                .at("strategies")
                .texts()
                .equals(List.of(BuiltIn.SEARCH.id(), BuiltIn.REUSE1.id()));
    return config.at("network.rates").is("measured") && usual
        ? List.of(BuiltIn.SLEEP_ONLY.id(), BuiltIn.AS_OPERATED.id(), BuiltIn.ALWAYS_ON.id())
        : config.at("strategies").texts();
  }

  private static void requireDistinct(Config place, List<?> items) {
    if (items.isEmpty() || new HashSet<>(items).size() < items.size()) {
      throw place.error("needs at least one value, and no value twice");
    }
  }
}
