package org.lowtide.config.internal.config;

import static org.lowtide.config.internal.config.Spec.Simple.FLAG;
import static org.lowtide.config.internal.config.Spec.group;
import static org.lowtide.config.internal.config.Spec.key;
import static org.lowtide.config.internal.config.Spec.number;
import static org.lowtide.config.internal.config.Spec.oneOf;
import static org.lowtide.config.internal.config.Spec.section;
import static org.lowtide.config.internal.config.Spec.whole;

import java.util.List;
import org.lowtide.config.internal.text.Limits;

/** The keys on the channel and its links. */
final class RadioKeys {
  /** A link: the name of a built-in one, or a section with a table. */
  static final Spec LINK =
      new Spec.Section(
          List.of(
              key(
                  "type",
                  oneOf("shannon", "capped", "lte-1x1", "lte-2x2", "mimo-4x4", "massive-32x4"),
                  "",
                  "`capped` is the attenuated and capped rate of TR 36.942. The `lte` links follow"
                      + " measurements in ns-3, and the last two are assumptions."),
              key(
                  "table",
                  TableKeys.table(false, "sinr_db", "bits_per_hz"),
                  "",
                  "A table of SINR against bit/s/Hz, in place of a type.")),
          true,
          "type");

  static final Spec.Key RADIO =
      section(
          "radio",
          "The channel.",
          key(
              "bandwidth_mhz",
              number(0.01, 10_000),
              "10",
              "The width of a carrier that has none of its own."),
          key("noise_dbm_per_hz", number(-200, -100), "-174", "Thermal noise."),
          key("noise_figure_db", number(0, 50), "9", "The receiver's noise figure."),
          key("fading", oneOf("rayleigh", "none"), "rayleigh", "Rates are means over this fading."),
          key("link", LINK, "", "How SINR becomes a rate. If set, it holds for NR too."),
          key("attenuation", number(0.1, 1), "0.6", "`capped`: the factor on Shannon's rate."),
          key("min_sinr_db", number(-40, 20), "-10", "`capped`: no rate below this SINR."),
          key(
              "max_bits_per_hz",
              number(0.1, 20),
              "4.4",
              "`capped`: the highest rate, in bit/s/Hz."),
          key(
              "interference",
              oneOf("full", "load"),
              "",
              "In replay, a cell interferes at full power throughout its patterns, or in proportion"
                  + " to its load."),
          key(
              "load_exponent",
              number(0.5, 3),
              "",
              "Under `interference: load`, a cell interferes by its load to this power."),
          key(
              "idle_radiation",
              number(0, 1),
              "",
              "The share of its power that an awake cell radiates even where it sends no data. If"
                  + " set, it holds for NR too."),
          key(
              "terminal_carriers",
              whole(1, Limits.CARRIERS),
              "",
              "How many carriers a terminal adds up for its speed. Default: all."),
          key(
              "indoor",
              group(
                  key("share", number(0, 1), "0.8", "The share of the points that are indoors."),
                  key(
                      "high_loss_share",
                      number(0, 1),
                      "0.5",
                      "The share of those behind high-loss walls."),
                  key(
                      "floors",
                      FLAG,
                      "true",
                      "Whether they are spread over the floors of buildings with 4 to 8.")),
              "",
              "Buildings as in TR 38.901. Their loss replaces `penetration_loss_db`."),
          key("carrier_ghz", number(0.5, 100), "2", "For `uma` and `umi`."),
          key("terminal_height_m", number(1.1, 13), "1.5", "The test points' height."),
          key("penetration_loss_db", number(0, 100), "20", "A loss on every computed link."),
          key(
              "shadowing_site_correlation",
              number(0, 1),
              "0.5",
              "Between the sites that a point hears. Cells at one position share their shadowing."),
          key(
              "shadowing_distance_m",
              number(0, 1e5),
              "50",
              "Shadowing decorrelates to 1/e over this distance. With 0, points are independent."));

  private RadioKeys() {}
}
