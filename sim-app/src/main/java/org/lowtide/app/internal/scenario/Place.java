package org.lowtide.app.internal.scenario;

import java.util.Map;

/**
 * A cell or a point as its table gives it.
 *
 * @param id its name
 * @param tier its tier, or nothing
 * @param east its longitude or x; NaN without a position
 * @param north its latitude or y; NaN without a position
 * @param values its other numbers, by the name of their role
 * @param line where it stands in the table
 */
record Place(
    String id, String tier, double east, double north, Map<String, Double> values, long line) {}
