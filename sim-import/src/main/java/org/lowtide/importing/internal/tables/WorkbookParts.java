package org.lowtide.importing.internal.tables;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Archive;

/**
 * What the workbook's reader does not do: it finds merged cells, and rewrites the valid forms that
 * the reader refuses. Those are Strict OOXML, dates as ISO text, and a missing part of styles.
 */
final class WorkbookParts {
  private static final Pattern MERGED =
      Pattern.compile(
          "<(?:\\w+:)?mergeCell\\s[^>]*ref=[\"']([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");
  private static final Pattern RELATION = Pattern.compile("<(?:\\w+:)?Relationship\\s[^>]*>");
  private static final Pattern ISO_DATE =
      Pattern.compile("(<(?:\\w+:)?c\\s[^>]*t=[\"'])d(?=[\"'])");
  private static final String STRICT = "http://purl.oclc.org/ooxml/";
  private static final String USUAL = "http://schemas.openxmlformats.org/";
  private static final String STYLES = "xl/styles.xml";
  private static final int CHUNK = 1 << 16;

  private final Path path;
  private final Map<String, List<MergedCells.Range>> merged = new HashMap<>();
  private final StringBuilder relations = new StringBuilder();
  private boolean hasStyles;
  private boolean unusual;
  private byte @Nullable [] rewritten;

  private interface Chunks {
    void take(String text) throws IOException;
  }

  WorkbookParts(Path path) {
    this.path = path;
    try (ZipFile zip = Archive.open(path)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        hasStyles |= entry.getName().matches("xl/styles\\d*\\.xml");
        if (entry
            .getName()
            .matches("xl/(worksheets/[^/]*\\.xml|_rels/workbook\\d*\\.xml\\.rels)")) {
          read(zip, entry, text -> look(entry.getName(), text));
        }
      }
      rewritten = unusual || !hasStyles ? rewrite(zip) : null;
    } catch (IOException | IllegalArgumentException e) {
      throw (InputException) Archive.damaged(path).initCause(e);
    }
  }

  /** Gives an entry's bytes as Latin-1, in pieces that end with a tag. */
  private static void read(ZipFile zip, ZipEntry entry, Chunks chunks) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      String rest = "";
      for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
        String text = rest + new String(chunk, StandardCharsets.ISO_8859_1);
        int end = text.length() > 2 * CHUNK ? text.length() : text.lastIndexOf('>') + 1;
        chunks.take(text.substring(0, end));
        rest = text.substring(end);
      }
      chunks.take(rest);
    }
  }

  private void look(String entry, String text) {
    unusual |= text.contains(STRICT) || text.contains(" t=\"d\"") || text.contains(" t='d'");
    if (entry.endsWith(".rels")) {
      relations.append(text.replace('\'', '"'));
    } else if (text.contains("mergeCell")) {
      MERGED
          .matcher(text)
          .results()
          .forEach(
              ref ->
                  merged
                      .computeIfAbsent(entry, name -> new ArrayList<>())
                      .add(
                          new MergedCells.Range(
                              Integer.parseInt(ref.group(2)),
                              Integer.parseInt(ref.group(4)),
                              column(ref.group(1)),
                              column(ref.group(3)))));
    }
  }

  private static int column(String letters) {
    return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
  }

  private byte[] rewrite(ZipFile zip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(1);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        read(zip, entry, text -> out.write(usual(text).getBytes(StandardCharsets.ISO_8859_1)));
      }
      if (!hasStyles) {
        out.putNextEntry(new ZipEntry(STYLES));
        out.write(
            ("<styleSheet xmlns=\"" + USUAL + "spreadsheetml/2006/main\"/>")
                .getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }

  private String usual(String text) {
    String styles =
        "<Override PartName=\"/"
            + STYLES
            + "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml\"/>";
    return ISO_DATE
        .matcher(text)
        .replaceAll("$1str")
        .replace(STRICT + "spreadsheetml/", USUAL + "spreadsheetml/2006/")
        .replace(STRICT + "officeDocument/", USUAL + "officeDocument/2006/")
        .replace("</Types>", hasStyles ? "</Types>" : styles + "</Types>");
  }

  ReadableWorkbook open() throws IOException {
    ReadingOptions options = new ReadingOptions(true, true);
    return rewritten == null
        ? new ReadableWorkbook(path.toFile(), options)
        : new ReadableWorkbook(new ByteArrayInputStream(rewritten), options);
  }

  /** Returns the merged cells of the sheet with an id. */
  MergedCells mergedIn(String sheetId) {
    return new MergedCells(
        RELATION
            .matcher(relations)
            .results()
            .map(MatchResult::group)
            .filter(tag -> tag.contains("Id=\"" + sheetId + "\""))
            .flatMap(
                tag ->
                    merged.entrySet().stream()
                        .filter(
                            entry -> tag.contains(entry.getKey().substring("xl/".length()) + "\"")))
            .flatMap(entry -> entry.getValue().stream())
            .toList());
  }
}
