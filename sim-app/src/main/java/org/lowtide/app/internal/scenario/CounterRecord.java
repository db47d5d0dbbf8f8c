package org.lowtide.app.internal.scenario;

import org.lowtide.core.internal.engine.Timeline;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.CounterLog;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.optimizer.internal.counters.Operated;

/**
 * The counters as strategies read them: from the run's start, with the cells in their own order.
 */
record CounterRecord(Counters counters, CounterLog log, RadioNetwork network, Timeline timeline)
    implements Operated {
  @Override
  public long firstMs() {
    return counters.data.firstMs - timeline.epochMs(0);
  }

  @Override
  public long intervalMs() {
    return counters.data.intervalMs;
  }

  @Override
  public boolean knowsSleep() {
    return counters.knowsSleep();
  }

  @Override
  public CellStates states(long timeMs) {
    return log.states(timeMs).at(network.cellOrder().all());
  }

  @Override
  public double trafficMbps(int cell, long fromMs, long toMs) {
    return counters.trafficMbps(
        network.cellOrder().at(cell), timeline.epochMs(fromMs), timeline.epochMs(toMs));
  }
}
