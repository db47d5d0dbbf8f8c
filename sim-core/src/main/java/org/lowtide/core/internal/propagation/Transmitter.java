package org.lowtide.core.internal.propagation;

import java.util.Optional;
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
 * @param band what its carrier adds; nothing where there are no named carriers
 */
public record Transmitter(
    Position position,
    double txPowerDbm,
    Antenna antenna,
    PathLoss pathLoss,
    double shadowingDb,
    double minDistanceM,
    Optional<Band> band) {
  /** A carrier's frequency, and the loss on each of its links. */
  public record Band(double ghz, double penetrationLossDb) {}
}
