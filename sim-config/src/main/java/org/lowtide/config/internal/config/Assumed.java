package org.lowtide.config.internal.config;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The defaults that {@code assumptions} supplies. No other code asks which was chosen. Stored
 * configs rely on these values, so a change to one needs a new config version.
 */
public final class Assumed {
  /** One key's default under each choice, or nothing where it has none. */
  record Row(String key, String paper, String field) {
    String under(String choice) {
      return choice.equals(PAPER) ? paper : field;
    }
  }

  static final String KEY = "assumptions";
  static final String PAPER = "paper";
  static final String FIELD = "field";

  /** A row for a tier holds for all that are like it, and that for 'nr' for every NR carrier. */
  static final List<Row> ROWS =
      List.of(
          new Row("strategies", "[search, reuse1]", "[sleep-only, always-on]"),
          new Row("doubts", "warn", "refuse"),
          new Row("radio.link", "shannon", "lte-2x2"),
          new Row("carriers.nr.link", "shannon", "mimo-4x4"),
          new Row("radio.interference", "full", "load"),
          new Row("radio.load_exponent", "1", "1.3"),
          new Row("radio.idle_radiation", "0", "0.095"),
          new Row("carriers.nr.idle_radiation", "0", "0.01"),
          new Row("power.model", "paper", "earth"),
          new Row("power.scale_earth", "false", "true"),
          new Row("power.radio_wake_delay", "", "30s"),
          new Row("power.radio_switch_energy_j", "", "3000"),
          new Row("tiers.macro.wake_delay", "", "30s"),
          new Row("tiers.macro.switch_energy_j", "", "3000"),
          new Row("tiers.macro.min_awake", "", "30m"),
          new Row("tiers.micro.wake_delay", "", "10s"),
          new Row("tiers.micro.switch_energy_j", "", "200"),
          new Row("tiers.pico.wake_delay", "", "10s"),
          new Row("tiers.pico.switch_energy_j", "", "200"),
          new Row("tiers.femto.wake_delay", "", "10s"),
          new Row("tiers.femto.switch_energy_j", "", "200"),
          new Row("operation.keep_lowest_carrier", "false", "true"),
          new Row("operation.coverage_uplink_loss_db", "", "130"),
          new Row("operation.coverage_area", "false", "true"),
          new Row("operation.max_load", "1", "1"),
          new Row("service.min_user_mbps", "", "10"),
          new Row("service.keep_ratio", "0.8", "0.8"));

  private static final Map<String, Row> BY_KEY =
      ROWS.stream().collect(Collectors.toUnmodifiableMap(Row::key, row -> row));

  private Assumed() {}

  /** Returns a key's default under {@code field}. */
  public static String field(String key) {
    return value(FIELD, key);
  }

  /** Returns a key's default as YAML, or nothing if the choice supplies none. */
  static String value(String choice, String key) {
    Row row = BY_KEY.get(key);
    return row == null ? "" : row.under(choice);
  }

  /** Returns whether a key is one of the model's in the table, or takes the place of one. */
  static boolean isOfModel(String key) {
    String general =
        key.replaceFirst("^carriers\\.[^.]+\\.", "radio.").replaceFirst("\\.(type|table.*)$", "");
    return (general.contains(".") && BY_KEY.containsKey(general))
        || key.matches("service.*|operation\\.coverage_dbm");
  }
}
