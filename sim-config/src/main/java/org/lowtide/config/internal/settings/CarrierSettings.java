package org.lowtide.config.internal.settings;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
 * @param signals how it sends under each technology
 * @param stated what is known of it, and no default
 * @param noiseDbm the noise over its whole width
 * @param loadExponent the power of its load by which a cell interferes
 * @param downlinkShare the share of the time that the downlink has
 * @param band its frequency and wall loss; nothing for the single carrier of a config that names
 *     none
 * @param bandwidthMhz its whole width, of which TDD gives the downlink a share
 * @param pathLoss the law of its cells, if it has its own
 * @param pinned whether its cells never sleep, if the config says
 * @param tiers what differs for its cells, by tier name in lower case; under no name, for all of
 *     them
 */
public record CarrierSettings(
    String name,
    Map<Technology, Signal> signals,
    Stated stated,
    double noiseDbm,
    double loadExponent,
    double downlinkShare,
    Optional<Transmitter.Band> band,
    double bandwidthMhz,
    Optional<PathLoss> pathLoss,
    Optional<Boolean> pinned,
    Map<String, Map<Quantity, Double>> tiers) {
  /** How SINR becomes a rate, and the share of its power that a cell radiates without data. */
  public record Signal(LinkSettings link, double idleRadiation) {
    /**
     * Each value is the carrier's own, else the one set under {@code radio}, else the usual one.
     */
    static Signal read(Config own, Config radio, Config usual) {
      Function<String, Config> key =
          name ->
              Stream.of(own, radio)
                  .map(keys -> keys.at(name))
                  .filter(Config::isSet)
                  .findFirst()
                  .orElse(usual.at(name));
      return new Signal(
          LinkSettings.read(key.apply("link"), radio), key.apply("idle_radiation").number());
    }
  }

  /** What a config or a table says of a carrier. */
  public record Stated(
      Optional<Double> frequencyMhz,
      Optional<Double> bandwidthMhz,
      Optional<Technology> technology) {
    /** Fills what is not said from another source. */
    public Stated or(Stated other) {
      return new Stated(
          frequencyMhz.or(other::frequencyMhz),
          bandwidthMhz.or(other::bandwidthMhz),
          technology.or(other::technology));
    }
  }

  /** Reads a carrier's own keys, and takes the rest from {@code radio}. */
  static CarrierSettings read(String name, Config own, Config radio) {
    ToDoubleFunction<String> number = key -> own.at(key).numberOr(radio.at(key).number());
    double bandwidthMhz = number.applyAsDouble("bandwidth_mhz");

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
        Map.of(
            Technology.LTE,
            Signal.read(own, radio, radio),
            Technology.NR,
            Signal.read(own, radio, radio.bare().at("carriers").child("nr"))),
        new Stated(
            own.at("frequency_mhz").ifSet(Config::number),
            own.at("bandwidth_mhz").ifSet(Config::number),
            own.at("technology").ifSet(key -> key.choice(Technology.class))),
        noiseDbm,
        radio.at("load_exponent").number(),
        own.at("downlink_share").number(),
        name.isEmpty()
            ? Optional.empty()
            : Optional.of(new Transmitter.Band(ghz, number.applyAsDouble("penetration_loss_db"))),
        bandwidthMhz,
        own.at("path_loss").ifSet(law -> law.choice(PathLoss.class)),
        own.at("always_awake").ifSet(Config::flag),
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
        name,
        link().model(bandwidthMhz * downlinkShare, reader),
        noiseDbm,
        signal().idleRadiation,
        loadExponent);
  }

  public Technology technology() {
    return stated.technology.orElseGet(() -> Technology.of(name, bandwidthMhz));
  }

  private Signal signal() {
    return Objects.requireNonNull(signals.get(technology()));
  }

  public LinkSettings link() {
    return signal().link;
  }

  public boolean hasOwnFrequency() {
    return stated.frequencyMhz.isPresent();
  }

  public double frequencyMhz() {
    return band.map(own -> 1000 * own.ghz()).orElse(Double.NaN);
  }

  /** Returns a carrier like this one, under a name and on a band. */
  public CarrierSettings as(String otherName, Transmitter.Band otherBand) {
    return new CarrierSettings(
        otherName,
        signals,
        stated,
        noiseDbm,
        loadExponent,
        downlinkShare,
        Optional.of(otherBand),
        bandwidthMhz,
        pathLoss,
        pinned,
        tiers);
  }

  /** Returns the same carrier, with what a table says of it in place of any default. */
  public CarrierSettings completedBy(Stated table) {
    Stated all = stated.or(table);
    double widthMhz = all.bandwidthMhz.orElse(bandwidthMhz);
    return new CarrierSettings(
        name,
        signals,
        all,
        noiseDbm + Decibels.of(widthMhz / bandwidthMhz),
        loadExponent,
        downlinkShare,
        band.map(
            own ->
                all.frequencyMhz
                    .map(mhz -> new Transmitter.Band(mhz / 1000, own.penetrationLossDb()))
                    .orElse(own)),
        widthMhz,
        pathLoss,
        pinned,
        tiers);
  }

  public String describe() {
    double idleRadiation = signal().idleRadiation;

    return Words.number(bandwidthMhz)
        + " MHz"
        + band.map(own -> " at " + Words.number(frequencyMhz()) + " MHz").orElse("")
        + (downlinkShare < 1 ? ", " + Words.number(100 * downlinkShare) + " % of it downlink" : "")
        + (idleRadiation > 0 ? ", " + Words.number(100 * idleRadiation) + " % idle radiation" : "")
        + (pinned.orElse(false) ? ", always awake" : "");
  }
}
