package org.lowtide.core.internal.response;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lowtide.core.Plan;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;

/** The response of a network that keeps to a plan's patterns and links. */
final class PlannedResponse extends Response {
  private final BitSet ready;

  /** By part, then cell: the share of it for which the cell is first taken to be busy. */
  private final double[][] firstBusy;

  private PlannedResponse(Airtime air, BitSet ready, boolean plannedForLoad) {
    super(
        air.links(),
        new PlannedSplit(air.links(), air.share(), fullPowerRates(air.links())),
        PlannedSpeeds::new);

    this.ready = ready;
    firstBusy = new double[links.parts.length][network().cellCount()];
    if (plannedForLoad) {
      for (int link = 0; link < links.count(); link++) {
        firstBusy[links.part[link]][links.cell[link]] += air.share()[link] / air.partShare(link);
      }
    } else {
      Arrays.stream(firstBusy).forEach(busy -> Arrays.fill(busy, 1));
    }
  }

  /** Returns the response to a plan of which only these cells can transmit. */
  static PlannedResponse of(
      RadioNetwork network, List<Plan.Pattern> patterns, CellStates ready, boolean plannedForLoad) {
    Airtime planned = Airtime.of(network, patterns, ready);
    Airtime air = network.measured().isPresent() ? planned.widened() : planned;
    return new PlannedResponse(air, ready.awake(), plannedForLoad);
  }

  /** The queue for spare spectrum goes by these, so that it does not change as the loads settle. */
  private static IntToDoubleFunction fullPowerRates(Links links) {
    double[] mbps = Vectors.of(links.count(), links::rateMbps);
    return link -> mbps[link];
  }

  @Override
  public BitSet awake() {
    return Sets.copy(ready);
  }

  @Override
  void startAfresh() {

    for (int p = 0; p < links.parts.length; p++) {
      for (int b : Sets.members(links.parts[p].cells())) {
        links.setActivity(p, b, links.activity(p, Math.min(1, firstBusy[p][b])));
      }
    }
  }
}
