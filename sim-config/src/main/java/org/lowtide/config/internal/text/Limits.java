package org.lowtide.config.internal.text;

import java.util.Locale;

/** The largest inputs that are accepted. Each is checked before memory is set aside for it. */
public final class Limits {
  public static final long CONFIG_BYTES = 2L << 20;
  public static final int YAML_DEPTH = 20;
  public static final int YAML_ALIASES = 200;
  public static final int YAML_VALUES = 300_000;
  public static final long FILE_BYTES = 1L << 30;

  /** A table of which only one part of the network is kept may be this large. */
  public static final long PARTED_FILE_BYTES = 32L << 30;

  public static final int LINE_BYTES = 4 << 20;
  public static final int TRAFFIC_VALUES = 30_000_000;
  public static final int CELLS = 20_000;
  public static final int MEASURED_CELLS = 150_000;

  /** The rows of a table of such cells, which can then only be run in parts. */
  public static final int PARTED_CELLS = 2_000_000;

  public static final int CARRIERS = 32;
  public static final int POINTS = 100_000;

  /** The most pairs of a whole radio map. A larger network keeps only its strongest links. */
  public static final int CELL_POINT_PAIRS = 30_000_000;

  public static final int LINKS = 30_000_000;

  public static final int STEPS = 1_000_000;
  public static final int PATTERNS = 32_768;
  public static final int SWEEP_JOBS = 100_000;

  private Limits() {}

  /** Returns the standard wording for an input past a limit. */
  public static String exceeded(String what, long limit) {
    return String.format(Locale.ROOT, "too many %s: the limit is %,d", what, limit);
  }
}
