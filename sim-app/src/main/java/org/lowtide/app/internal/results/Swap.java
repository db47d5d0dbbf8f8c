package org.lowtide.app.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Exchanges several files of a folder as one. No file system does that in a single move, so the old
 * files are first set aside, whole, in {@link #PREVIOUS}. For as long as that folder exists, it has
 * the results that count. A failure puts them back at once, and after a kill the next command does.
 */
public final class Swap {
  /** The Python package knows this name too. */
  static final String PREVIOUS = ".lowtide-previous";

  /** Lists the names that are being exchanged, with those that had no old file. */
  private static final String NAMES = ".names";

  /** Renames in one step, over any file that is there. */
  interface Mover {
    void move(Path from, Path to) throws IOException;
  }

  static final Mover ATOMIC = (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);

  private final Path folder;
  private final Path previous;
  private final Mover mover;

  Swap(Path folder, Mover mover) {
    this.folder = folder;
    this.mover = mover;
    previous = folder.resolve(PREVIOUS);
  }

  /** Puts the old results back, if a command was killed while it exchanged them. */
  public static void recover(Path folder) {
    Swap swap = new Swap(folder, ATOMIC);
    try {
      if (Files.exists(swap.previous)) {
        FolderLock.holding(folder, swap::undo);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot put back the results in " + swap.previous, e);
    }
  }

  /**
   * Gives each name the file that the source has for it, or none. The last name marks the set as
   * complete.
   */
  void bringIn(Path source, List<String> names) throws IOException {
    if (names.size() == 1) {
      mover.move(source.resolve(names.get(0)), folder.resolve(names.get(0)));
    } else {
      FolderLock.holding(folder, () -> exchange(source, names));
    }
  }

  private void exchange(Path source, List<String> names) throws IOException {
    undo();
    try (Scratch old = Scratch.in(folder)) {
      duplicate(folder, names, old.path());
      ResultFolder.replace(old.path().resolve(NAMES), String.join("\n", names));
      mover.move(old.path(), previous);
    }
    try {
      settle(source, names);
    } catch (IOException failure) {
      try {
        undo();
      } catch (IOException again) {
        throw new UncheckedIOException(
            "cannot write " + folder + ", whose old results are whole in " + previous, again);
      }
      throw failure;
    }
  }

  private void undo() throws IOException {
    if (Files.exists(previous)) {
      List<String> names = Files.readAllLines(previous.resolve(NAMES));
      // The user may have put a file there since the kill.
      names.forEach(name -> OwnFiles.checkReplaceable(folder.resolve(name), List.of()));
      try (Scratch old = Scratch.in(folder)) {
        duplicate(previous, names, old.path());
        settle(old.path(), names);
      }
    }
  }

  /** Makes the moves, and then gives up the old files in one more. */
  private void settle(Path source, List<String> names) throws IOException {
    // The marker goes first, so that a folder in mid-change does not pass for complete.
    for (int i = names.size() - 1; i >= 0; i--) {
      if (i == names.size() - 1 || !Files.exists(source.resolve(names.get(i)))) {
        Files.deleteIfExists(folder.resolve(names.get(i)));
      }
    }
    for (String name : names) {
      if (Files.exists(source.resolve(name))) {
        mover.move(source.resolve(name), folder.resolve(name));
      }
    }
    mover.move(previous, source.resolve(PREVIOUS));
  }

  /** Hard links take neither time nor room. Where there are none, it copies. */
  private static void duplicate(Path from, List<String> names, Path to) throws IOException {
    for (String name : names) {
      if (Files.exists(from.resolve(name))) {
        try {
          Files.createLink(to.resolve(name), from.resolve(name));
        } catch (IOException | UnsupportedOperationException noLinks) {
          Files.copy(from.resolve(name), to.resolve(name));
        }
      }
    }
  }
}
