package org.lowtide.importing.internal.starter;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.config.ConfigWriter;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.importing.internal.tables.Role;
import org.lowtide.importing.internal.tables.Row;
import org.lowtide.importing.internal.tables.Table;
import org.lowtide.importing.internal.tables.Vocabulary;

/** One of a user's tables, with its first rows by column. */
final class Survey {
  /** The fields that are looked at. More would cost memory, and change no guess. */
  private static final int MOST_FIELDS = 1_500_000;

  /**
   * Where a file is not UTF-8, these are tried in turn for the one under which most headers mean
   * something.
   */
  private static final List<String> CODE_PAGES =
      List.of("windows-1252", "GBK", "windows-1251", "windows-1250", "Shift_JIS");

  final Path file;

  /** The keys that say how to read it, other than its path. */
  final Map<String, String> form = new LinkedHashMap<>();

  final Table table;
  final List<Field> fields;
  final int rows;

  /** {@code entry} is its name within a zip archive that holds several, or nothing. */
  Survey(Path file, String entry) {
    this.file = file;
    if (!entry.isEmpty()) {
      form.put("entry", ConfigWriter.scalar(entry));
    }
    Notes notes = new Notes();
    Table first = open(notes);
    if (notes.warnings().stream().anyMatch(text -> text.contains("is not UTF-8"))) {
      chooseCodePage(first);
    }
    if (beginsWithValues(first)) {
      form.put("header", "false");
    }
    chooseDecimalMark();
    table = open(new Notes());
    List<Row> sample =
        table.sample(MOST_FIELDS / table.header().size()).stream()
            .filter(row -> !row.isTotal())
            .toList();
    if (sample.isEmpty()) {
      throw table.error("the table has no rows below its header");
    }
    rows = sample.size();
    fields =
        IntStream.range(0, table.header().size())
            .mapToObj(i -> Field.of(table, i, sample))
            .filter(field -> !field.distinct().isEmpty())
            .toList();
  }

  /** Half of a first row of values are numbers or times, and none is a word that names a column. */
  private static boolean beginsWithValues(Table table) {
    List<String> names = table.header();
    long values = names.stream().filter(name -> name.matches("[-+]?\\d[\\d.,:/ T+Z-]*")).count();
    return 2 * values >= names.size()
        && names.stream().noneMatch(name -> name.matches("\\p{L}+") && Vocabulary.knows(name));
  }

  private Table open(Notes notes) {
    String keys =
        form.entrySet().stream()
            .map(key -> ", " + key.getKey() + ": " + key.getValue())
            .collect(Collectors.joining());
    return Table.open(
        TableSettings.of("path: " + Json.line(file.toString()) + keys), List.of(), notes);
  }

  /** Beside 12,3 the number 1.384 has its thousands grouped, and the other way round. */
  private void chooseDecimalMark() {
    Table own = open(new Notes());
    int columns = own.header().size();
    own.sample(MOST_FIELDS / 10 / columns)
        .forEach(
            row ->
                IntStream.range(0, columns).filter(i -> !row.lacks(i)).forEach(row::numberOrNaN));
    own.impliedDecimalMark().ifPresent(mark -> form.put("decimal", mark));
  }

  private static long known(Table table) {
    return table.header().stream().filter(Vocabulary::knows).count();
  }

  private void chooseCodePage(Table detected) {
    long most = known(detected) - 1;
    long asDetected = known(detected);
    Optional<String> best = Optional.empty();
    for (String page : CODE_PAGES) {
      form.put("encoding", page);
      try {
        Table own = open(new Notes());
        if (known(own) > Math.max(most, asDetected)
            || (known(own) > most && own.header().equals(detected.header()))) {
          most = known(own);
          best = Optional.of(page);
        }
      } catch (InputException e) {
        form.remove("encoding");
      }
    }
    form.remove("encoding");
    best.ifPresent(page -> form.put("encoding", page));
  }

  /**
   * Returns the columns whose headers suggest a role and whose values pass a test, the most telling
   * first.
   */
  List<Field> proposed(Role role, Predicate<Field> fits) {
    return fields.stream()
        .filter(field -> field.suggests(role) && fits.test(field))
        .sorted(Comparator.comparingInt(field -> field.rank(role)))
        .toList();
  }

  Optional<Field> first(Role role, Predicate<Field> fits) {
    return proposed(role, fits).stream().findFirst();
  }

  boolean hasHeader() {
    return !form.containsKey("header");
  }

  String name() {
    return form.containsKey("entry") ? form.get("entry") : String.valueOf(file.getFileName());
  }
}
