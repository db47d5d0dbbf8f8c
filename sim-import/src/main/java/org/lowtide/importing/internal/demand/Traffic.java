package org.lowtide.importing.internal.demand;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.settings.Settings;
import org.lowtide.config.internal.settings.TrafficSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.TrafficSource;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.Order;
import org.lowtide.importing.internal.network.LoadedNetwork;
import org.lowtide.traffic.internal.source.FluctuatingTraffic;
import org.lowtide.traffic.internal.source.ScaledTraffic;

/** The config's traffic: generated or measured, with fluctuation, scaling and crowds. */
public final class Traffic {
  /** Beyond this, a point's demand is a slip of unit, and would break the solver's arithmetic. */
  private static final double MOST_MBPS = 1e9;

  private final Supplier<TrafficSource> unscaled;
  private final double factor;
  private final List<ScaledTraffic.Crowd> crowds;
  private final Timeline timeline;
  private final double[] peakMbps;

  public Traffic(
      Settings settings,
      TrafficSource base,
      LoadedNetwork loaded,
      Timeline timeline,
      List<ScaledTraffic.Crowd> crowds,
      Notes notes) {
    Order order = loaded.drawOrder();
    this.crowds = crowds;
    int points = order.all().length;
    this.timeline = timeline;
    TrafficSettings keys = settings.traffic();
    double spread = keys.fluctuation();
    double correlationSteps = (double) keys.fluctuationMs().value() / timeline.stepMs();
    if (spread > 0 && correlationSteps > Limits.STEPS / 10.0) {
      throw keys.fluctuationMs().error(Limits.exceeded("steps", Limits.STEPS / 10));
    }
    long seed = settings.trafficSeed();
    unscaled =
        () ->
            spread == 0
                ? base
                : new FluctuatingTraffic(base, order, spread, correlationSteps, seed);
    Optional<Given<Double>> peak = keys.peakMbps(loaded.network().cellCount());
    factor = peak.map(target -> factorFor(target, unscaled.get(), order, timeline)).orElse(1.0);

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
      throw keys.origin()
          .error(
              Words.format(
                  "it peaks at %.3g Mbit/s, past the limit of %.0e. Check traffic.unit, or set"
                      + " traffic.peak_total_mbps",
                  Vectors.sum(peakMbps), MOST_MBPS));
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
            peak.isPresent() ? Words.format("; scaled by %.6g", factor) : ""));
  }

  private static double factorFor(
      Given<Double> peak, TrafficSource source, Order order, Timeline timeline) {
    double busiest =
        Vectors.sum(
            order.sort(ScaledTraffic.peakMbps(source, order.all().length, timeline.steps())));
    if (peak.value() > 0 && busiest < 1e-100) {
      throw peak.error("there is no traffic in the simulated window to scale");
    }
    return peak.value() == 0 ? 0 : peak.value() / busiest;
  }

  /** Returns a source of its own to each caller, since a source is not thread-safe. */
  public TrafficSource open() {
    return new ScaledTraffic(unscaled.get(), factor, crowds, timeline.stepMs());
  }

  /** Returns each point's demand in the busiest step. */
  public double[] peakMbps() {
    return peakMbps.clone();
  }
}
