package org.lowtide.app.internal.run;

import java.util.Arrays;
import java.util.Map;
import org.lowtide.app.internal.results.Outlet;
import org.lowtide.app.internal.results.StepFigure;
import org.lowtide.app.internal.results.Tally;
import org.lowtide.app.internal.results.Throughputs;
import org.lowtide.core.Network;
import org.lowtide.core.StepResult;

/**
 * The sums of one strategy's steps between two of its decisions. Two decisions within one step have
 * no time between them, and so means of zero.
 */
final class Stretch {
  private final Tally tally;

  Stretch(Network network) {
    tally = new Tally(network);
  }

  void add(StepResult step, Throughputs throughputs) {
    tally.add(step, throughputs);
  }

  double[] pointMbps() {
    return Arrays.stream(tally.pointOfferedMbit)
        .map(mbit -> Tally.share(mbit, tally.seconds))
        .toArray();
  }

  Map<String, Number> figures() {
    return StepFigure.over(tally, Outlet.Listed.CONTROLLER);
  }
}
