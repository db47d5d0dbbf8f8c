package org.lowtide.importing.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Holds back lines of prose, and passes over those that end a table. */
final class Footers implements RowSource.Visitor {
  private static final Pattern USUAL =
      Pattern.compile(
          "(?iu).*(\\d\\s*(records?|rows?|zeilen|datens.tze|lignes|registros|条|строк|записе)|(records?|rows?)\\W+\\d|exported|generated|end"
              + " of|page \\d|copyright|confidential|всего).*");
  private static final Pattern PROSE = Pattern.compile("[^\\d\\s].*\\s.*");

  /** A footer has no more lines than this. */
  private static final int MOST_LINES = 10;

  /** The lines that no row has followed yet. */
  final List<Headers.Line> held = new ArrayList<>();

  private final int width;
  private final RowSource.Visitor rows;
  private boolean begun;

  Footers(int width, RowSource.Visitor rows) {
    this.width = width;
    this.rows = rows;
  }

  private boolean isProse(Headers.Line line) {
    String text = String.join(" ", line.fields()).strip();
    return width > 1
        && line.filled() == 1
        && (USUAL.matcher(text).matches()
            || (width > 2 && line.fields().length == 1 && PROSE.matcher(text).matches()));
  }

  @Override
  public boolean visit(long line, String[] fields) {
    if (begun
        && (fields.length < 2 || fields[1].isEmpty() || fields[1].equals(fields[0]))
        && held.size() < MOST_LINES
        && isProse(new Headers.Line(line, fields))) {
      return held.add(new Headers.Line(line, fields));
    }
    begun = true;
    boolean goOn = true;
    for (int i = 0; goOn && i < held.size(); i++) {
      goOn = rows.visit(held.get(i).number(), held.get(i).fields());
    }
    held.clear();
    return goOn && rows.visit(line, fields);
  }
}
