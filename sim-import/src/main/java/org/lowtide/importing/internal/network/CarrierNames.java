package org.lowtide.importing.internal.network;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a frequency from a carrier's name: a band's usual name such as L800, its number such as B20
 * or n78, or a channel number.
 */
public final class CarrierNames {
  /** The names that bands go by. No operator's channel number is likely to be one of them. */
  private static final Set<Integer> USUAL =
      Set.of(
          450, 600, 700, 750, 800, 850, 900, 1400, 1500, 1700, 1800, 1900, 2000, 2100, 2300, 2500,
          2600, 3400, 3500, 3600, 3700, 3800, 4900, 26_000, 28_000, 39_000);

  /**
   * The downlinks of the usual bands, in MHz: TS 36.101, table 5.5-1, and TS 38.104, table 5.2-1.
   */
  private static final Map<Integer, Integer> BANDS =
      Map.ofEntries(
          Map.entry(1, 2140),
          Map.entry(2, 1960),
          Map.entry(3, 1842),
          Map.entry(4, 2132),
          Map.entry(5, 881),
          Map.entry(7, 2655),
          Map.entry(8, 942),
          Map.entry(12, 737),
          Map.entry(13, 751),
          Map.entry(14, 763),
          Map.entry(17, 740),
          Map.entry(18, 867),
          Map.entry(19, 882),
          Map.entry(20, 806),
          Map.entry(25, 1962),
          Map.entry(26, 876),
          Map.entry(28, 780),
          Map.entry(30, 2355),
          Map.entry(32, 1474),
          Map.entry(34, 2017),
          Map.entry(38, 2595),
          Map.entry(39, 1900),
          Map.entry(40, 2350),
          Map.entry(41, 2593),
          Map.entry(42, 3500),
          Map.entry(43, 3700),
          Map.entry(48, 3625),
          Map.entry(66, 2155),
          Map.entry(71, 634),
          Map.entry(77, 3750),
          Map.entry(78, 3550),
          Map.entry(79, 4700),
          Map.entry(257, 28_000),
          Map.entry(258, 25_875),
          Map.entry(260, 38_500));

  private static final Pattern BAND =
      Pattern.compile("(?i)(?:lte|nr)?[ _-]?(?:b|n|band)[ _-]?0*(\\d{1,3})");
  private static final Pattern NUMBER =
      Pattern.compile("(?i)(?:[2-5]g)?([a-z _-]*)(\\d{2,7})\\s*(mhz|[a-z]?)(?:#\\d+)?");

  private CarrierNames() {}

  /** Returns whether a name is a band's number or a frequency, and not just a channel number. */
  public static boolean isBand(String name) {
    Matcher parts = NUMBER.matcher(name);
    return !Double.isNaN(numberedBandMhz(name)) || (parts.matches() && isFrequency(parts));
  }

  /** Returns NaN unless the name is a known band's number. */
  private static double numberedBandMhz(String name) {
    Matcher band = BAND.matcher(name);
    Integer mhz = band.matches() ? BANDS.get(Integer.parseInt(band.group(1))) : null;
    return mhz == null ? Double.NaN : mhz;
  }

  private static boolean isFrequency(Matcher parts) {
    return USUAL.contains(Integer.parseInt(parts.group(2)))
        || parts.group(3).equalsIgnoreCase("mhz");
  }

  /** Returns the frequency in MHz; NaN if the name tells none, or could tell two. */
  public static double mhz(String name) {
    double bandMhz = numberedBandMhz(name);
    if (!Double.isNaN(bandMhz)) {
      return bandMhz;
    }
    Matcher parts = NUMBER.matcher(name);
    if (!parts.matches()) {
      return Double.NaN;
    }
    int number = Integer.parseInt(parts.group(2));
    double channel =
        number >= 80_000 ? ChannelNumbers.nrArfcnMhz(number) : ChannelNumbers.earfcnMhz(number);
    if (parts.group(1).toLowerCase(Locale.ROOT).contains("arfcn")) {
      return channel;
    }
    if (isFrequency(parts)) {
      return number;
    }
    // Small numbers count carriers, and one such as 1815 is both a frequency and a channel.
    if (number < 100 || !parts.group(1).matches("(?i)[len]?")) {
      return Double.NaN;
    }
    boolean agree = Math.abs(channel / number - 1) < 0.1;
    return ChannelNumbers.isDownlinkMhz(number) && !agree ? Double.NaN : channel;
  }
}
