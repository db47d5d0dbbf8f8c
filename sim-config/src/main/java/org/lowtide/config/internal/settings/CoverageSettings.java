package org.lowtide.config.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.lowtide.config.internal.config.Config;
import org.lowtide.config.internal.config.Origin;
import org.lowtide.config.internal.text.Words;

/**
 * When a cell covers a place. At least one of the two limits is given, and each that is must hold.
 *
 * @param origin the key that messages name
 * @param leastDbm the least received power
 * @param mostLossDb the highest coupling loss, which the uplink's budget sets
 * @param wholeArea whether the rule holds over the whole area, and not only at the points
 */
public record CoverageSettings(
    Origin origin, Optional<Double> leastDbm, Optional<Double> mostLossDb, boolean wholeArea) {
  /** Reads the keys under {@code operation}. The assumed limit holds on a map that has no other. */
  static Optional<CoverageSettings> read(Config keys, boolean mapped) {
    Config level = keys.at("coverage_dbm");
    Config loss = keys.at("coverage_uplink_loss_db");
    Config area = keys.at("coverage_area");
    Optional<Double> leastDbm = level.ifSet(Config::number);
    Optional<Double> mostLossDb =
        mapped && !level.isSet() ? loss.ifAny(Config::number) : loss.ifSet(Config::number);
    if (leastDbm.isPresent() || mostLossDb.isPresent()) {
      Origin origin = mostLossDb.isPresent() ? loss.origin() : level.origin();
      return Optional.of(new CoverageSettings(origin, leastDbm, mostLossDb, area.flag()));
    }
    if (area.isSet() && area.flag()) {
      throw area.error("needs a level in operation.coverage_dbm or a loss in " + loss.key());
    }
    return Optional.empty();
  }

  /**
   * Returns the least received power at which a cell covers a place. The coupling loss is the
   * transmit power less the received power, and is taken to be the same in both directions.
   */
  public double levelDbm(DoubleSupplier txPowerDbm) {
    double none = Double.NEGATIVE_INFINITY;
    double uplinkDbm = mostLossDb.map(loss -> txPowerDbm.getAsDouble() - loss).orElse(none);
    return Math.max(uplinkDbm, leastDbm.orElse(none));
  }

  String describe() {
    String who =
        wholeArea
            ? "Every point, and every place that any cell covers, keeps"
            : "Every point keeps";
    List<String> limits = new ArrayList<>();
    leastDbm.ifPresent(level -> limits.add("at " + Words.number(level) + " dBm or better"));
    mostLossDb.ifPresent(
        loss ->
            limits.add(
                "within the uplink's coupling loss of "
                    + Words.number(loss)
                    + " dB, counted from the cell's transmit power"));
    return who + " an awake cell " + String.join(" and ", limits) + ".";
  }
}
