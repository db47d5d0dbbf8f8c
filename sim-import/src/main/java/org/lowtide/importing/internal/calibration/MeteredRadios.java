package org.lowtide.importing.internal.calibration;

import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.importing.internal.counters.Counters;
import org.lowtide.importing.internal.input.MeterTable;
import org.lowtide.importing.internal.input.Samples;

/** A network's radios with their meter and their counters, and the time that divides the data. */
record MeteredRadios(RadioNetwork network, MeterTable meter, Counters counters, long untilMs) {
  private static final Samples.Sorted NO_READINGS = new Samples.Sorted(new long[0], new double[0]);

  /** Returns the readings that a fit may see, paired with the counters that are so much later. */
  RadioReadings training(int radio, long shiftMs) {
    return readings(radio, shiftMs, Long.MIN_VALUE, untilMs);
  }

  /** Returns the readings that test a fit. */
  RadioReadings heldOut(int radio, long shiftMs) {
    return readings(radio, shiftMs, untilMs, Long.MAX_VALUE);
  }

  private RadioReadings readings(int radio, long shiftMs, long fromMs, long toMs) {
    return RadioReadings.of(
        meter.watts.getOrDefault(radio, NO_READINGS),
        meter.intervalMs,
        shiftMs,
        counters,
        network.cellsOf(radio),
        fromMs,
        toMs);
  }
}
