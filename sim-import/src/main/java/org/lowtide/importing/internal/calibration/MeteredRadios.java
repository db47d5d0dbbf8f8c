package org.lowtide.importing.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.Samples;

/** A network's radios with their meter and their counters, and the time that divides the data. */
record MeteredRadios(RadioNetwork network, MeterTable meter, Counters counters, long untilMs) {
  private static final Samples.Sorted NO_READINGS = new Samples.Sorted(new long[0], new double[0]);

  /**
   * Returns a meter's readings that a fit may see, paired with the counters that are so much later.
   */
  RadioReadings training(int own, long shiftMs) {
    return readings(own, shiftMs, Long.MIN_VALUE, untilMs);
  }

  /** Returns the readings that test a fit. */
  RadioReadings heldOut(int own, long shiftMs) {
    return readings(own, shiftMs, untilMs, Long.MAX_VALUE);
  }

  int meters() {
    return meter.radiosOf.length;
  }

  /** Returns something of each radio that a meter measures. */
  <T> List<T> of(int own, IntFunction<T> byRadio) {
    return Arrays.stream(meter.radiosOf[own]).mapToObj(byRadio).toList();
  }

  private RadioReadings readings(int own, long shiftMs, long fromMs, long toMs) {
    return RadioReadings.of(
        meter.watts.getOrDefault(own, NO_READINGS),
        meter.intervalMs,
        shiftMs,
        this,
        of(own, network::cellsOf),
        fromMs,
        toMs);
  }
}
