package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Words;

/**
 * The traffic: from a file if there is one, and else from profiles.
 *
 * @param origin the section
 * @param file how to read measured traffic
 * @param profiles how to generate traffic
 * @param peakTotalMbps what the busiest step is scaled to
 * @param peakMbpsPerCell the same for each cell, unless the total is given
 * @param fluctuation the standard deviation of a random factor on each point
 * @param fluctuationMs that factor's correlation time
 */
public record TrafficSettings(
    Origin origin,
    Optional<TrafficFileSettings> file,
    ProfileSettings profiles,
    Optional<Given<Double>> peakTotalMbps,
    Optional<Given<Double>> peakMbpsPerCell,
    double fluctuation,
    Given<Long> fluctuationMs) {
  static TrafficSettings read(Config keys) {
    List<Config> sources =
        Stream.of("file", "profile", "mix").map(keys::at).filter(Config::isSet).toList();
    if (sources.size() > 1) {
      throw sources
          .get(1)
          .error(
              "cannot be used together with "
                  + sources.get(0).key()
                  + ". Remove one, or set it to null");
    }
    boolean measured = keys.at("file").isSet();
    return new TrafficSettings(
        keys.origin(),
        keys.at("file").ifSet(file -> TrafficFileSettings.read(keys)),
        ProfileSettings.read(measured ? Config.defaults().at("traffic") : keys),
        keys.at("peak_total_mbps").givenNumber(),
        keys.at("peak_mbps_per_cell").givenNumber(),
        keys.at("fluctuation").number(),
        keys.at("fluctuation_time").given(Config::millis));
  }

  /** Returns what the busiest step of a network with so many cells is scaled to. */
  public Optional<Given<Double>> peakMbps(int cells) {
    return peakTotalMbps.or(
        () -> peakMbpsPerCell.map(own -> new Given<>(own.value() * cells, own.origin())));
  }

  public String describe(int cells) {
    return (file.isPresent() ? "Measured" : "Generated from daily profiles")
        + (fluctuation > 0 ? ", with a random fluctuation of " + Words.number(fluctuation) : "")
        + peakMbps(cells)
            .map(peak -> ", scaled to a peak of " + Words.number(peak.value()) + " Mbit/s.")
            .orElse(".");
  }
}
