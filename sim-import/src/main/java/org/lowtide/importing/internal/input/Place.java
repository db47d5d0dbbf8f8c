package org.lowtide.importing.internal.input;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.core.internal.network.Order;

/**
 * A cell or a point as its table gives it.
 *
 * @param id its name
 * @param givenId its name in the table, before any numbering; nothing if the table has no ids
 * @param tier its tier, or nothing
 * @param east its longitude or x; NaN without a position
 * @param north its latitude or y; NaN without a position
 * @param values its other numbers
 * @param labels what it belongs to
 * @param line where it stands in the table
 */
public record Place(
    String id,
    String givenId,
    String tier,
    double east,
    double north,
    Map<Quantity, Double> values,
    Map<Label, String> labels,
    long line) {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** Returns a place that is known by its name alone. */
  public static Place named(String id, String tier, Map<Quantity, Double> values) {
    return new Place(id, id, tier, Double.NaN, Double.NaN, values, Map.of(), 0);
  }

  /** Returns a copy for one of the several carriers that this row stands for. */
  public Place on(String carrier) {
    return new Place(
        id + "-" + carrier, givenId + "-" + carrier, tier, east, north, values, labels, line);
  }

  /**
   * Orders places by what their rows say, and never by where those stand. So p9 comes before p10.
   */
  public static Order order(List<Place> places) {
    List<String> padded =
        places.stream()
            .map(
                place ->
                    DIGITS
                        .matcher(place.givenId)
                        .replaceAll(
                            run -> (char) ('0' + Math.min(run.group().length(), 9)) + run.group()))
            .toList();
    Comparator<Place> rest =
        Comparator.comparingDouble(Place::east)
            .thenComparingDouble(Place::north)
            .thenComparing(Place::tier)
            .thenComparing(
                place -> new TreeMap<>(place.values) + " " + new TreeMap<>(place.labels));
    return new Order(
        IntStream.range(0, places.size())
            .boxed()
            .sorted(
                Comparator.<Integer, String>comparing(padded::get).thenComparing(places::get, rest))
            .mapToInt(i -> i)
            .toArray());
  }

  /** Returns a copy at another position. */
  Place at(double toEast, double toNorth) {
    return new Place(id, givenId, tier, toEast, toNorth, values, labels, line);
  }

  /** Returns a copy that belongs to other things. */
  public Place with(Map<Label, String> otherLabels) {
    return new Place(id, givenId, tier, east, north, values, otherLabels, line);
  }
}
