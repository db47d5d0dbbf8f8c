package org.lowtide.app.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lowtide.config.internal.text.Version;

/** The shipped archive, unpacked, and the Python that can drive it. */
public record Shipped(Path root) {
  public static Shipped unpack(Path folder) throws Exception {
    Program.start(
            folder,
            "tar",
            "xzf",
            Path.of("target/lowtide-" + Version.NUMBER + ".tar.gz").toAbsolutePath())
        .finish(0);
    return new Shipped(folder.resolve("lowtide-" + Version.NUMBER));
  }

  /**
   * Returns a Python that has these modules. Without one the test is skipped, or fails under
   * CI=true.
   */
  public Path python(String modules) throws Exception {
    for (String folder :
        (System.getenv("PATH") + File.pathSeparator + "/usr/bin").split(File.pathSeparator, -1)) {
      Path python = Path.of(folder, "python3");
      if (Files.isExecutable(python)
          && Program.start(root, python, "-c", "import " + modules).process().waitFor() == 0) {
        return python;
      }
    }
    return Program.require("python3 with " + modules);
  }
}
