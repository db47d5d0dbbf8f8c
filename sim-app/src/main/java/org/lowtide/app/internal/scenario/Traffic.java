package org.lowtide.app.internal.scenario;

import java.util.List;
import java.util.function.Supplier;
import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Limits;
import org.lowtide.app.internal.text.Notes;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.traffic.internal.source.FluctuatingTraffic;
import org.lowtide.traffic.internal.source.ScaledTraffic;

/** The config's traffic: generated or measured, with fluctuation, scaling and crowds. */
final class Traffic {
  /** Beyond this, a point's demand is a slip of unit, and would break the solver's arithmetic. */
  private static final double MOST_MBPS = 1e9;

  private final Supplier<TrafficSource> unscaled;
  private final double factor;
  private final List<ScaledTraffic.Crowd> crowds;
  private final Timeline timeline;
  private final double[] peakMbps;

  Traffic(
      Config config,
      TrafficSource base,
      int points,
      Timeline timeline,
      List<ScaledTraffic.Crowd> crowds,
      Notes notes) {
    this.crowds = crowds;
    this.timeline = timeline;
    Config keys = config.at("traffic");
    double spread = keys.at("fluctuation").number();
    double correlationSteps = (double) keys.at("fluctuation_time").millis() / timeline.stepMs();
    if (spread > 0 && correlationSteps > Limits.STEPS / 10.0) {
      throw keys.at("fluctuation_time").error(Limits.exceeded("steps", Limits.STEPS / 10));
    }
    long seed = config.at("seed").whole();
    unscaled =
        () -> spread == 0 ? base : new FluctuatingTraffic(base, spread, correlationSteps, seed);
    Config target = keys.at("peak_total_mbps");
    double busiest =
        target.isSet()
            ? Vectors.sum(ScaledTraffic.peakMbps(unscaled.get(), points, timeline.steps()))
            : 1;
    if (target.numberOr(0) > 0 && busiest < 1e-100) {
      throw target.error("there is no traffic in the simulated window to scale");
    }
    factor = target.numberOr(1) == 0 ? 0 : target.numberOr(1) / busiest;

    double[] totals = new double[timeline.steps()];
    TrafficSource source = open();
    peakMbps =
        ScaledTraffic.peakMbps(
            (step, demand) -> {
              source.fill(step, demand);
              totals[step] = Vectors.sum(demand);
            },
            points,
            timeline.steps());
    if (!(Vectors.sum(peakMbps) <= MOST_MBPS * 1.001)) {
      throw keys.error(
          Words.format(
              "it peaks at %.3g Mbit/s, past the limit of %.0e. Check traffic.unit, or set %s",
              Vectors.sum(peakMbps), MOST_MBPS, target.key()));
    }
    int peakStep = 0;
    for (int step = 0; step < totals.length; step++) {
      peakStep = totals[step] > totals[peakStep] ? step : peakStep;
    }
    notes.fact(
        "offered",
        Words.format(
            "%,.3f Gbit in the window; peak %,.3f Mbit/s at %s%s",
            Vectors.sum(totals) * timeline.stepMs() / 1e6,
            totals[peakStep],
            Words.time(timeline.at(peakStep * timeline.stepMs())),
            target.isSet() ? Words.format("; scaled by %.6g", factor) : ""));
  }

  /** Returns a source of its own to each caller, since a source is not thread-safe. */
  TrafficSource open() {
    return new ScaledTraffic(unscaled.get(), factor, crowds, timeline.stepMs());
  }

  /** Returns each point's demand in the busiest step. */
  double[] peakMbps() {
    return peakMbps.clone();
  }
}
