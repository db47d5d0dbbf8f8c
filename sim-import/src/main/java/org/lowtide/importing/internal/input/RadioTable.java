package org.lowtide.importing.internal.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.settings.Quantity;
import org.lowtide.config.internal.settings.RadioSpec;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.settings.Transition;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;

/** Reads the table of shared radios. */
public final class RadioTable {
  private static final Role SHARED = Role.of("shared_power_w");
  private static final Role SLEEP = Role.of("sleep_power_w");
  private static final Role DELAY = Role.of("wake_delay_s");
  private static final Role ENERGY = Role.of("switch_energy_j");
  private static final Range SECONDS_OR_JOULES = new Range(0, 1e9, false);

  private RadioTable() {}

  /** Returns the radios by id. */
  public static Map<String, RadioSpec> read(TableSettings spec, Notes notes) {
    Role id = Roles.widened(Label.RADIO.role, "id", "name");
    Table table = Table.open(spec, List.of(id, SHARED, SLEEP, DELAY, ENERGY), notes);
    table.warnOfUnusedColumns();
    Map<String, RadioSpec> radios = new LinkedHashMap<>();
    table.read(
        "radios",
        row -> {
          Range watts = Quantity.MAX_POWER_W.range();
          RadioSpec radio =
              new RadioSpec(
                  row.number(table.column(SHARED), watts),
                  row.optionalNumber(SLEEP, watts),
                  new Transition(
                      row.optionalNumber(ENERGY, SECONDS_OR_JOULES),
                      row.optionalNumber(DELAY, SECONDS_OR_JOULES)
                          .map(seconds -> Math.round(1000 * seconds))));
          if (radio.sleepPowerW().orElse(0.0) > radio.sharedPowerW()) {
            throw row.error(table.column(SLEEP), "the radio would draw more dormant than awake");
          }
          if (radios.put(Row.visible(row.id(table.column(id))), radio) != null) {
            throw row.error(
                table.column(id),
                "the radio " + Words.quote(row.id(table.column(id))) + " is listed twice");
          }
          if (radios.size() > Limits.POINTS) {
            throw table.error(row.line(), Limits.exceeded("radios", Limits.POINTS));
          }
        });
    return radios;
  }
}
