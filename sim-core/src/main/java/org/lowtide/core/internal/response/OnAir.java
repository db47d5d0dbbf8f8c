package org.lowtide.core.internal.response;

import java.util.BitSet;
import java.util.List;
import org.lowtide.core.Plan;

/**
 * A pattern as the network carries it out.
 *
 * @param carrier the carrier whose band it is a part of
 * @param share how large that part is
 * @param cells the cells that transmit in it; not to be changed
 * @param links every cell that may serve a point there, with the share that it is scheduled for
 */
public record OnAir(int carrier, double share, BitSet cells, List<Plan.Link> links) {}
