package org.lowtide.core;

/**
 * A change that an operating rule made to an action.
 *
 * @param cell the cell
 * @param awake its state after the change. A cell that was to be muted, and is needed for coverage,
 *     is then fully awake
 * @param rule {@code always_awake}, {@code min_awake}, {@code min_asleep}, {@code
 *     max_switches_per_day}, {@code outage} or {@code coverage}
 */
public record Correction(int cell, boolean awake, String rule) {}
