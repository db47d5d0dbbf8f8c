package org.lowtide.importing.internal.input;

import java.util.List;
import java.util.Locale;
import org.lowtide.importing.internal.tables.Role;

/** A column of a cells' table that says what the cell belongs to. */
@SuppressWarnings("ImmutableEnumChecker") // A role is immutable.
public enum Label {
  /** A carrier's name, or a number of unstated kind. */
  CARRIER("band", "carrier_name", "frequency_band"),
  FREQUENCY_MHZ("frequency", "freq", "freq_mhz", "dl_frequency", "carrier_frequency"),
  EARFCN("earfcn_dl", "dl_earfcn"),
  NR_ARFCN("nr_arfcn_dl", "dl_nr_arfcn"),
  BANDWIDTH_MHZ("bandwidth", "bw_mhz", "bw", "channel_bandwidth", "dl_bandwidth"),
  TECHNOLOGY("rat"),
  RADIO("radio_id", "ru_id", "rru", "rru_id"),
  /** Radios of one type lend each other what their own meters cannot tell. */
  RADIO_TYPE("ru_type", "rru_type", "radio_model"),
  SECTOR("sector_id", "sector_name"),
  SITE("site_id", "site_name");

  /** The labels that can name a cell's carrier, the most telling first. */
  public static final List<Label> OF_CARRIER = List.of(CARRIER, FREQUENCY_MHZ, EARFCN, NR_ARFCN);

  public final Role role;

  Label(String... synonyms) {
    role = Role.of(name().toLowerCase(Locale.ROOT), synonyms);
  }
}
