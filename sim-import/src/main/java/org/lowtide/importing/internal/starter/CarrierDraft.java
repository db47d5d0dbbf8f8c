package org.lowtide.importing.internal.starter;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.settings.Technology;
import org.lowtide.config.internal.text.Words;
import org.lowtide.importing.internal.input.Label;
import org.lowtide.importing.internal.input.Roles;
import org.lowtide.importing.internal.network.CarrierFields;
import org.lowtide.importing.internal.tables.Vocabulary;

/** Drafts the widths of a radio map's carriers, where its table of cells has no column for them. */
final class CarrierDraft {
  /** Above this, carriers are TDD, and NR's resource blocks are twice as wide. */
  private static final double TDD_MHZ = 3000;

  private static final double BLOCK_MHZ = 0.18;
  private static final int LEAST_BLOCKS = 24;
  private static final int MOST_BLOCKS = 275;

  private CarrierDraft() {}

  static void write(Draft draft, Places cells) {
    Survey table = cells.survey();
    if (table.fields.stream()
        .noneMatch(field -> Label.BANDWIDTH_MHZ.role.rank(field.header()) >= 0)) {
      cells.carrier().ifPresent(carriers -> write(draft, carriers, availableBlocks(table)));
    }
  }

  /** Returns the counter by which a vendor's load is divided, if it counts one carrier's blocks. */
  private static Optional<Field> availableBlocks(Survey table) {
    return Vocabulary.of(Roles.LOAD.name()).stream()
        .flatMap(entry -> entry.divisor(table.table.header()).stream())
        .flatMap(header -> table.fields.stream().filter(field -> field.header().equals(header)))
        .filter(field -> field.isWithin(0, MOST_BLOCKS))
        .findFirst();
  }

  private static void write(Draft draft, Field carriers, Optional<Field> blocks) {
    Map<String, Double> mhz = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    carriers.distinct().forEach(name -> mhz.put(name, CarrierFields.mhz(carriers.header(), name)));
    if (mhz.containsValue(Double.NaN)) {
      return;
    }
    draft.line(0, "carriers:");
    for (Map.Entry<String, Double> carrier :
        mhz.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      String name = carrier.getKey();
      long most =
          Math.round(
              blocks.stream()
                  .flatMapToDouble(
                      field ->
                          IntStream.range(0, field.numbers().length)
                              .filter(row -> carriers.texts().get(row).equalsIgnoreCase(name))
                              .mapToDouble(row -> field.numbers()[row]))
                  .filter(Double::isFinite)
                  .max()
                  .orElse(0));
      boolean tdd = carrier.getValue() > TDD_MHZ;
      boolean counted = most >= LEAST_BLOCKS;
      draft.guess(
          1,
          ConfigWriter.scalar(name)
              + ": {"
              + (counted ? ofBlocks(most, tdd) : usual(name, carrier.getValue()))
              + (tdd ? ", downlink_share: 0.74}" : "}"),
          counted
              ? "it has " + most + " resource blocks"
              : "no column gives the width, and this is usual for the band");
    }
  }

  /** LTE has 25 blocks in each 5 MHz, up to 100. Any other count is NR's, with a narrower guard. */
  private static String ofBlocks(long blocks, boolean tdd) {
    boolean lte = blocks % 25 == 0 && blocks <= 100;
    double mhz = 5 * Math.ceil(blocks * BLOCK_MHZ * (tdd && !lte ? 2 : 1) / 5);
    return "bandwidth_mhz: " + Words.number(mhz) + ", technology: " + (lte ? "lte" : "nr");
  }

  private static String usual(String name, double mhz) {
    if (mhz > TDD_MHZ && Technology.of(name, 100) == Technology.NR) {
      return "bandwidth_mhz: 100";
    }
    return mhz < 1000 ? "bandwidth_mhz: 10" : "bandwidth_mhz: 20";
  }
}
