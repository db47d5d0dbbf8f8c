package org.lowtide.importing.internal.starter;

import org.lowtide.config.internal.config.Assumed;

/** Shows the few assumed values that decide a saving, as keys that the user can switch on. */
final class AssumedValues {

  private AssumedValues() {}

  /**
   * A network that is known by its counters has no link and no map, and its draft limits the load.
   */
  static void write(Draft draft, boolean counters) {
    draft.line(
        0,
        "# These assumed values decide the saving. To change one, remove the # before it and its"
            + " section.");
    if (!counters) {
      draft.line(0, "# radio:");
      show(
          draft,
          "radio.link",
          "for all carriers. Left out, NR has " + Assumed.field("carriers.nr.link"));
      show(draft, "radio.interference", "a quiet neighbour interferes less");
      show(
          draft,
          "radio.idle_radiation",
          "for all carriers. Left out, NR has " + Assumed.field("carriers.nr.idle_radiation"));
      draft.line(0, "# service:");
      show(draft, "service.min_user_mbps", "the speed that users are promised");
      show(draft, "service.keep_ratio", "or this share of a speed that is lower anyway");
      draft.line(0, "# operation:");
      show(
          draft, "operation.keep_lowest_carrier", "the coverage layer of each sector never sleeps");
      show(draft, "operation.coverage_uplink_loss_db", "the area within this loss stays covered");
    }
    draft.line(0, "# tiers:");
    draft.line(
        0,
        "#   macro: {max_power_w: 448, fixed_share: 0.58, sleep_power_w: 150}  # EARTH's, for one"
            + " cell. Put in your vendor's");
  }

  private static void show(Draft draft, String key, String meaning) {
    String name = key.substring(key.indexOf('.') + 1);
    draft.line(0, "#   " + name + ": " + Assumed.field(key) + "  # " + meaning);
  }
}
