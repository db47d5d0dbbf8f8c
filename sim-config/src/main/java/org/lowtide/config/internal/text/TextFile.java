package org.lowtide.config.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;

/**
 * A text file of any usual encoding, plain or gzipped. A first pass over the bytes enforces the
 * size limits and finds the encoding: a byte-order mark, else UTF-16 by its zero bytes, else UTF-8
 * if all of the file is valid as that, else a guess with a warning.
 *
 * @param path the file
 * @param entry its name within a zip archive, or nothing
 * @param charset its encoding
 * @param lines its number of lines, to within one
 */
public record TextFile(Path path, String entry, Charset charset, long lines) {
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\\x03\\x04",
              "a workbook or a zip archive, where text is expected. If it lies within another"
                  + " archive, unpack that",
          "\\xd0\\xcf\\x11\\xe0",
              "an old .xls workbook, or one with a password. Save it as .xlsx without a password,"
                  + " or as CSV",
          "PAR1[\\x00-\\x1f]", "a Parquet file, which Lowtide does not read. Export it as CSV",
          "version https://git-lfs",
              "a Git LFS pointer: the data itself was not downloaded. Fetch it with 'git lfs pull'",
          "%PDF-", "a PDF document, not a table",
          "SQLite format 3",
              "an SQLite database or a GeoPackage. Export the table as CSV or GeoJSON",
          "7z\\xbc\\xaf|Rar!\\x1a|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd",
              "packed in a form that Lowtide does not read. Unpack it, or use zip or gzip");

  private static final int BUFFER = 1 << 16;

  /** Refuses what is no file, before a reader could wait on it. */
  public static void requireFile(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(path + ": is a folder, a pipe or a device, not a file");
    }
  }

  static void checkSize(Path path, long bytes, long maxBytes) {
    if (bytes > maxBytes) {
      throw new InputException(
          path
              + ": the file is too large: the limit is "
              + (maxBytes >> 20)
              + " MiB, after unpacking");
    }
  }

  /** Inspects a file. With {@code declared} given, only the limits are checked. */
  public static TextFile inspect(
      Path path, String entry, @Nullable Charset declared, long maxBytes, Notes notes) {
    requireFile(path);
    try {
      Scan scan = new Scan(path, maxBytes);
      checkSize(path, Files.size(path), maxBytes);
      Charset marked;
      try (InputStream in = bytes(path, entry)) {
        byte[] chunk = in.readNBytes(BUFFER);
        refuseOtherFormats(path, chunk);
        marked = declared != null ? declared : markedCharset(path, chunk);
        scan.json =
            new String(chunk, 0, Math.min(chunk.length, 64), StandardCharsets.ISO_8859_1)
                .matches("(?s)[^!-~]*[{<].*");
        for (int length = chunk.length; length > 0; length = in.read(chunk)) {
          scan.take(chunk, length);
        }
      }
      if (marked == null && scan.beyondAscii && !isUtf8(path, entry)) {
        try (InputStream in = bytes(path, entry)) {
          marked = CodePages.guess(in.readNBytes(BUFFER));
        }
        notes.warn(
            path
                + ": is not UTF-8, so it was read as "
                + marked.name().replaceFirst("(?i)windows", "Windows")
                + ". For a table in another code page, set 'encoding' beside its 'path'");
      }
      return new TextFile(
          path, entry, marked == null ? UTF_8 : marked, Math.max(scan.feeds, scan.returns));
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static final class Scan {
    final Path path;
    final long maxBytes;
    long size;
    long feeds;
    long returns;
    long lineStart;
    boolean beyondAscii;

    /** JSON and XML are often one long line. */
    boolean json;

    Scan(Path path, long maxBytes) {
      this.path = path;
      this.maxBytes = maxBytes;
    }

    void take(byte[] chunk, int length) {
      for (int i = 0; i < length; i++) {
        if (chunk[i] <= '\r') {
          beyondAscii |= chunk[i] < 0;
          if (chunk[i] == '\n' || chunk[i] == '\r') {
            feeds += chunk[i] == '\n' ? 1 : 0;
            returns += chunk[i] == '\r' ? 1 : 0;
            lineStart = size + i;
          }
        }
      }
      size += length;
      checkSize(path, size, maxBytes);
      long line = Math.max(feeds, returns);
      if (size - lineStart > Limits.LINE_BYTES && !json) {
        throw new InputException(
            path
                + ", line "
                + (line + 1)
                + ": "
                + Limits.exceeded("bytes in one line", Limits.LINE_BYTES));
      }
      if (line > Limits.TRAFFIC_VALUES && maxBytes <= Limits.FILE_BYTES) {
        throw new InputException(path + ": " + Limits.exceeded("lines", Limits.TRAFFIC_VALUES));
      }
    }
  }

  private static void refuseOtherFormats(Path path, byte[] head) {
    String start = new String(head, 0, Math.min(64, head.length), StandardCharsets.ISO_8859_1);
    OTHER_FORMATS.forEach(
        (beginning, what) -> {
          if (Pattern.compile(beginning).matcher(start).lookingAt()) {
            throw new InputException(path + ": is " + what);
          }
        });
  }

  private static @Nullable Charset markedCharset(Path path, byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));

    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("fffe") || (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 4)) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.startsWith("feff") || (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 4)) {
      return StandardCharsets.UTF_16BE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new InputException(path + ": holds zero bytes, so it is not a text file");
    }
    return null;
  }

  private static boolean isUtf8(Path path, String entry) throws IOException {
    try (Reader reader = new InputStreamReader(bytes(path, entry), UTF_8.newDecoder())) {
      reader.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static InputStream bytes(Path path, String entry) throws IOException {
    InputStream in =
        new BufferedInputStream(
            entry.isEmpty() ? Files.newInputStream(path) : Archive.read(path, entry), BUFFER);
    try {
      in.mark(2);
      boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return gzip ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Opens the text after any byte-order mark. Bytes that do not fit the encoding are an error. */
  public BufferedReader open() throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(bytes(path, entry), charset.newDecoder()), BUFFER);
    try {
      do {
        reader.mark(1);
      } while (reader.read() == '\uFEFF');
      reader.reset();
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** Returns the start of the text, or all of it if it is shorter. */
  public String head(int maxChars) {
    try (Reader reader = open()) {
      StringBuilder text = new StringBuilder();
      char[] chunk = new char[BUFFER];
      for (int n = reader.read(chunk); n > 0 && text.length() < maxChars; n = reader.read(chunk)) {
        text.append(chunk, 0, n);
      }
      return text.toString();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  public static InputException unreadable(Path path, IOException e) {
    String cause =
        e instanceof CharacterCodingException
            ? "it holds bytes that do not fit its encoding. Save it as UTF-8; for a table,"
                + " 'encoding' beside its 'path' names another"
            : Words.cause(e);
    return new InputException(path + ": cannot be read: " + cause);
  }
}
