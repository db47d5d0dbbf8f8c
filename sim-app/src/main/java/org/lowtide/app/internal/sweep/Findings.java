package org.lowtide.app.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowtide.app.internal.results.Basis;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.results.Headline;
import org.lowtide.app.internal.results.Overload;
import org.lowtide.app.internal.results.ServiceGap;
import org.lowtide.app.internal.results.Standing;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;

/**
 * What a finished sweep says in words. It is worked out from the summary, so old ones have it too.
 */
public final class Findings {
  static final String WORST_UNMET = "worst_unmet_ratio";

  /** More sentences than this would bury the table, which holds every setting. */
  private static final int MOST_SENTENCES = 6;

  /** By the varied keys' values in words, each strategy's means. */
  private final Map<String, List<Standing>> settings = new LinkedHashMap<>();

  private final Set<String> bases = new LinkedHashSet<>();
  private final Set<String> unsettled = new LinkedHashSet<>();

  public Findings(JsonNode summary) {
    List<String> keys = Json.texts(summary, "keys");
    for (JsonNode group : Json.items(summary, "groups")) {
      ToDoubleFunction<Figure> means =
          figure -> Json.number(group.path("metrics").path(figure.key()), "mean");
      String name = Json.text(group, "strategy");
      settings
          .computeIfAbsent(describe(keys, Json.texts(group, "values")), first -> new ArrayList<>())
          .add(
              new Standing(
                  name,
                  means,
                  group.path(WORST_UNMET).asDouble(means.applyAsDouble(Figure.UNMET_RATIO))));
      if (group.path(Job.OK).asInt() > 0) {
        bases.add(Basis.in(group));
      }
      if (means.applyAsDouble(Figure.UNSETTLED_STEPS) > 0) {
        unsettled.add(name);
      }
    }
  }

  private static String describe(List<String> keys, List<String> values) {
    return IntStream.range(0, keys.size())
        .mapToObj(i -> keys.get(i) + " = " + values.get(i))
        .collect(Collectors.joining(", "));
  }

  /** Returns the headline of each of the first settings, and then the assumptions of those. */
  public List<String> headlines() {
    return Stream.of(each(all -> Headline.of(all).map(Headline::sentence), "With "), bases)
        .flatMap(lines -> lines.stream().limit(MOST_SENTENCES))
        .toList();
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    firstOf(
            each(all -> Overload.warnings(all).stream().findFirst(), "with "),
            "A baseline is also overloaded at ")
        .ifPresent(warnings::add);
    firstOf(each(ServiceGap::warning, "with "), "The service also differs at ")
        .ifPresent(warnings::add);
    if (!unsettled.isEmpty()) {
      warnings.add(
          "under "
              + String.join(", ", unsettled)
              + ", loads and interference found no fixed point in some steps, so those figures are"
              + " rough. unsettled_steps in runs.csv counts them");
    }
    return warnings;
  }

  /** Returns the first finding, with a count of the others. */
  private static Optional<String> firstOf(List<String> found, String also) {
    String more =
        found.size() > 1 ? ". " + also + Words.count(found.size() - 1, "more setting") : "";
    return found.stream().findFirst().map(first -> first + more);
  }

  /** Returns what there is to say of each setting, after its values. */
  private List<String> each(Function<List<Standing>, Optional<String>> finding, String with) {
    List<String> found = new ArrayList<>();
    settings.forEach(
        (values, all) -> {
          String where = values.isEmpty() ? "" : with + values + ", ";
          finding.apply(all).ifPresent(text -> found.add(where + text));
        });
    return found;
  }
}
