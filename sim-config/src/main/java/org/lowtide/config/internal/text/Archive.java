package org.lowtide.config.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.lowtide.app.InputException;

/** Looks into zip archives, and into the formats that are built on them. */
public final class Archive {
  private Archive() {}

  /** Returns whether a file is a zip archive. */
  public static boolean isOne(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return HexFormat.of().formatHex(in.readNBytes(4)).matches("504b0(304|506)");
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }

  /** Returns the names of the files in an archive, less those that operating systems add. */
  public static List<String> entries(Path path) {
    try (ZipFile zip = open(path)) {
      return zip.stream()
          .filter(entry -> !entry.isDirectory())
          .map(ZipEntry::getName)
          .filter(name -> !name.matches("(.*/)?(__MACOSX/.*|\\.[^/]*)"))
          .toList();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(path);
    }
  }

  /** Names that are not marked as UTF-8 are taken to be in DOS's code page, as the format says. */
  public static ZipFile open(Path path) throws IOException {
    return new ZipFile(path.toFile(), Charset.forName("IBM437"));
  }

  public static InputException damaged(Path path) {
    return new InputException(
        path
            + ": the workbook or archive is damaged, cut short or encrypted. Export or download it"
            + " again");
  }

  /** Opens one entry. Closing the stream closes the archive. */
  static InputStream read(Path path, String entry) throws IOException {
    ZipFile zip = open(path);
    return new FilterInputStream(zip.getInputStream(zip.getEntry(entry))) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  /** Unpacks everything into nothing, since the sizes that an archive states may be false. */
  public static void checkSize(Path path) {
    try (ZipFile zip = open(path)) {
      TextFile.checkSize(
          path,
          zip.stream().mapToLong(entry -> Math.min(entry.getSize(), Limits.FILE_BYTES + 1)).sum(),
          Limits.FILE_BYTES);
      byte[] chunk = new byte[1 << 16];
      long total = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        // All but a workbook's sheets are held in memory.
        long most =
            entry.getName().contains("worksheets/") ? Limits.FILE_BYTES : Limits.FILE_BYTES / 8;
        long own = 0;
        try (InputStream in = zip.getInputStream(entry)) {
          for (int length = in.read(chunk); length > 0; length = in.read(chunk)) {
            own += length;
            TextFile.checkSize(path, own, most);
            TextFile.checkSize(path, total + own, Limits.FILE_BYTES);
          }
        }
        total += own;
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(path);
    }
  }
}
