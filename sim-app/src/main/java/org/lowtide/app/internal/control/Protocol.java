package org.lowtide.app.internal.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.report.Comparison;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.internal.run.ControlledRun;
import org.lowtide.app.internal.scenario.Scenario;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Version;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Correction;
import org.lowtide.core.Strategy;
import org.lowtide.core.internal.network.RadioNetwork;

/** Answers each line of JSON with one line. A bad request gets an error, and changes nothing. */
public final class Protocol implements AutoCloseable {
  private static final int VERSION = 1;

  private final Config config;
  private final List<Supplier<Strategy>> plugins;
  private final int threads;
  private Scenario scenario;

  /** The overrides with which the present scenario was made. */
  private List<String> changes = List.of();

  private final long ownSeed;
  private @Nullable ControlledRun run;

  /** The scenario is the config's own, and is used again for as long as its seed is asked for. */
  public Protocol(Scenario scenario, List<Supplier<Strategy>> plugins, int threads) {
    config = scenario.config();
    ownSeed = scenario.settings().seed();
    this.scenario = scenario;
    this.plugins = plugins;
    this.threads = threads;
  }

  private static ObjectNode line() {
    return Json.object().put("protocol", VERSION);
  }

  /** Returns the line that comes before any request. */
  public String greeting() {
    return Json.line(
        line()
            .put("lowtide_version", Version.NUMBER)
            .put("seed", scenario.settings().seed())
            .put("promised", scenario.settings().operation().promise().isPresent())
            .putPOJO("network", Messages.network(scenario.network()))
            .putPOJO(
                "promise",
                scenario.settings().operation().promise().map(Messages::promise).orElse(null))
            .putPOJO("starts", Starts.of(scenario))
            .put(
                "same_for_every_seed",
                scenario.settings().network().measured().isPresent()
                    && scenario.settings().traffic().fluctuation() == 0));
  }

  /** Returns the answer to one line. */
  public String answer(String text) {
    try {
      if (text.isBlank()) {
        throw new InputException("the line is blank");
      }
      JsonNode request = Json.parse(text);
      if (request.hasNonNull("protocol") && Json.number(request, "protocol") != VERSION) {
        throw new InputException("this release speaks protocol " + VERSION + " only");
      }
      return Json.line(
          switch (request.path("op").asText()) {
            case "reset" ->
                reset(
                    known(
                        request,
                        "seed",
                        "traffic_seed",
                        "start",
                        "name",
                        "compare",
                        "out",
                        "overwrite"));
            case "step" -> step(known(request, "awake", "muted", "modes", "plan"));
            default -> throw new InputException("'op' must be 'reset' or 'step'");
          });
    } catch (IOException e) {
      return Json.line(
          line().put("error", "the line is not valid JSON, or holds more than one request"));
    } catch (InputException | IllegalArgumentException e) {
      return Json.line(
          line()
              .put(
                  "error",
                  String.valueOf(e.getMessage())
                      .replace("another --out", "another 'out'")
                      .replace("add --overwrite", "set 'overwrite' to true")));
    }
  }

  private static JsonNode known(JsonNode request, String... members) {
    for (String name : Json.names(request)) {
      if (!name.equals("op") && !name.equals("protocol") && !List.of(members).contains(name)) {
        throw new InputException(
            "unknown member " + Words.quote(name) + ". There are " + Words.some(List.of(members)));
      }
    }
    return request;
  }

  private ObjectNode reset(JsonNode request) {
    Optional<Path> out =
        request.hasNonNull("out")
            ? Optional.of(Path.of(Json.text(request, "out")))
            : Optional.empty();
    boolean compared =
        request.hasNonNull("compare") ? request.path("compare").booleanValue() : out.isPresent();
    List<String> wanted = changes(request);
    // An episode that is still running keeps its scenario, should this reset fail.
    Scenario next =
        wanted.equals(changes) && (run == null || run.isOver())
            ? scenario
            : new Scenario(config.with(wanted), plugins, new Notes());
    ControlledRun started =
        new ControlledRun(
            next.controlledBy(
                request.hasNonNull("name") ? Json.text(request, "name") : "controller", compared),
            out,
            request.path("overwrite").booleanValue(),
            List.of(),
            threads);
    close();
    scenario = next;
    changes = wanted;
    run = started;
    return line()
        .putPOJO("network", Messages.network(next.network()))
        .putPOJO("observation", Messages.observation(started.observe()));
  }

  /** Returns the keys of the config that a reset sets. */
  private List<String> changes(JsonNode request) {
    List<String> keys = new ArrayList<>();
    if (request.hasNonNull("seed") && Json.number(request, "seed") != ownSeed) {
      keys.add("seed=" + request.get("seed").decimalValue().stripTrailingZeros().toPlainString());
    }
    if (request.hasNonNull("traffic_seed")) {
      keys.add(
          "traffic.seed="
              + BigDecimal.valueOf(Json.number(request, "traffic_seed"))
                  .stripTrailingZeros()
                  .toPlainString());
    }
    if (request.hasNonNull("start")) {
      keys.add("simulation.start=" + Json.line(Json.text(request, "start")));
    }
    return keys;
  }

  private ObjectNode step(JsonNode request) {
    ControlledRun current = run;
    if (current == null) {
      throw new InputException("no episode has begun. Send 'reset' first");
    }
    if (Stream.of("awake", "modes", "plan").filter(request::hasNonNull).count() != 1) {
      throw new InputException("a step needs either 'awake' or 'plan', or else 'modes'");
    }
    if (request.hasNonNull("muted") && !request.hasNonNull("awake")) {
      throw new InputException("a plan lists its own muted cells, and so does 'modes'");
    }
    RadioNetwork network = scenario.network();
    BitSet muted =
        request.hasNonNull("muted")
            ? Messages.flags(request, "muted", network.cellCount())
            : new BitSet();
    List<Correction> corrections =
        request.hasNonNull("awake")
            ? current.act(Messages.flags(request, "awake", network.cellCount()), muted)
            : current.act(
                request.hasNonNull("plan")
                    ? Messages.plan(request.get("plan"), network)
                    : Messages.modes(request, network));
    ObjectNode answer =
        line()
            .putPOJO("figures", current.advance())
            .putPOJO(
                "corrections",
                corrections.stream()
                    .map(
                        each ->
                            Json.object()
                                .put("cell", network.cellId(each.cell()))
                                .put("awake", each.awake())
                                .put("rule", each.rule()))
                    .toList())
            .putPOJO("observation", Messages.observation(current.observe()))
            .put("over", current.isOver());
    if (current.isOver()) {
      Map<String, Object> results = new LinkedHashMap<>();
      current
          .totals()
          .all()
          .forEach(own -> results.put(own.name, Figure.all(current.totals(), own)));
      answer.putPOJO("results", results).put("table", Comparison.text(current.totals()));
    }
    return answer;
  }

  @Override
  public void close() {
    if (run != null) {
      run.close();
    }
  }
}
