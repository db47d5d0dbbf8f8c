package org.lowtide.app.internal.results;

import java.util.List;
import org.lowtide.config.internal.text.Words;

/**
 * Finds the baselines that do not carry their traffic. No saving against one of those is stated.
 */
public final class Overload {
  /** A real network carries its traffic. Up to this share may be lost in holes and short peaks. */
  private static final double MOST_UNMET_RATIO = 0.01;

  private Overload() {}

  /** Returns the baselines that are overloaded. */
  public static List<Standing> among(List<Standing> all) {
    return all.stream().filter(own -> Headline.isBaseline(own) && afflicts(own)).toList();
  }

  static boolean afflicts(Standing own) {
    return own.worstUnmetRatio() > MOST_UNMET_RATIO;
  }

  static String describe(Standing baseline) {
    return Words.format(
        "%s is overloaded: it leaves %.1f %% of the traffic unmet%s, so no saving against it is"
            + " stated",
        baseline.name(),
        100 * baseline.worstUnmetRatio(),
        baseline.worstUnmetRatio() > baseline.get(Figure.UNMET_RATIO) + 1e-9
            ? " on its worst seed"
            : "");
  }

  /** Returns a warning for each such baseline. */
  public static List<String> warnings(List<Standing> all) {
    return among(all).stream()
        .map(
            own ->
                describe(own)
                    + ". If the real network carries this traffic, check the traffic's unit and"
                    + " peak, and the carriers' bandwidths")
        .toList();
  }
}
