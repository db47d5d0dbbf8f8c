package org.lowtide.core.internal.network;

import org.lowtide.core.internal.rate.LinkModel;

/**
 * A band of its own. Only cells on the same carrier interfere.
 *
 * @param name its name; nothing for the single carrier of a config that names none
 * @param link how SINR becomes a rate, over the downlink's share of the band
 * @param noiseDbm the noise over the whole band
 */
public record Carrier(String name, LinkModel link, double noiseDbm) {}
