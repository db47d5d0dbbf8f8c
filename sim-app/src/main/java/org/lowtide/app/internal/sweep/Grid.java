package org.lowtide.app.internal.sweep;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.SweepSettings;
import org.lowtide.config.internal.text.Json;

/**
 * A sweep's jobs: every combination of the varied values, each with every seed. Jobs are numbered
 * with the first key changing slowest and the seed fastest.
 *
 * @param mode what each job does
 * @param seeds the seeds
 * @param keys the varied keys
 * @param values each key's values, as YAML
 */
public record Grid(String mode, List<Long> seeds, List<String> keys, List<List<String>> values) {
  static Grid of(SweepSettings settings) {
    return new Grid(
        settings.mode(),
        settings.seeds(),
        List.copyOf(settings.vary().keySet()),
        settings.vary().values().stream().map(Given::value).toList());
  }

  static Grid from(Json manifest) {
    Function<Json, List<String>> texts = list -> list.items().stream().map(Json::text).toList();
    return new Grid(
        manifest.get("mode").text(),
        manifest.get("seeds").items().stream().map(seed -> (long) seed.number()).toList(),
        texts.apply(manifest.get("keys")),
        manifest.get("values").items().stream().map(texts).toList());
  }

  Json.Members into(Json.Members document) {
    return document.put("mode", mode).put("seeds", seeds).put("keys", keys).put("values", values);
  }

  public int jobCount() {
    return values.stream().mapToInt(List::size).reduce(seeds.size(), (a, b) -> a * b);
  }

  long seed(int job) {
    return seeds.get(job % seeds.size());
  }

  /** Returns the job's value of each varied key. */
  List<String> valuesOf(int job) {
    String[] chosen = new String[keys.size()];
    int rest = job / seeds.size();
    for (int i = keys.size() - 1; i >= 0; i--) {
      chosen[i] = values.get(i).get(rest % values.get(i).size());
      rest /= values.get(i).size();
    }
    return List.of(chosen);
  }

  /** Returns the first job of each combination of values. */
  int[] firstJobs() {
    return IntStream.range(0, jobCount() / seeds.size()).map(i -> i * seeds.size()).toArray();
  }
}
