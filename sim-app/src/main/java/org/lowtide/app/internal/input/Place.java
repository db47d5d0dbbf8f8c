package org.lowtide.app.internal.input;

import java.util.Map;
import org.lowtide.app.internal.settings.Quantity;

/**
 * A cell or a point as its table gives it.
 *
 * @param id its name
 * @param tier its tier, or nothing
 * @param east its longitude or x; NaN without a position
 * @param north its latitude or y; NaN without a position
 * @param values its other numbers
 * @param line where it stands in the table
 */
public record Place(
    String id, String tier, double east, double north, Map<Quantity, Double> values, long line) {}
