package org.lowtide.app.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;

/**
 * Writes a set of files whole or not at all. They grow in a hidden folder, and move into place only
 * once all are complete and on the disk.
 */
public final class ResultFolder implements AutoCloseable {
  private final Path target;
  private final List<String> names;
  private final boolean overwrite;
  private final Collection<Path> inputs;
  private final Scratch staging;
  private final Thread cleaner = new Thread(this::discard);
  private boolean discarded;
  private String retired = "";

  /**
   * Claims a folder, and refuses at once if that would replace anything unasked.
   *
   * @param names the files to come; the last one marks the set as complete
   * @param overwrite whether Lowtide's own earlier files may be replaced; no other ever is
   * @param inputs the files that the command reads
   */
  public ResultFolder(Path target, List<String> names, boolean overwrite, Collection<Path> inputs) {
    this.inputs = inputs;
    this.target = target;
    this.names = names;
    this.overwrite = overwrite;
    if (Files.exists(target) && !Files.isDirectory(target)) {
      throw new InputException(target + ": is a file, not a folder. Choose another --out");
    }
    Swap.recover(target);
    checkFree();
    try {
      Path home =
          Files.isDirectory(target)
              ? target
              : Objects.requireNonNull(target.toAbsolutePath().normalize().getParent());
      if (!Files.isDirectory(home)) {
        Files.createDirectories(home);
      }
      staging = Scratch.in(home);
    } catch (IOException e) {
      throw new InputException(
          target + ": cannot write there: " + Words.cause(e) + ". Choose another --out");
    }
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** Returns a new folder's path under {@code results}, named after the config and the time. */
  public static Path fresh(Path config) {
    String name =
        String.valueOf(config.getFileName()).replaceFirst("\\.[^.]*$", "")
            + DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss-", Locale.ROOT)
                .format(Instant.now().atOffset(ZoneOffset.UTC));
    return Path.of("results", name + UUID.randomUUID().toString().substring(0, 4));
  }

  /** Replaces one file in a single move. */
  public static void replace(Path file, String text) {
    Path partial =
        file.resolveSibling("." + file.getFileName() + "-" + UUID.randomUUID() + ".unfinished");
    try {
      try {
        Files.writeString(partial, text);
        sync(partial);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file, e);
    }
  }

  private static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  private void checkFree() {
    names.forEach(name -> OwnFiles.checkReplaceable(target.resolve(name), inputs));
    for (String name : names) {
      if (!overwrite && Files.exists(target.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            target
                + ": already holds results ("
                + name
                + "). Choose another --out, or add --overwrite");
      }
    }
  }

  /**
   * Has the commit remove a file of Lowtide's own that an earlier run left, and that this one does
   * not write.
   */
  public ResultFolder retiring(String name) {
    retired = names.contains(name) ? "" : name;
    return this;
  }

  /** Returns the folder in which the files grow. */
  public Path staging() {
    return staging.path();
  }

  /** Opens a file to be written bit by bit. */
  public TextOutput open(String name) {
    return new TextOutput(staging().resolve(name), target.resolve(name));
  }

  public void write(String name, String text) {
    try (TextOutput out = open(name)) {
      out.write(text);
    }
  }

  /** Writes a copy of a file, under the same name. */
  public void copy(Path file) {
    try {
      Files.copy(file, staging().resolve(file.getFileName()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot copy " + file, e);
    }
  }

  /** Moves the files into place. Whatever stops that, the old ones stay whole: see {@link Swap}. */
  public synchronized void commit() {
    if (discarded) {
      throw new IllegalStateException("the run was interrupted");
    }
    try {
      for (String name : names) {
        sync(staging().resolve(name));
      }
      if (!Files.exists(target)) {
        Files.move(staging(), target, StandardCopyOption.ATOMIC_MOVE);
        return;
      }
      checkFree();
      List<String> changed = new ArrayList<>(names);
      Path stale = target.resolve(retired);
      if (overwrite
          && OwnFiles.isOwn(stale)
          && inputs.stream().noneMatch(input -> OwnFiles.isSame(input, stale))) {
        changed.add(0, retired);
      }
      new Swap(target, Swap.ATOMIC).bringIn(staging(), changed);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + target, e);
    }
  }

  private synchronized void discard() {
    discarded = true;
    staging.close();
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and has nothing left to do.
    }
  }
}
