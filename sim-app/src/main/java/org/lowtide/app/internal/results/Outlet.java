package org.lowtide.app.internal.results;

import java.util.function.DoubleUnaryOperator;

/** A place where a {@link StepFigure} goes. */
public sealed interface Outlet {
  /** The places that list a figure under its key. */
  enum Listed implements Outlet {
    /** A column of timeseries.csv. */
    TIMESERIES,
    /** A member of each line of periods.jsonl, and of the frames of the report's map. */
    PERIODS,
    /** A figure of the steps between two of a controller's decisions. */
    CONTROLLER,
    /** A column of timeseries.csv that the report's script draws in a way of its own. */
    REPORT
  }

  /** A chart in the report with a line for each strategy, drawn from timeseries.csv. */
  record Chart(String title, String axis) implements Outlet {}

  /** A metric that holds the last step's value, in Prometheus's base unit. */
  record Gauge(String name, String help, DoubleUnaryOperator toBaseUnit) implements Outlet {
    public static final double BYTES_PER_GBIT = 125e6;

    static Gauge of(String name, String help) {
      return new Gauge(name, help, DoubleUnaryOperator.identity());
    }

    /** Returns the gauge of a figure in Mbit/s. */
    static Gauge inBytes(String name, String help) {
      return new Gauge(name + "_bytes_per_second", help, mbps -> mbps * BYTES_PER_GBIT / 1000);
    }
  }
}
