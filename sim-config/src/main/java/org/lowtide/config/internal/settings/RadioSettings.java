package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.propagation.Indoors;
import org.lowtide.core.internal.propagation.Propagation;

/**
 * The channel.
 *
 * @param plain the single carrier of a config that names none
 * @param carriers the carriers that the config names
 * @param loadCoupled whether interference follows the load
 * @param terminalCarriers how many carriers a terminal adds up
 * @param propagation how positions become received powers
 */
public record RadioSettings(
    CarrierSettings plain,
    Given<List<CarrierSettings>> carriers,
    boolean loadCoupled,
    int terminalCarriers,
    Propagation propagation) {
  static RadioSettings read(Config config) {
    Config keys = config.at("radio");
    Config named = config.at("carriers");
    if (named.names().stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .filter(name -> !name.isBlank())
            .distinct()
            .count()
        < named.names().size()) {
      throw named.error(
          "each carrier needs a name, and one that differs from the others by more than its case");
    }
    if (named.names().size() > Limits.CARRIERS) {
      throw named.error(Limits.exceeded("carriers", Limits.CARRIERS));
    }
    return new RadioSettings(
        CarrierSettings.read("", Config.defaults().at("carriers").child("any"), keys),
        named.given(
            all ->
                all.names().stream()
                    .map(name -> CarrierSettings.read(name, all.child(name), keys))
                    .toList()),
        keys.at("interference").is("load") && !config.at("network.rates").is("measured"),
        keys.at("terminal_carriers").ifSet(Config::count).orElse(Integer.MAX_VALUE),
        new Propagation(
            keys.at("carrier_ghz").number(),
            keys.at("terminal_height_m").number(),
            keys.at("penetration_loss_db").number(),
            keys.at("shadowing_site_correlation").number(),
            keys.at("shadowing_distance_m").number(),
            keys.at("indoor")
                .ifSet(
                    own ->
                        new Indoors(
                            own.at("share").number(),
                            own.at("high_loss_share").number(),
                            own.at("floors").flag()))));
  }

  /** Describes the link of the carriers that are in use. */
  public String describeLink(List<CarrierSettings> inUse) {
    LinkSettings first = inUse.get(0).link();
    String fading = first.rayleigh() ? "averaged over Rayleigh fading." : "no fading.";
    if (inUse.stream().allMatch(each -> each.link().description().equals(first.description()))) {
      String joint = inUse.size() > 1 ? ". Each has " : ", ";
      return listed(inUse, CarrierSettings::describe) + joint + first.description() + ", " + fading;
    }
    return listed(inUse, each -> each.describe() + ", " + each.link().description())
        + "; "
        + fading;
  }

  private static String listed(
      List<CarrierSettings> carriers, Function<CarrierSettings, String> words) {
    return carriers.stream()
        .map(each -> (each.name().isEmpty() ? "" : each.name() + ": ") + words.apply(each))
        .collect(Collectors.joining("; "));
  }

  public String describeInterference(boolean idleRadiation) {
    return (loadCoupled
            ? "In replay, it follows each neighbour's load"
                + (plain.loadExponent() == 1
                    ? "."
                    : ", to the power " + Words.number(plain.loadExponent()) + ".")
            : "A cell interferes at full power throughout its patterns, whatever its load.")
        + (idleRadiation
            ? " An awake cell also radiates where it sends no data."
            : " An awake cell radiates nothing where it sends no data.");
  }

  /** Returns a sentence on how many carriers a terminal uses. */
  public String describeTerminals() {
    return terminalCarriers == Integer.MAX_VALUE
        ? " A terminal adds up all carriers."
        : " A terminal adds up at most " + Words.count(terminalCarriers, "carrier") + ".";
  }

  /** Returns a sentence on buildings, if there are any. */
  public String describeIndoors() {
    return propagation
        .indoors()
        .map(
            own ->
                " "
                    + Words.number(100 * own.share())
                    + " % of the points are indoors, as in TR 38.901.")
        .orElse("");
  }
}
