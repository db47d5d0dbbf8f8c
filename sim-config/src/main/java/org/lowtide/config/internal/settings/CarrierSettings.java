package org.lowtide.config.internal.settings;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.network.Carrier;
import org.lowtide.core.internal.propagation.PathLoss;
import org.lowtide.core.internal.propagation.Transmitter;
import org.lowtide.core.internal.rate.RateCurve;

/**
 * One carrier.
 *
 * @param name its name; empty for the single carrier of a config that names none
 * @param link how its SINR becomes a rate
 * @param noiseDbm the noise over its whole width
 * @param idleRadiation the share of its power that an awake cell radiates without data
 * @param downlinkShare the share of the time that the downlink has
 * @param band its frequency and wall loss; nothing for the single carrier of a config that names
 *     none
 * @param hasOwnFrequency whether that frequency is its own, and no default
 * @param bandwidthMhz its whole width, of which TDD gives the downlink a share
 * @param pathLoss the law of its cells, if it has its own
 * @param pinned whether its cells never sleep
 * @param tiers what differs for its cells, by tier name in lower case; under no name, for all of
 *     them
 */
public record CarrierSettings(
    String name,
    LinkSettings link,
    double noiseDbm,
    double idleRadiation,
    double downlinkShare,
    Optional<Transmitter.Band> band,
    boolean hasOwnFrequency,
    double bandwidthMhz,
    Optional<PathLoss> pathLoss,
    boolean pinned,
    Map<String, Map<Quantity, Double>> tiers) {
  /** Reads a carrier's own keys, and takes the rest from {@code radio}. */
  static CarrierSettings read(String name, Config own, Config radio) {
    ToDoubleFunction<String> number = key -> own.at(key).numberOr(radio.at(key).number());
    double bandwidthMhz = number.applyAsDouble("bandwidth_mhz");
    Config link = own.at("link").isSet() ? own.at("link") : radio.at("link");
    double noiseDbm =
        number.applyAsDouble("noise_dbm_per_hz")
            + Decibels.of(bandwidthMhz * 1e6)
            + number.applyAsDouble("noise_figure_db");
    double ghz = own.at("frequency_mhz").numberOr(1000 * radio.at("carrier_ghz").number()) / 1000;
    Map<String, Map<Quantity, Double>> tiers = new HashMap<>();
    own.at("tiers")
        .names()
        .forEach(
            tier ->
                tiers.putIfAbsent(
                    tier.toLowerCase(Locale.ROOT), values(own.at("tiers").child(tier))));
    tiers.put("", Map.copyOf(Quantity.ofMuting(own.at("muting"))));
    return new CarrierSettings(
        name,
        LinkSettings.read(link, radio),
        noiseDbm,
        number.applyAsDouble("idle_radiation"),
        own.at("downlink_share").number(),
        name.isEmpty()
            ? Optional.empty()
            : Optional.of(new Transmitter.Band(ghz, number.applyAsDouble("penetration_loss_db"))),
        own.at("frequency_mhz").isSet(),
        bandwidthMhz,
        own.at("path_loss").ifSet(law -> law.choice(PathLoss.class)),
        own.at("always_awake").flag(),
        Map.copyOf(tiers));
  }

  private static Map<Quantity, Double> values(Config keys) {
    return Stream.of(Quantity.values())
        .filter(each -> keys.names().contains(each.key()) && keys.child(each.key()).isSet())
        .collect(
            Collectors.toUnmodifiableMap(each -> each, each -> keys.child(each.key()).number()));
  }

  /** Returns the carrier itself. {@code reader} is asked if its link is a table of the user's. */
  public Carrier carrier(Function<TableSettings, RateCurve> reader) {
    return new Carrier(
        name, link.model(bandwidthMhz * downlinkShare, reader), noiseDbm, idleRadiation);
  }

  public double frequencyMhz() {
    return band.map(own -> 1000 * own.ghz()).orElse(Double.NaN);
  }

  /** Returns a carrier like this one, under a name, on a band and of a width. */
  public CarrierSettings as(
      String name, Transmitter.Band other, boolean ownFrequency, double widthMhz) {
    return new CarrierSettings(
        name,
        link,
        noiseDbm + Decibels.of(widthMhz / bandwidthMhz),
        idleRadiation,
        downlinkShare,
        Optional.of(other),
        ownFrequency,
        widthMhz,
        pathLoss,
        pinned,
        tiers);
  }

  /** Returns the same carrier at the frequency that its name tells. */
  public CarrierSettings at(double mhz) {
    return as(
        name,
        new Transmitter.Band(mhz / 1000, band.orElseThrow().penetrationLossDb()),
        true,
        bandwidthMhz);
  }

  public String describe() {

    return Words.number(bandwidthMhz)
        + " MHz"
        + band.map(own -> " at " + Words.number(frequencyMhz()) + " MHz").orElse("")
        + (downlinkShare < 1 ? ", " + Words.number(100 * downlinkShare) + " % of it downlink" : "")
        + (idleRadiation > 0 ? ", " + Words.number(100 * idleRadiation) + " % idle radiation" : "")
        + (pinned ? ", always awake" : "");
  }
}
