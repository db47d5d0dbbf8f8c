package org.lowtide.optimizer.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.optimizer.internal.counters.Operated;

/**
 * Counters that are given as functions of the row, which is negative before the start.
 *
 * @param firstMs when they begin
 * @param intervalMs a row's length
 * @param awakeIn each row's awake cells
 * @param trafficIn each row's traffic by cell
 */
public record Ledger(
    long firstMs, long intervalMs, IntFunction<BitSet> awakeIn, IntFunction<double[]> trafficIn)
    implements Operated {
  @Override
  public boolean knowsSleep() {
    return true;
  }

  @Override
  public CellStates states(long timeMs) {
    return CellStates.of(awakeIn.apply((int) (timeMs / intervalMs)));
  }

  @Override
  public double trafficMbps(int cell, long fromMs, long toMs) {
    return trafficIn.apply(row(fromMs, toMs))[cell];
  }

  private int row(long fromMs, long toMs) {
    assertThat(toMs - fromMs).isEqualTo(intervalMs);
    assertThat(fromMs % intervalMs).isZero();
    assertThat(fromMs).isGreaterThanOrEqualTo(firstMs);
    return (int) (fromMs / intervalMs);
  }
}
