package org.lowtide.app.internal.results;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;

/** A hidden folder for work in progress. Nothing is lost with it, so a kill may leave it behind. */
public record Scratch(Path path) implements AutoCloseable {
  static Scratch in(Path home) throws IOException {
    return new Scratch(
        Files.createDirectory(
            home.resolve(".lowtide-unfinished-" + UUID.randomUUID().toString().substring(0, 8))));
  }

  /** Deletes as much as it can of a folder that Lowtide made. It follows no link. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      for (File file : Objects.requireNonNullElse(path.toFile().listFiles(), new File[0])) {
        delete(file.toPath());
      }
    }
    path.toFile().delete();
  }

  @Override
  public void close() {
    delete(path);
  }
}
