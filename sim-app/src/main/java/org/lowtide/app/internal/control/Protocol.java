package org.lowtide.app.internal.control;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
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
  private final long ownSeed;
  private Scenario scenario;
  private @Nullable ControlledRun run;

  /** The scenario is the config's own, and is used again for as long as its seed is asked for. */
  public Protocol(Scenario scenario, List<Supplier<Strategy>> plugins, int threads) {
    config = scenario.config();
    ownSeed = scenario.settings().seed();
    this.scenario = scenario;
    this.plugins = plugins;
    this.threads = threads;
  }

  private static Json.Members line() {
    return Json.object().put("protocol", VERSION);
  }

  /** Returns the line that comes before any request. */
  public String greeting() {
    return Json.line(
        line()
            .put("lowtide_version", Version.NUMBER)
            .put("seed", scenario.settings().seed())
            .put("network", Messages.network(scenario.network())));
  }

  /** Returns the answer to one line. */
  public String answer(String text) {
    try {
      Json request = Json.parse(text);
      if (!request.get("protocol").isNull() && request.get("protocol").number() != VERSION) {
        throw new InputException("this release speaks protocol " + VERSION + " only");
      }
      return Json.line(
          switch (String.valueOf(request.get("op").value())) {
            case "reset" -> reset(known(request, "seed", "name", "compare", "out"));
            case "step" -> step(known(request, "awake", "plan"));
            default -> throw new InputException("'op' must be 'reset' or 'step'");
          });
    } catch (IOException e) {
      return Json.line(line().put("error", "the line is not valid JSON"));
    } catch (InputException | IllegalArgumentException e) {
      return Json.line(line().put("error", e.getMessage()));
    }
  }

  private static Json known(Json request, String... members) {
    for (String name : request.names()) {
      if (!name.equals("op") && !name.equals("protocol") && !List.of(members).contains(name)) {
        throw new InputException(
            "unknown member " + Words.quote(name) + ". There are " + Words.some(List.of(members)));
      }
    }
    return request;
  }

  private Json.Members reset(Json request) {
    Optional<Path> out =
        request.get("out").isNull()
            ? Optional.empty()
            : Optional.of(Path.of(request.get("out").text()));
    boolean compared =
        request.get("compare").isNull()
            ? out.isPresent()
            : Objects.equals(request.get("compare").value(), true);
    double seed = request.get("seed").isNull() ? ownSeed : request.get("seed").number();
    // An episode that is still running keeps its scenario, should this reset fail.
    boolean reusable = seed == scenario.settings().seed() && (run == null || run.isOver());
    Scenario next =
        reusable
            ? scenario
            : new Scenario(
                config.with(List.of("seed=" + new BigDecimal(seed).toPlainString())),
                plugins,
                new Notes());
    ControlledRun started =
        new ControlledRun(
            next.controlledBy(
                request.get("name").isNull() ? "controller" : request.get("name").text(), compared),
            out,
            List.of(),
            threads);
    close();
    scenario = next;
    run = started;
    return line()
        .put("network", Messages.network(next.network()))
        .put("observation", Messages.observation(started.observe()));
  }

  private Json.Members step(Json request) {
    ControlledRun current = run;
    if (current == null) {
      throw new InputException("no episode has begun. Send 'reset' first");
    }
    if (request.get("awake").isNull() == request.get("plan").isNull()) {
      throw new InputException("a step needs either 'awake' or 'plan'");
    }
    RadioNetwork network = scenario.network();
    List<Correction> corrections =
        request.get("plan").isNull()
            ? current.act(Messages.awake(request.get("awake"), network.cellCount()))
            : current.act(Messages.plan(request.get("plan"), network));
    Json.Members answer =
        line()
            .put("figures", current.advance())
            .put(
                "corrections",
                corrections.stream()
                    .map(
                        each ->
                            Json.object()
                                .put("cell", network.cellId(each.cell()))
                                .put("awake", each.awake())
                                .put("rule", each.rule()))
                    .toList())
            .put("observation", Messages.observation(current.observe()))
            .put("over", current.isOver());
    if (current.isOver()) {
      Map<String, Object> results = new LinkedHashMap<>();
      current
          .totals()
          .all()
          .forEach(own -> results.put(own.name, Figure.all(current.totals(), own)));
      answer.put("results", results).put("table", Comparison.text(current.totals()));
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
