package org.lowtide.app.internal.sweep;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.lowtide.app.internal.results.Documents;
import org.lowtide.app.internal.results.ResultFolder;
import org.lowtide.app.internal.results.Scratch;
import org.lowtide.config.internal.text.Json;

/**
 * Where the sweeps wait that are to replace the one in {@code home}. Each has a folder of its own
 * among the jobs, until one of them is complete.
 */
record Successors(Path home) {
  private static final String FINGERPRINT = "fingerprint";

  Path folder(String fingerprint) {
    return home.resolve("jobs").resolve("next-" + fingerprint);
  }

  private Path offer() {
    return home.resolve("jobs").resolve("next.json");
  }

  /** Has a merge take this successor's jobs, now that it has finished a shard. */
  void offer(String fingerprint) {
    ResultFolder.replace(offer(), Json.line(Documents.versioned().put(FINGERPRINT, fingerprint)));
  }

  void withdrawOffer() {
    Scratch.delete(offer());
  }

  /** Returns the folder whose jobs a merge takes. */
  Path offered() {
    Path next =
        Files.exists(offer()) ? folder(Json.text(Documents.read(offer()), FINGERPRINT)) : home;
    return Files.exists(next) ? next : home;
  }

  /** Deletes every successor, and the jobs of all sweeps but the one that has taken over. */
  void clearAllBut(String fingerprint) {
    withdrawOffer();
    String stale = "next-[0-9a-f]{32}|(?!" + fingerprint + ")[0-9a-f]{32}-\\d+\\.json";
    File[] found = home.resolve("jobs").toFile().listFiles((parent, name) -> name.matches(stale));
    for (File file : Objects.requireNonNullElse(found, new File[0])) {
      Scratch.delete(file.toPath());
    }
  }
}
