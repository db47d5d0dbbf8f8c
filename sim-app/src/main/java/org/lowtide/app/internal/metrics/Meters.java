package org.lowtide.app.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tag;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.BitSet;
import java.util.List;

/** A run's latest readings in a Micrometer registry. */
final class Meters {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Readings readings;
  private final BitSet registered = new BitSet();

  /** What one scrape shows, so that its series all belong to the same step. */
  private double[] shown = new double[0];

  Meters(Readings readings) {
    this.readings = readings;
  }

  /** Returns Prometheus's text format. A series appears once it has had a value. */
  synchronized byte[] scrape() {
    shown = readings.values();
    for (int i = 0; i < shown.length; i++) {
      if (!registered.get(i) && !Double.isNaN(shown[i])) {
        registered.set(i);
        register(i);
      }
    }
    return registry.scrape(CONTENT_TYPE).getBytes(UTF_8);
  }

  private void register(int index) {
    Readings.TimeSeries series = readings.series.get(index);
    Metric metric = series.metric();
    List<Tag> tags =
        series.labels().entrySet().stream()
            .map(label -> Tag.of(label.getKey(), label.getValue()))
            .toList();
    if (metric.counter()) {
      FunctionCounter.builder(metric.name(), this, meters -> meters.shown[index])
          .description(metric.help())
          .tags(tags)
          .register(registry);
    } else {
      Gauge.builder(metric.name(), this, meters -> meters.shown[index])
          .description(metric.help())
          .tags(tags)
          .register(registry);
    }
  }
}
