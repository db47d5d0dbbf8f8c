package org.lowtide.optimizer.internal.highs;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Unpacks this platform's HiGHS library from the class path and binds it, once per process. */
final class HighsLoader {
  /** Windows looks for dependencies beside the library, beside Java and in the system's folders. */
  private static final int WINDOWS_SEARCH_FLAGS = 0x1100;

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
        byte[] bytes = library.readAllBytes();
        ElfSearchPath.remove(bytes);
        Files.write(file, bytes);
        // JNA's own library goes to the same place, so that one setting moves both.
        if (System.getProperty("jna.tmpdir") == null) {
          System.setProperty("jna.tmpdir", temp.toString());
        }
        Native.register(
            HighsApi.class,
            NativeLibrary.getInstance(
                file.toAbsolutePath().toString(),
                resource.endsWith(".dll")
                    ? Map.of(Library.OPTION_OPEN_FLAGS, WINDOWS_SEARCH_FLAGS)
                    : Map.of()));
      } finally {
        // Windows cannot delete a library that is in use.
        if (!(file.toFile().delete() && folder.toFile().delete())) {
          folder.toFile().deleteOnExit();
          file.toFile().deleteOnExit();
        }
      }
    } catch (IOException | LinkageError e) {
      throw new SolverException(explain(e, resource, temp), e);
    }
    loaded = true;
  }

  /** JNA's first line only names the file. The system's own words follow it. */
  static String explain(Throwable failure, String resource, Path temp) {
    List<String> lines =
        String.valueOf(failure instanceof IOException ? failure : failure.getMessage())
            .lines()
            .toList();
    int first = lines.size() > 1 && lines.get(0).endsWith(":") ? 1 : 0;
    String cause = lines.isEmpty() ? failure.toString() : lines.get(first);
    String advice;
    if (failure instanceof IOException
        || cause.matches("(?i).*(failed to map|not permitted|denied|temporary).*")) {
      advice =
          "The temp folder "
              + temp
              + " must be writable and allow execution (no 'noexec' mount); choose another with"
              + " LOWTIDE_OPTS=-Djava.io.tmpdir=DIR";
    } else if (resource.endsWith(".dll")) {
      advice = "On Windows it needs the Microsoft Visual C++ runtime (x64)";
    } else {
      advice = "It needs the system's C++ library; on Linux, glibc and libstdc++";
    }
    return "cannot load the HiGHS solver: " + cause + ". " + advice;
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
