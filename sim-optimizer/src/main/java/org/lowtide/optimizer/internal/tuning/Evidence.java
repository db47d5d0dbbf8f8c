package org.lowtide.optimizer.internal.tuning;

/**
 * What a probe found out about one cell, by moment.
 *
 * @param gainJ the energy that its sleep saves, less the price of the harm that it does
 * @param ownLoad its load while it is awake
 * @param coveringLoad that of the busiest cell that covers it, meanwhile
 * @param coveringLoadAsleep the same while it sleeps
 * @param switchJ the energy of one switch
 */
record Evidence(
    double[] gainJ,
    double[] ownLoad,
    double[] coveringLoad,
    double[] coveringLoadAsleep,
    double switchJ) {}
