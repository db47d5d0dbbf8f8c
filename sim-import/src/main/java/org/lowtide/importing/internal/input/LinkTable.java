package org.lowtide.importing.internal.input;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lowtide.config.internal.config.Range;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.internal.rate.RateCurve;
import org.lowtide.core.internal.rate.TabulatedCurve;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;

/** Reads a table of SINR against bit/s/Hz, whose rows may come in any order. */
public final class LinkTable {
  private static final Role SINR = Role.of("sinr_db", "sinr", "snr_db", "snr", "cinr_db", "cinr");
  private static final Role RATE =
      Role.of(
          "bits_per_hz", "bit/s/Hz", "bits/s/Hz", "bps/Hz", "spectral_efficiency", "efficiency");

  /** Wider than any receiver's range. A value outside is most likely a level in dBm or a ratio. */
  private static final Range DECIBELS = new Range(-50, 80, false);

  /** Eight layers of 1024-QAM carry 80 bit/s/Hz. */
  private static final Range BITS_PER_HZ = new Range(0, 100, false);

  /** Enough for every tenth of a dB. Each row costs time for each link under fading. */
  private static final int MOST_ROWS = 2000;

  private record Entry(Row row, double bitsPerHz) {}

  private LinkTable() {}

  public static RateCurve read(TableSettings spec, Notes notes) {
    Table table = Table.open(spec, List.of(SINR, RATE), notes);
    table.warnOfUnusedColumns();
    NavigableMap<Double, Entry> entries = new TreeMap<>();
    table.read("rates", row -> add(table, row, entries));
    NavigableMap<Double, Double> rates = new TreeMap<>();
    entries.forEach(
        (db, entry) -> {
          checkRise(table, entries.lowerEntry(db), entry);
          rates.put(db, entry.bitsPerHz());
        });
    Entry last = entries.lastEntry().getValue();
    if (last.bitsPerHz() == 0) {
      throw last.row().error(table.column(RATE), "no row has a rate above zero");
    }
    return new TabulatedCurve(rates);
  }

  private static void add(Table table, Row row, Map<Double, Entry> entries) {
    // Adding zero makes -0 and 0 one key.
    double db = row.number(table.column(SINR), DECIBELS) + 0.0;
    Entry earlier = entries.put(db, new Entry(row, row.number(table.column(RATE), BITS_PER_HZ)));
    if (earlier != null) {
      throw row.error(
          table.column(SINR),
          Words.number(db)
              + " dB is also on line "
              + earlier.row().line()
              + ". Give each SINR one rate");
    }
    if (entries.size() > MOST_ROWS) {
      throw table.error(row.line(), Limits.exceeded("rows of a link", MOST_ROWS));
    }
  }

  private static void checkRise(
      Table table, Map.@Nullable Entry<Double, Entry> below, Entry entry) {
    if (below != null && entry.bitsPerHz() < below.getValue().bitsPerHz()) {
      int column = table.column(RATE);
      Row lower = below.getValue().row();
      throw entry
          .row()
          .error(
              column,
              Words.format(
                  "the rate falls to %s from the %s on line %d, which has a lower SINR. A rate must"
                      + " never fall as the SINR rises, so smooth the table first",
                  entry.row().text(column), lower.text(column), lower.line()));
    }
  }
}
