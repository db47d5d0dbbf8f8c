package org.lowtide.optimizer.internal.highs;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Unpacks this platform's HiGHS library from the class path and binds it, once per process. */
final class HighsLoader {
  private static boolean loaded;

  private HighsLoader() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String resource = resourceFor(System.getProperty("os.name"), System.getProperty("os.arch"));
    Path temp = Path.of(System.getProperty("java.io.tmpdir"));
    try (InputStream library = HighsLoader.class.getResourceAsStream(resource)) {
      if (library == null) {
        throw new SolverException("this build lacks the HiGHS library " + resource);
      }
      Path folder = Files.createTempDirectory(temp, "lowtide-highs");
      Path file = folder.resolve(resource.substring(resource.lastIndexOf('/') + 1));
      try {
        Files.copy(library, file);
        // JNA's own library goes to the same place, so that one setting moves both.
        if (System.getProperty("jna.tmpdir") == null) {
          System.setProperty("jna.tmpdir", temp.toString());
        }
        Native.register(
            HighsApi.class, NativeLibrary.getInstance(file.toAbsolutePath().toString()));
      } finally {
        // Windows cannot delete a library that is in use.
        if (!(file.toFile().delete() && folder.toFile().delete())) {
          folder.toFile().deleteOnExit();
          file.toFile().deleteOnExit();
        }
      }
    } catch (IOException | LinkageError e) {
      throw new SolverException(
          "cannot load the HiGHS solver from the temp folder "
              + temp
              + ". The folder must be writable and allow execution (no 'noexec' mount); choose"
              + " another with LOWTIDE_OPTS=-Djava.io.tmpdir=DIR. Cause: "
              + String.valueOf(e).lines().findFirst().orElse(""),
          e);
    }
    loaded = true;
  }

  static String resourceFor(String os, String arch) {
    String system = os.toLowerCase(Locale.ROOT);
    String cpu =
        switch (arch) {
          case "amd64", "x86_64" -> "x86-64";
          case "aarch64", "arm64" -> "aarch64";
          default -> "";
        };
    if (system.startsWith("linux") && !cpu.isEmpty()) {
      return "/highs/ortools-linux-" + cpu + "/libhighs.so.1";
    }
    if (system.startsWith("mac") && !cpu.isEmpty()) {
      return "/highs/ortools-darwin-" + cpu + "/libhighs.1.dylib";
    }
    if (system.startsWith("windows") && cpu.equals("x86-64")) {
      return "/highs/ortools-win32-x86-64/highs.dll";
    }
    throw new SolverException(
        "the HiGHS solver is not available for "
            + os
            + " on "
            + arch
            + ". Lowtide runs on Linux and macOS (x86-64, ARM64) and on Windows (x86-64)");
  }
}
