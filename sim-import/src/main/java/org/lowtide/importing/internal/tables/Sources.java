package org.lowtide.importing.internal.tables;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.settings.TableSettings;
import org.lowtide.config.internal.text.Archive;
import org.lowtide.config.internal.text.Notes;
import org.lowtide.config.internal.text.TextFile;
import org.lowtide.config.internal.text.Words;

/** Tells a table's format by its content, and opens it. */
public final class Sources {
  private Sources() {}

  static RowSource open(TableSettings spec, Predicate<String> expected, Notes notes) {
    Path path = spec.path().value();
    if (!Files.exists(path)) {
      throw spec.path().error("there is no file " + path + ". Paths are relative to the config");
    }
    TextFile.requireFile(path);
    boolean zipped = Archive.isOne(path);
    List<String> entries = zipped ? Archive.entries(path) : List.of();
    if (entries.stream().anyMatch(name -> name.matches("xl/workbook\\d*\\.xml"))) {
      return new WorkbookSource(spec, expected, notes);
    }
    if (spec.form().sheet().isPresent() || (spec.form().entry().isPresent() && !zipped)) {
      notes.warn(
          spec.origin()
              .warning(
                  "'sheet' is for a workbook and 'entry' for a zip archive, so it does nothing"
                      + " here"));
    }
    TextFile file =
        TextFile.inspect(
            path,
            zipped ? entry(spec, entries) : "",
            spec.form().encoding().orElse(null),
            spec.mostBytes(),
            notes);
    String head = file.head(1).stripLeading();
    if (head.startsWith("{")) {
      return new GeoJsonSource(file, notes);
    }
    if (!Pattern.compile(
            "<(\\?xml|!DOCTYPE|!--|[\\w:]+(\\s+[\\w:]+=|>\\s*<))", Pattern.CASE_INSENSITIVE)
        .matcher(head)
        .lookingAt()) {
      return new DelimitedSource(file, spec.form(), expected, notes);
    }
    if (Pattern.compile("<(\\w+:)?kml[\\s>]").matcher(head).find()) {
      return new KmlSource(file, notes);
    }
    if (head.toLowerCase(Locale.ROOT).contains("<html")) {
      throw new InputException(
          path
              + ": is a web page, not a table. If it was a download, that failed; else save its"
              + " table as CSV or .xlsx");
    }
    String kind = head.contains("measCollecFile") ? "XML with 3GPP measurements" : "XML";
    throw new InputException(
        path + ": is " + kind + ", which Lowtide does not read. Export it as CSV or .xlsx");
  }

  /** Returns the tables in a zip archive; none for a workbook, or any other file. */
  public static List<String> tablesIn(Path path) {
    List<String> entries =
        Files.isRegularFile(path) && Archive.isOne(path) ? Archive.entries(path) : List.of();
    return entries.stream().anyMatch(name -> name.startsWith("xl/")) ? List.of() : tables(entries);
  }

  private static List<String> tables(List<String> entries) {
    return entries.stream()
        .filter(
            name ->
                name.matches("(?i).*\\.(csv|tsv|txt|dat|geojson|json|kml)(\\.gz)?")
                    && !name.matches("(?i)(.*/)?(readme|licen[cs]e).*"))
        .toList();
  }

  private static String entry(TableSettings spec, List<String> entries) {
    if (entries.contains("mimetype") || entries.contains("xl/workbook.bin")) {
      throw spec.path()
          .error(spec.path().value() + " is an .ods or .xlsb workbook. Save it as .xlsx or CSV");
    }
    List<String> tables = tables(entries);
    List<String> fitting =
        spec.form()
            .entry()
            .map(
                wanted ->
                    entries.stream()
                        .filter(name -> name.equals(wanted) || name.endsWith("/" + wanted))
                        .toList())
            .orElse(tables.isEmpty() ? entries : tables);
    if (fitting.size() != 1) {
      throw new InputException(spec.path().value() + ": " + whyNoEntryFits(spec, entries));
    }
    return fitting.get(0);
  }

  private static String whyNoEntryFits(TableSettings spec, List<String> entries) {
    if (entries.isEmpty()) {
      return "the archive is empty";
    }
    if (entries.stream().anyMatch(name -> name.endsWith(".shp"))) {
      return "holds a shapefile. Export it as GeoJSON or CSV";
    }
    return "the archive holds "
        + Words.some(entries)
        + ". Name one with "
        + spec.origin().key("entry");
  }
}
