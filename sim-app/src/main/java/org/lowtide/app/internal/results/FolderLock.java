package org.lowtide.app.internal.results;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Lets one process at a time change a folder, so that none takes another's work in progress for the
 * remains of a kill. The system frees the lock of a process that dies.
 */
final class FolderLock {
  /** It stays, empty: were it deleted, two processes could each lock a file of this name. */
  static final String FILE = ".lowtide-lock";

  /** What is done under the lock. */
  interface Change {
    void make() throws IOException;
  }

  private FolderLock() {}

  /** A file's lock belongs to the whole process, so its threads take turns here. */
  static synchronized void holding(Path folder, Change change) throws IOException {
    Closeable held = acquire(folder.resolve(FILE));
    try (held) {
      change.make();
    }
  }

  private static Closeable acquire(Path file) {
    Closeable held = () -> {};
    try {
      FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
      held = channel;
      channel.lock();
    } catch (IOException noLock) {
      // Some file systems have none, and the file may be another user's. A lone command needs none.
    }
    return held;
  }
}
