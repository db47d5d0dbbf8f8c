package org.lowtide.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.lowtide.config.internal.text.Json;
import org.lowtide.core.internal.Vectors;

/**
 * The cells and points that a report draws. Of a network too large for a browser, those are the
 * ones in its middle, or without positions its first.
 *
 * @param cells their numbers, in rising order
 * @param points likewise
 */
record Excerpt(int[] cells, int[] points) {
  /** A browser draws these in a second or two. */
  private static final int MOST_CELLS = 3000;

  private static final int MOST_POINTS = 12_000;

  static Excerpt of(JsonNode network) {
    List<JsonNode> cells = Json.items(network, "cells");
    List<JsonNode> points = Json.items(network, "points");
    double share = Math.min(1, (double) MOST_CELLS / cells.size());
    double[] centre = {median(cells, "x_m"), median(cells, "y_m")};
    return new Excerpt(
        nearest(cells, centre, share),
        nearest(points, centre, Math.min(share, (double) MOST_POINTS / points.size())));
  }

  private static double median(List<JsonNode> places, String axis) {
    return Vectors.median(
            places.stream().mapToDouble(place -> place.path(axis).asDouble(Double.NaN)))
        .orElseThrow();
  }

  private static int[] nearest(List<JsonNode> places, double[] centre, double share) {
    double[] distanceM =
        places.stream()
            .mapToDouble(
                place ->
                    Math.hypot(
                        place.path("x_m").asDouble(Double.NaN) - centre[0],
                        place.path("y_m").asDouble(Double.NaN) - centre[1]))
            .toArray();
    return Arrays.stream(
            Vectors.descending(
                Vectors.indices(places.size()),
                i -> Double.isNaN(distanceM[i]) ? -i : -distanceM[i]))
        .limit((long) Math.ceil(share * places.size()))
        .sorted()
        .toArray();
  }

  /** Returns a network's document with just these, and the counts of the whole. */
  ObjectNode cut(JsonNode network) {
    ObjectNode part =
        Json.object()
            .put("all_cells", network.path("cells").size())
            .put("all_points", network.path("points").size());
    part.set("wrap_m", network.get("wrap_m"));
    Arrays.stream(cells).mapToObj(network.path("cells")::get).forEach(part.putArray("cells")::add);
    Arrays.stream(points)
        .mapToObj(network.path("points")::get)
        .forEach(part.putArray("points")::add);
    return part;
  }
}
