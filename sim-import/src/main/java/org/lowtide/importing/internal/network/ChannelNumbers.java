package org.lowtide.importing.internal.network;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Turns 3GPP's channel numbers into downlink frequencies. A number that none has gives NaN. */
final class ChannelNumbers {
  /**
   * TS 36.101, table 5.7.3-1, for bands 1 to 54 and 65 to 106: first and last number, and lowest
   * MHz.
   */
  private static final double[][] LTE_BANDS = {
    {0, 599, 2110},
    {600, 1199, 1930},
    {1200, 1949, 1805},
    {1950, 2399, 2110},
    {2400, 2649, 869},
    {2650, 2749, 875},
    {2750, 3449, 2620},
    {3450, 3799, 925},
    {3800, 4149, 1844.9},
    {4150, 4749, 2110},
    {4750, 4949, 1475.9},
    {5010, 5179, 729},
    {5180, 5279, 746},
    {5280, 5379, 758},
    {5730, 5849, 734},
    {5850, 5999, 860},
    {6000, 6149, 875},
    {6150, 6449, 791},
    {6450, 6599, 1495.9},
    {6600, 7399, 3510},
    {7500, 7699, 2180},
    {7700, 8039, 1525},
    {8040, 8689, 1930},
    {8690, 9039, 859},
    {9040, 9209, 852},
    {9210, 9659, 758},
    {9660, 9769, 717},
    {9770, 9869, 2350},
    {9870, 9919, 462.5},
    {9920, 10359, 1452},
    {36000, 36199, 1900},
    {36200, 36349, 2010},
    {36350, 36949, 1850},
    {36950, 37549, 1930},
    {37550, 37749, 1910},
    {37750, 38249, 2570},
    {38250, 38649, 1880},
    {38650, 39649, 2300},
    {39650, 41589, 2496},
    {41590, 43589, 3400},
    {43590, 45589, 3600},
    {45590, 46589, 703},
    {46590, 46789, 1447},
    {46790, 54539, 5150},
    {54540, 55239, 5855},
    {55240, 56739, 3550},
    {56740, 58239, 3550},
    {58240, 59089, 1432},
    {59090, 59139, 1427},
    {59140, 60139, 3300},
    {60140, 60254, 2483.5},
    {60255, 60304, 1670},
    {65536, 66435, 2110},
    {66436, 67335, 2110},
    {67336, 67535, 738},
    {67536, 67835, 753},
    {67836, 68335, 2570},
    {68336, 68585, 1995},
    {68586, 68935, 617},
    {68936, 68985, 461},
    {68986, 69035, 460},
    {69036, 69465, 1475},
    {69466, 70315, 1432},
    {70316, 70365, 1427},
    {70366, 70545, 728},
    {70546, 70595, 420},
    {70596, 70645, 422},
    {70646, 70655, 757},
    {70656, 70705, 935}
  };

  private ChannelNumbers() {}

  static double earfcnMhz(double number) {
    return Stream.of(LTE_BANDS)
        .filter(band -> number == Math.rint(number) && number >= band[0] && number <= band[1])
        .mapToDouble(band -> band[2] + 0.1 * (number - band[0]))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** TS 38.104, table 5.4.2.1-1. No band lies below 400 MHz. */
  static double nrArfcnMhz(double number) {
    if (number != Math.rint(number) || number < 80_000 || number > 3_279_165) {
      return Double.NaN;
    }
    if (number < 600_000) {
      return 0.005 * number;
    }
    return number < 2_016_667
        ? 3000 + 0.015 * (number - 600_000)
        : 24_250.08 + 0.06 * (number - 2_016_667);
  }

  /**
   * Reads a frequency in GHz, MHz, kHz or Hz. Their ranges do not overlap for any cellular band.
   */
  static double frequencyMhz(double number) {
    return DoubleStream.of(1e3 * number, number, number / 1e3, number / 1e6)
        .filter(mhz -> mhz >= 400 && mhz <= 100_000)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Reads a carrier's width in MHz, kHz or Hz. No carrier is wider than 400 MHz. */
  static double bandwidthMhz(double number) {
    return DoubleStream.of(number, number / 1e3, number / 1e6)
        .filter(mhz -> mhz >= 0.01 && mhz <= 400)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Returns whether a frequency lies in the downlink of an LTE band, other than the rare band 52.
   */
  static boolean isDownlinkMhz(double mhz) {
    return Stream.of(LTE_BANDS)
        .filter(band -> band[2] != 3300)
        .anyMatch(band -> mhz >= band[2] && mhz <= band[2] + 0.1 * (band[1] - band[0]));
  }
}
