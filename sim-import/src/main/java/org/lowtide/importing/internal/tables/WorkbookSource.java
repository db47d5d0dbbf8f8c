package org.lowtide.importing.internal.tables;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Archive;
import org.lowtide.config.internal.text.Limits;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.Words;

/**
 * One sheet of an .xlsx workbook, streamed. Dates come as ISO text, percentages with their sign,
 * formulas as their stored values, and merged cells throughout their range.
 */
final class WorkbookSource implements RowSource {
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|_.|\\[(?![hms]+])[^]]*]");

  /** What follows a formula that has no stored value. */
  static final String UNCALCULATED = " (never calculated)";

  private static final long DAY_MS = 86_400_000;

  /** What a cell's format makes of its number. */
  private enum Shown {
    NUMBER,
    PERCENT,
    DATE,
    CLOCK,
    PADDED
  }

  private final Path path;
  private final TableSettings.Form form;
  private final WorkbookParts parts;
  private final Map<String, Shown> formats = new HashMap<>();
  private final Map<String, String> dates = new HashMap<>();
  private final String sheet;

  /** The other sheets with the same columns, which are not read. */
  private final List<String> alike;

  private final Headers.Found found;
  private final int width;
  private final Headers.Line names;
  private LocalDateTime dayZero = LocalDateTime.of(1899, 12, 30, 0, 0);

  WorkbookSource(TableSettings spec, Predicate<String> expected, Notes notes) {
    path = spec.path().value();
    form = spec.form();
    Archive.checkSize(path);
    parts = new WorkbookParts(path);
    List<Sheet> all = with(book -> book.getSheets().toList());
    List<String> wanted =
        all.stream()
            .filter(
                each ->
                    form.sheet()
                        .map(each.getName().strip()::equalsIgnoreCase)
                        .orElse(each.getVisibility() == SheetVisibility.VISIBLE))
            .map(Sheet::getName)
            .toList();
    if (wanted.isEmpty()) {
      throw new InputException(
          path
              + ": has no such sheet. Set "
              + spec.origin().key("sheet")
              + " to one of "
              + Words.some(all.stream().map(Sheet::getName).toList()));
    }
    Map<String, Headers.Found> headers = new LinkedHashMap<>();
    Map<String, Integer> widths = new HashMap<>();
    for (String name : wanted) {
      List<Headers.Line> lines = sample(name);
      Headers.find(lines, form.header(), expected)
          .filter(own -> lines.size() > own.above() + (form.header() ? 1 : 0))
          .ifPresent(own -> headers.put(name, own));
      widths.put(name, lines.isEmpty() ? 0 : lines.get(0).fields().length);
    }
    // A cover sheet has rows too, but none of the columns.
    Map.Entry<String, Headers.Found> first =
        headers.entrySet().stream()
            .max(Comparator.comparingInt(entry -> Math.min(2, entry.getValue().known())))
            .orElseThrow(
                () ->
                    new InputException(
                        path
                            + ": the table has no rows below its header, in "
                            + Words.some(wanted)));
    sheet = first.getKey();
    found = first.getValue();
    width = widths.getOrDefault(sheet, 0);
    names =
        with(book -> parts.mergedIn(book.findSheet(sheet).orElseThrow().getId()))
            .header(sample(sheet), found.first(), expected);
    if (!Arrays.equals(names.fields(), found.first().fields())
        || names.number() > found.first().number()) {
      notes.fact("", path + ": the header has merged cells, and ends on line " + names.number());
    }
    found.warnOfTitle(path, notes);
    alike =
        headers.keySet().stream()
            .filter(
                name ->
                    !name.equals(sheet)
                        && Arrays.equals(
                            Objects.requireNonNull(headers.get(name)).first().fields(),
                            found.first().fields()))
            .toList();
    if (!alike.isEmpty()) {
      notes.doubt(
          path
              + ": only the sheet "
              + Words.quote(sheet)
              + " was read, though "
              + Words.some(alike)
              + " has the same columns. "
              + spec.origin().key("sheet")
              + " names one");
    }
  }

  @Override
  public List<String> twinSheets() {
    return alike;
  }

  private interface Reading<T> {
    T from(ReadableWorkbook book) throws IOException;
  }

  private <T> T with(Reading<T> reading) {
    try (ReadableWorkbook book = parts.open()) {
      dayZero = book.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : dayZero;
      return reading.from(book);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw (InputException) Archive.damaged(path).initCause(e);
    }
  }

  /** Returns the first rows, all as wide as the widest. */
  private List<Headers.Line> sample(String name) {
    List<Headers.Line> lines = new ArrayList<>();
    read(
        name,
        (line, fields) ->
            lines.add(new Headers.Line(line, fields)) && lines.size() < Headers.SAMPLE_ROWS);
    int widest = lines.stream().mapToInt(line -> line.fields().length).max().orElse(0);
    return lines.stream()
        .map(
            line ->
                new Headers.Line(
                    line.number(),
                    IntStream.range(0, widest).mapToObj(line::at).toArray(String[]::new)))
        .toList();
  }

  @Override
  public List<String> header() {
    return form.header() ? List.of(names.fields()) : Collections.nCopies(width, "");
  }

  @Override
  public String describe() {
    return "workbook, sheet " + Words.quote(sheet);
  }

  @Override
  public Optional<String> decimalMark() {
    return Optional.of(form.decimal().equals("comma") ? "comma" : "point");
  }

  @Override
  public void forEach(Visitor visitor) {
    read(
        sheet,
        (line, fields) ->
            (form.header()
                    && (line <= names.number() || Arrays.equals(fields, found.first().fields())))
                || visitor.visit(line, fields));
  }

  private void read(String name, Visitor visitor) {
    with(
        book -> {
          Sheet own = book.findSheet(name).orElseThrow();
          Visitor filling =
              parts
                  .mergedIn(own.getId())
                  .filling(
                      (line, fields) -> line <= form.skipLines() || visitor.visit(line, fields));
          try (var rows = own.openStream()) {
            long count = 0;
            for (var each = rows.iterator(); each.hasNext(); ) {
              var row = each.next();
              if (++count > Limits.TRAFFIC_VALUES) {
                throw new InputException(
                    path + ": " + Limits.exceeded("lines", Limits.TRAFFIC_VALUES));
              }
              String[] fields = new String[row.getCellCount()];
              Arrays.setAll(fields, i -> text(row.getCell(i)));
              if (Headers.trim(fields) && !filling.visit(row.getRowNum(), fields)) {
                break;
              }
            }
          }
          return name;
        });
  }

  private String text(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String raw = cell.getRawValue();
    if (cell.getType() == CellType.FORMULA && (raw == null || cell.getValue() == null)) {
      return "=" + cell.getFormula() + UNCALCULATED;
    }
    if (!(cell.getValue() instanceof BigDecimal number) || Math.abs(number.scale()) > 400) {
      return cell.getType() == CellType.ERROR && raw != null ? raw : cell.getText();
    }
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    Shown shown =
        id == 0 ? Shown.NUMBER : formats.computeIfAbsent(id + format, key -> shown(id, format));
    if ((shown == Shown.DATE || shown == Shown.CLOCK)
        && number.signum() >= 0
        && number.doubleValue() < 1e6) {
      if (dates.size() > 100_000) {
        dates.clear();
      }
      return dates.computeIfAbsent(shown + raw, key -> time(number.doubleValue(), shown));
    }
    String digits =
        (shown == Shown.PERCENT ? number.movePointRight(2) : number)
            .stripTrailingZeros()
            .toPlainString();
    digits = form.decimal().equals("comma") ? digits.replace('.', ',') : digits;
    if (shown == Shown.PERCENT) {
      return digits + "%";
    }
    return shown == Shown.PADDED && number.signum() >= 0
        ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
        : digits;
  }

  /** A day's fraction carries rounding, so the time is taken to the second. */
  private String time(double days, Shown shown) {
    LocalDateTime time = dayZero.plusSeconds(Math.round(days * DAY_MS / 1000));
    if (shown == Shown.CLOCK && days <= 1) {
      return days == 1 ? "24:00" : time.toLocalTime().toString();
    }
    return time.toString();
  }

  /** The numbers below 164 are formats that a workbook need not spell out. */
  private static Shown shown(int id, String format) {
    String code =
        LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").replace("general", "");
    if (code.matches(".*[dy].*")
        || (id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 31)
        || id == 57
        || id == 58) {
      return Shown.DATE;
    }
    if (code.matches(".*[hs].*") || (id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return Shown.CLOCK;
    }
    if (code.contains("%") || id == 9 || id == 10) {
      return Shown.PERCENT;
    }
    return format.matches("00+") ? Shown.PADDED : Shown.NUMBER;
  }
}
