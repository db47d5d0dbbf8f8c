package org.lowtide.importing.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;

/**
 * One radio's powers, and which of them its own readings decided. The others keep a prior's ratio
 * to the idle power.
 */
public record RadioFit(Powers powers, BitSet fitted) {
  /**
   * A site's meter cannot tell its radios from its cooling and its baseband, which never sleep. So
   * a radio gets no more idle power than its prior has, or than its fitted dormancy needs.
   */
  RadioFit withoutOverhead(Powers prior) {
    double[] watts = powers.watts();
    double dormancyW = fitted.get(Powers.DORMANCY) ? watts[Powers.DORMANCY] : 0;
    double neededW = dormancyW > 0 ? dormancyW / prior.shareOfIdle(Powers.DORMANCY) : 0;
    double idleW = Math.max(dormancyW, Math.min(powers.idleW(), Math.max(prior.idleW(), neededW)));
    double[] own =
        Vectors.of(watts.length, j -> fitted.get(j) ? watts[j] : idleW * prior.shareOfIdle(j));
    own[Powers.IDLE] = idleW;
    return new RadioFit(new Powers(own), fitted);
  }

  /**
   * Returns it with the prior's ratio in place of a sleep power of almost nothing, which is that of
   * power cuts.
   */
  RadioFit withoutCuts(Powers prior) {
    if (!fitted.get(Powers.DORMANCY) || powers.hasLikelySleep()) {
      return this;
    }
    double[] watts = powers.watts().clone();
    watts[Powers.DORMANCY] = powers.idleW() * prior.shareOfIdle(Powers.DORMANCY);
    return new RadioFit(new Powers(watts), Sets.minus(fitted, Sets.of(Powers.DORMANCY)))
        .reconciled();
  }

  /**
   * Lowers an assumed dormant power to what the radio draws with one muted cell on air. Else the
   * assumption would limit a saving that was metered.
   */
  RadioFit noDearerThanMuted(double mutedRatio) {
    if (fitted.get(Powers.DORMANCY)) {
      return this;
    }
    double leastCellW =
        IntStream.range(0, powers.cells()).mapToDouble(powers::cellW).min().orElse(0);
    double mutedW = mutedRatio * (powers.sharedW() + leastCellW);
    double[] watts = powers.watts().clone();
    watts[Powers.DORMANCY] = Math.max(watts[Powers.DORMANCY], powers.idleW() - mutedW);
    return new RadioFit(new Powers(watts), fitted);
  }

  /**
   * A radio's cells cannot save more than its dormancy does, nor that more than it draws. Assumed
   * values give way first.
   */
  RadioFit reconciled() {
    double[] watts = powers.watts().clone();
    int cells = powers.cells();
    int[] own = IntStream.range(Powers.FIRST_CELL, Powers.FIRST_CELL + cells).toArray();
    double knownW = Arrays.stream(own).filter(fitted::get).mapToDouble(j -> watts[j]).sum();
    double assumedW =
        Arrays.stream(own).filter(j -> !fitted.get(j)).mapToDouble(j -> watts[j]).sum();
    double dormancyW =
        Math.min(
            watts[Powers.IDLE],
            fitted.get(Powers.DORMANCY)
                ? watts[Powers.DORMANCY]
                : Math.max(knownW, watts[Powers.DORMANCY]));
    watts[Powers.DORMANCY] = dormancyW;
    for (int j : own) {
      if (watts[j] != 0) {
        double room =
            fitted.get(j) ? dormancyW / knownW : Math.max(0, dormancyW - knownW) / assumedW;
        watts[j] *= Math.min(1, room);
      }
    }
    return new RadioFit(new Powers(watts), fitted);
  }
}
