package org.lowtide.importing.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks and archives. */
public final class Workbooks {
  private static final String RELATION =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  /** Takes each entry's name, and then its text. */
  public static byte[] zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /**
   * Takes each sheet's name, and then its rows. A field may be {@code d:days}, {@code p:share},
   * {@code z:padded}, {@code f:cached}, {@code u:uncalculated}, {@code i:ISO date}, or a number in
   * a built-in format, as in {@code s14:number}. A last row may be {@code merge A1:B2}.
   */
  public static byte[] xlsx(String... namesAndRows) throws IOException {
    StringBuilder sheets = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    List<String> entries = new ArrayList<>();
    for (int i = 1; 2 * i <= namesAndRows.length; i++) {
      sheets.append(
          "<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(namesAndRows[2 * i - 2], i, i));
      relations.append(
          "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%d.xml'/>"
              .formatted(i, RELATION, i));
      entries.addAll(
          List.of(
              "xl/worksheets/sheet" + i + ".xml", sheet(namesAndRows[2 * i - 1].lines().toList())));
    }
    String type =
        "<Override PartName='/xl/%s.xml'"
            + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    entries.addAll(
        List.of(
            "[Content_Types].xml",
            "<Types>"
                + type.formatted("workbook", "sheet.main")
                + type.formatted("styles", "styles")
                + "</Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='" + RELATION + "'><sheets>" + sheets + "</sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships>" + relations + "</Relationships>",
            "xl/styles.xml",
            styles()));
    return zip(entries.toArray(String[]::new));
  }

  /** A style below 60 has the built-in format of its number. Then come a date and three digits. */
  private static String styles() {
    return IntStream.concat(IntStream.range(0, 60), IntStream.of(164, 165))
        .mapToObj(id -> "<xf numFmtId='" + id + "'/>")
        .collect(
            Collectors.joining(
                "",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='mm\\.dd\\.yyyy\\"
                    + " hh:mm'/><numFmt numFmtId='165' formatCode='000'/></numFmts><cellXfs>",
                "</cellXfs></styleSheet>"));
  }

  /** Returns a cell's further attributes and its content. */
  private static String content(String field) {
    Matcher tagged = Pattern.compile("([dpzfui]|s\\d+):(.*)").matcher(field);
    if (!tagged.matches()) {
      return field.matches("[\\d.]+")
          ? "><v>" + field + "</v>"
          : " t='inlineStr'><is><t>" + field + "</t></is>";
    }
    String value = "<v>" + tagged.group(2) + "</v>";
    return switch (tagged.group(1)) {
      case "d" -> " s='60'>" + value;
      case "u" -> "><f>" + tagged.group(2) + "</f>";
      case "i" -> " t='d'>" + value;
      case "z" -> " s='61'>" + value;
      case "p" -> " s='10'>" + value;
      case "f" -> "><f>1+1</f>" + value;
      default -> " s='" + tagged.group(1).substring(1) + "'>" + value;
    };
  }

  private static String sheet(List<String> rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    StringBuilder merged = new StringBuilder();
    for (int row = 1; row <= rows.size(); row++) {
      if (rows.get(row - 1).startsWith("merge ")) {
        merged.append("<mergeCell ref='" + rows.get(row - 1).substring(6) + "'/>");
        continue;
      }
      xml.append("<row r='").append(row).append("'>");
      char column = 'A';
      for (String field : rows.get(row - 1).split(",", -1)) {
        xml.append("<c r='" + column++ + row + "'" + content(field) + "</c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData><mergeCells>" + merged + "</mergeCells></worksheet>";
  }
}
