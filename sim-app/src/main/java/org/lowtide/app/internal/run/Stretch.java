package org.lowtide.app.internal.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lowtide.app.internal.results.Tally;
import org.lowtide.app.internal.results.Throughputs;
import org.lowtide.core.Network;
import org.lowtide.core.StepResult;

/** The sums of one strategy's steps between two of its decisions. */
final class Stretch {
  private final Throughputs throughputs = new Throughputs();
  private final Tally tally;

  Stretch(Network network) {
    tally = new Tally(network);
  }

  void add(StepResult step, Throughputs own) {
    tally.add(step);
    throughputs.add(own);
  }

  /** Two decisions within one step have no time between them, and so zeros. */
  private double mean(double sum) {
    return tally.seconds > 0 ? sum / tally.seconds : 0;
  }

  double[] pointMbps() {
    return Arrays.stream(tally.pointOfferedMbit).map(this::mean).toArray();
  }

  Map<String, Number> figures() {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("seconds", tally.seconds);
    figures.put("energy_j", tally.energyJ());
    figures.put("power_w", mean(tally.energyJ()));
    figures.put("offered_mbps", mean(tally.offeredMbit));
    figures.put("unmet_mbps", mean(tally.unmetMbit));
    figures.put("mean_throughput_mbps", throughputs.meanMbps());
    figures.put("p5_throughput_mbps", throughputs.lowMbps());
    figures.put("switches", tally.switches);
    return figures;
  }
}
