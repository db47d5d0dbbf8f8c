package org.lowtide.app.internal.text;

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
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;

/**
 * A text file of any usual encoding, plain or gzipped. A first pass over the bytes enforces the
 * size limits and finds the encoding: a byte-order mark, else UTF-16 by its zero bytes, else UTF-8
 * if all of the file is valid as that, else Windows-1252 with a warning.
 *
 * @param path the file
 * @param charset its encoding
 * @param lines its number of lines, to within one
 */
public record TextFile(Path path, Charset charset, long lines) {
  private static final int BUFFER = 1 << 16;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Inspects a file. With {@code declared} given, only the limits are checked. */
  public static TextFile inspect(
      Path path, @Nullable Charset declared, long maxBytes, Notes notes) {
    try {
      if (Files.readAttributes(path, java.nio.file.attribute.BasicFileAttributes.class).isOther()
          || Files.isDirectory(path)) {
        throw new InputException(path + ": is a folder, a pipe or a device, not a file");
      }
      Scan scan = new Scan(path, maxBytes);
      scan.checkSize(Files.size(path));
      Charset marked;
      try (InputStream in = bytes(path)) {
        byte[] chunk = in.readNBytes(BUFFER);
        marked = declared != null ? declared : markedCharset(path, chunk);
        scan.json =
            new String(chunk, 0, Math.min(chunk.length, 64), StandardCharsets.ISO_8859_1)
                .matches("(?s)[^!-~]*\\{.*");
        for (int length = chunk.length; length > 0; length = in.read(chunk)) {
          scan.take(chunk, length);
        }
      }
      if (marked == null && scan.beyondAscii && !isUtf8(path)) {
        notes.warn(
            path
                + ": is not UTF-8, so it was read as Windows-1252. For a table in another code"
                + " page, set 'encoding' beside its 'path'");
        marked = WINDOWS;
      }
      return new TextFile(
          path, marked == null ? UTF_8 : marked, Math.max(scan.feeds, scan.returns));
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

    /** JSON is often one long line, and its parser has limits of its own. */
    boolean json;

    Scan(Path path, long maxBytes) {
      this.path = path;
      this.maxBytes = maxBytes;
    }

    void checkSize(long bytes) {
      if (bytes > maxBytes) {
        throw new InputException(
            path
                + ": the file is too large: the limit is "
                + (maxBytes >> 20)
                + " MiB, after unpacking");
      }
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
      checkSize(size);
      long line = Math.max(feeds, returns);
      if (size - lineStart > Limits.LINE_BYTES && !json) {
        throw new InputException(
            path
                + ", line "
                + (line + 1)
                + ": "
                + Limits.exceeded("bytes in one line", Limits.LINE_BYTES));
      }
      if (line > Limits.TRAFFIC_VALUES) {
        throw new InputException(path + ": " + Limits.exceeded("lines", Limits.TRAFFIC_VALUES));
      }
    }
  }

  private static @Nullable Charset markedCharset(Path path, byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("504b0304") || start.equals("d0cf11e0")) {
      throw new InputException(
          path + ": is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive");
    }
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

  private static boolean isUtf8(Path path) throws IOException {
    try (Reader reader = new InputStreamReader(bytes(path), UTF_8.newDecoder())) {
      reader.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static InputStream bytes(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER);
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
        new BufferedReader(new InputStreamReader(bytes(path), charset.newDecoder()), BUFFER);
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
