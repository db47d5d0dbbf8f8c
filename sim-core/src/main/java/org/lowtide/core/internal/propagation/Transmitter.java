package org.lowtide.core.internal.propagation;

import org.lowtide.core.internal.network.Position;

/**
 * The radio side of a cell.
 *
 * @param position the mast; cells at the same position share their shadowing and line of sight
 * @param txPowerDbm the transmit power over the whole band
 * @param antenna the antenna
 * @param pathLoss the propagation law
 * @param shadowingDb the shadowing's standard deviation, or NaN for that of the law
 * @param minDistanceM nearer points get the path loss of this distance
 */
public record Transmitter(
    Position position,
    double txPowerDbm,
    Antenna antenna,
    PathLoss pathLoss,
    double shadowingDb,
    double minDistanceM) {}
