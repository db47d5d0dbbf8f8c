package org.lowtide.config.internal.settings;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Given;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.propagation.HexLayout;

/**
 * Where the cells and points come from: tables, or else a generated layout.
 *
 * @param origin the section
 * @param cells the table of cells
 * @param points the table of points
 * @param rxPower the table of received powers
 * @param radios the table of shared radios
 * @param pixels a grid of points
 * @param layout the layout to generate if there is no table of cells
 * @param demandMbps every point's own demand
 * @param measured what applies if the rates come from counters
 * @param linksPerPoint how many cells of each carrier a point keeps, if the config says
 */
public record NetworkSettings(
    Origin origin,
    Optional<TableSettings> cells,
    Optional<TableSettings> points,
    Optional<TableSettings> rxPower,
    Optional<TableSettings> radios,
    Optional<Pixels> pixels,
    Layout layout,
    Optional<Given<Double>> demandMbps,
    Optional<Measured> measured,
    Optional<Integer> linksPerPoint) {

  /**
   * A pattern for the cells' names, the sectors that their numbers count through, how long
   * capacities remember, and the part that is taken.
   */
  public record Measured(
      Optional<Given<Pattern>> names,
      int sectorsPerSite,
      long memoryMs,
      Optional<Given<Share>> part) {}

  /** One of some equal parts of the sites, counted from one. */
  public record Share(int number, int count) {
    static Share read(Config key) {
      int[] both =
          key.text().matches("\\d{1,9}/\\d{1,9}")
              ? Stream.of(key.text().split("/", -1)).mapToInt(Integer::parseInt).toArray()
              : new int[2];
      if (both[0] < 1 || both[0] > both[1]) {
        throw key.error(Words.quote(key.text()) + " is not I/N with I from 1 to N");
      }
      return new Share(both[0], both[1]);
    }
  }

  /** A grid of test points over the cells' surroundings. */
  public record Pixels(Origin origin, double sizeM, double reachM) {}

  /** A generated network. */
  public record Layout(Origin origin, HexLayout hex, boolean wrapAround) {
    /** Returns the distance at which the layout repeats; NaN if it does not. */
    public double wrapM() {
      return wrapAround ? hex.wrapImages().get(0).distanceM(new Position(0, 0)) : Double.NaN;
    }
  }

  static NetworkSettings read(Config keys) {
    Optional<Measured> measured =
        keys.at("rates").is("measured") ? Optional.of(measured(keys)) : Optional.empty();
    if (measured.isEmpty()) {
      checkSources(keys);
    }
    return new NetworkSettings(
        keys.origin(),
        keys.at("cells").ifSet(TableSettings::places),
        keys.at("points").ifSet(TableSettings::places),
        keys.at("rx_power").ifSet(TableSettings::values),
        keys.at("radios").ifSet(TableSettings::values),
        keys.at("pixels")
            .ifSet(
                grid ->
                    new Pixels(
                        grid.origin(), grid.at("size_m").number(), grid.at("reach_m").number())),
        layout(keys.at("layout")),
        keys.at("demand_mbps").givenNumber(),
        measured,
        keys.at("links_per_point").ifSet(Config::count));
  }

  private static Measured measured(Config keys) {
    Stream.of("layout", "points", "pixels", "rx_power", "demand_mbps")
        .map(keys::at)
        .filter(Config::isSet)
        .findFirst()
        .ifPresent(
            key -> {
              throw key.error(
                  "has no meaning with network.rates: measured, where each sector is a point");
            });
    if (keys.at("part").isSet() && !keys.at("cells").isSet()) {
      throw keys.at("part").error("needs a table of cells in network.cells");
    }
    Config names = keys.at("cell_names");
    return new Measured(
        names.ifSet(own -> own.at("pattern").given(TableSettings::pattern)),
        names.at("sectors_per_site").count(),
        keys.at("capacity_memory").millis(),
        keys.at("part").ifSet(own -> own.given(Share::read)));
  }

  private static Layout layout(Config keys) {
    return new Layout(
        keys.origin(),
        new HexLayout(
            keys.at("rings").count(),
            keys.at("isd_m").number(),
            keys.at("picos_per_cell").count(),
            keys.at("points").count(),
            new HexLayout.Hotspots(
                keys.at("hotspots_per_cell").count(),
                keys.at("hotspot_radius_m").number(),
                keys.at("hotspot_share").number())),
        keys.at("wrap_around").flag());
  }

  private static void checkSources(Config keys) {
    for (String key : List.of("cell_names", "part")) {
      if (keys.at(key).isSet()) {
        throw keys.at(key).error("needs network.rates: measured");
      }
    }
    for (String[] pair :
        new String[][] {{"layout", "cells"}, {"pixels", "points"}, {"pixels", "rx_power"}}) {
      if (keys.at(pair[0]).isSet() && keys.at(pair[1]).isSet()) {
        throw keys.at(pair[0]).error("cannot be used together with network." + pair[1]);
      }
    }
    Optional<Config> points =
        Stream.of("points", "pixels", "rx_power").map(keys::at).filter(Config::isSet).findFirst();
    if (keys.at("radios").isSet() && !keys.at("cells").isSet()) {
      throw keys.at("radios")
          .error(
              "needs a table of cells in network.cells. For a generated layout, use radio_groups");
    }
    if (points.isPresent() && !keys.at("cells").isSet()) {
      throw points.get().error("needs a table of cells in network.cells");
    }
    if (points.isEmpty() && keys.at("cells").isSet()) {
      throw keys.error(
          "has cells but no test points. Give network.points, network.pixels or network.rx_power");
    }
  }

  /** Returns whether stored plans list patterns. On measured rates, a plan is its awake cells. */
  public boolean plansHavePatterns() {
    return measured.isEmpty();
  }

  public String describeLevels() {
    if (measured.isPresent()) {
      return "None. Each sector is one point, and a cell's capacity is its past traffic over its"
          + " past load. Interference stays as it was measured, no traffic moves between"
          + " sectors, and each of a sector's cells is taken to cover all of it.";
    }
    return rxPower.isPresent()
        ? "From a table of received powers."
        : "From a path-loss model with random shadowing, drawn from the seed.";
  }
}
