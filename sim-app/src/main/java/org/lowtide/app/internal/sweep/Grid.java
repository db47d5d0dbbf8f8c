package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.SweepSettings;
import org.lowtide.config.internal.text.Json;

/**
 * A sweep's jobs: every combination of the varied values, each with every seed. Runs are numbered
 * with the first key changing slowest and the seed fastest.
 *
 * @param mode what each job does
 * @param seeds the seeds
 * @param keys the varied keys
 * @param values each key's values, as YAML
 * @param parts the parts of the network, each of which is a job of its own within a run
 */
public record Grid(
    String mode, List<Long> seeds, List<String> keys, List<List<String>> values, int parts) {
  static Grid of(SweepSettings settings) {
    return new Grid(
        settings.mode(),
        settings.seeds(),
        List.copyOf(settings.vary().keySet()),
        settings.vary().values().stream().map(Given::value).toList(),
        settings.parts().value());
  }

  static Grid from(JsonNode manifest) {

    return new Grid(
        Json.text(manifest, "mode"),
        Arrays.stream(Json.numbers(manifest, "seeds")).mapToObj(seed -> (long) seed).toList(),
        Json.texts(manifest, "keys"),
        Json.items(manifest, "values").stream().map(Grid::texts).toList(),
        Math.max(1, manifest.path("parts").asInt()));
  }

  private static List<String> texts(JsonNode list) {
    return StreamSupport.stream(list.spliterator(), false).map(JsonNode::asText).toList();
  }

  ObjectNode into(ObjectNode document) {
    if (parts > 1) {
      document.put("parts", parts);
    }
    return document
        .put("mode", mode)
        .putPOJO("seeds", seeds)
        .putPOJO("keys", keys)
        .putPOJO("values", values);
  }

  public int jobCount() {
    return values.stream().mapToInt(List::size).reduce(parts * seeds.size(), (a, b) -> a * b);
  }

  long seed(int run) {
    return seeds.get(run % seeds.size());
  }

  /** Returns a run's value of each varied key. */
  List<String> valuesOf(int run) {
    String[] chosen = new String[keys.size()];
    int rest = run / seeds.size();
    for (int i = keys.size() - 1; i >= 0; i--) {
      chosen[i] = values.get(i).get(rest % values.get(i).size());
      rest /= values.get(i).size();
    }
    return List.of(chosen);
  }

  /** Returns the first job of each combination of values. */
  int[] firstJobs() {
    return IntStream.range(0, jobCount() / parts / seeds.size())
        .map(i -> i * parts * seeds.size())
        .toArray();
  }
}
