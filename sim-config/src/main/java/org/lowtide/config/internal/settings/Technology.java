package org.lowtide.config.internal.settings;

import java.util.Optional;
import java.util.regex.Pattern;

/** A carrier's generation, which chooses its assumed link and idle radiation. */
public enum Technology {
  LTE,
  NR;

  private static final Pattern NR_NAME =
      Pattern.compile("(?i)n[ _-]?\\d.*|(.*[^a-z\\d.,])?5g([^a-z].*)?|(.*[^a-z])?nr([^a-z].*)?");
  private static final Pattern LTE_NAME =
      Pattern.compile(
          "(?i)[lb][ _-]?\\d.*|(.*[^a-z\\d.,])?4g([^a-z].*)?|(.*[^a-z])?lte([^a-z].*)?");

  /** No LTE carrier is wider. */
  public static final double WIDEST_LTE_MHZ = 20;

  /** Returns the technology that a name such as L800, B20, n78 or 5G tells. */
  public static Optional<Technology> named(String name) {
    if (NR_NAME.matcher(name).matches()) {
      return Optional.of(NR);
    }
    return LTE_NAME.matcher(name).matches() ? Optional.of(LTE) : Optional.empty();
  }

  /** Goes by the name, or else by the width. */
  public static Technology of(String name, double bandwidthMhz) {
    return named(name).orElse(bandwidthMhz <= WIDEST_LTE_MHZ ? LTE : NR);
  }
}
