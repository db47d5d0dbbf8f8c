package org.lowtide.core.internal.rate;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a link's rate for each point under the last large pattern that was asked for. Planning,
 * validation and replay ask for the same links in turn. Thread-safe, and changes no result.
 */
public final class LastRates {
  /** A smaller pattern's rates cost less than remembering them. */
  private static final int LEAST_CELLS = 32;

  record Link(int cell, double mbps) {}

  private record Pattern(int[] cells, @Nullable Link[] byPoint) {}

  private final int cells;
  private final int points;
  private final AtomicReference<Pattern> last =
      new AtomicReference<>(new Pattern(new int[0], new Link[0]));

  public LastRates(int cells, int points) {
    this.cells = cells;
    this.points = points;
  }

  /** Returns the rates while these cells transmit at full power. */
  public Rates of(Channel channel, int[] transmitting) {
    double[] activity = null;
    if (channel.needsActivity()) {
      activity = new double[cells];
      for (int b : transmitting) {
        activity[b] = 1;
      }
    }
    Rates rates = new Rates(channel, transmitting, activity);
    if (transmitting.length < LEAST_CELLS || channel instanceof MeasuredChannel) {
      return rates;
    }
    Pattern own = Objects.requireNonNull(last.get());
    if (!Arrays.equals(own.cells, transmitting)) {
      own = new Pattern(transmitting.clone(), new Link[points]);
      last.set(own);
    }
    return rates.remembering(own.byPoint);
  }
}
