package org.lowtide.app.internal.settings;

import org.lowtide.app.internal.config.Config;
import org.lowtide.app.internal.text.Words;
import org.lowtide.core.internal.Decibels;
import org.lowtide.core.internal.propagation.Propagation;
import org.lowtide.core.internal.rate.LinkModel;

/**
 * The channel.
 *
 * @param link how SINR becomes a rate
 * @param noiseDbm the noise over the whole band
 * @param loadCoupled whether interference follows the load
 * @param propagation how positions become received powers
 */
public record RadioSettings(
    LinkModel link, double noiseDbm, boolean loadCoupled, Propagation propagation) {
  static RadioSettings read(Config keys) {
    double bandwidthMhz = keys.at("bandwidth_mhz").number();
    boolean rayleigh = keys.at("fading").is("rayleigh");
    return new RadioSettings(
        keys.at("link").is("shannon")
            ? LinkModel.shannon(bandwidthMhz, rayleigh)
            : new LinkModel(
                bandwidthMhz,
                rayleigh,
                keys.at("attenuation").number(),
                Decibels.ratio(keys.at("min_sinr_db").number()),
                keys.at("max_bits_per_hz").number()),
        keys.at("noise_dbm_per_hz").number()
            + 10 * Math.log10(bandwidthMhz * 1e6)
            + keys.at("noise_figure_db").number(),
        keys.at("interference").is("load"),
        new Propagation(
            keys.at("carrier_ghz").number(),
            keys.at("terminal_height_m").number(),
            keys.at("penetration_loss_db").number(),
            keys.at("shadowing_site_correlation").number(),
            keys.at("shadowing_distance_m").number()));
  }

  public String describeLink() {
    return Words.number(link.bandwidthMhz())
        + " MHz, "
        + (link.capped()
            ? "attenuated by "
                + Words.number(link.attenuation())
                + " and capped at "
                + Words.number(link.maxBitsPerHz())
                + " bit/s/Hz"
            : "Shannon's rate with no cap")
        + (link.rayleigh() ? ", averaged over Rayleigh fading." : ", no fading.");
  }

  public String describeInterference() {
    return loadCoupled
        ? "In replay, it follows each neighbour's load."
        : "A cell interferes at full power throughout its patterns, whatever its load.";
  }
}
