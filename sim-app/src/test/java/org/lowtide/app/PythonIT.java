package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.app.testing.Shipped;

/**
 * The Python package: its checks, and its tests once it is installed outside the checkout, against
 * the archive.
 */
class PythonIT {
  @TempDir static Path folder;
  private static Shipped shipped;

  @BeforeAll
  static void unpack() throws Exception {
    shipped = Shipped.unpack(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flake8", "mypy"})
  void passesItsCheck(String tool) throws Exception {
    Program.start(
            folder,
            "sh",
            "-c",
            "cd \"$1\" && exec \"$0\" -m " + tool,
            shipped.python("numpy, " + tool),
            Cli.ROOT.resolve("python"))
        .finish(0);
  }

  @Test
  void installsAndPassesItsTests() throws Exception {
    Path python = shipped.python("numpy, setuptools, wheel, pip");
    Path site = folder.resolve("site");
    Program.start(
            folder,
            python,
            "-m",
            "pip",
            "install",
            "--no-index",
            "--no-deps",
            "--no-build-isolation",
            "--target",
            site,
            shipped.root().resolve("python"))
        .finish(0);
    Map<String, String> environment =
        Map.of(
            "PYTHONPATH",
            site.toString(),
            "PYTHONDONTWRITEBYTECODE",
            "1",
            "LOWTIDE",
            shipped.root().resolve("lowtide").toString());
    assertThat(
            new Program(
                    folder,
                    environment,
                    python,
                    "-m",
                    "unittest",
                    "discover",
                    "-s",
                    Cli.ROOT.resolve("python/tests"))
                .finish(0))
        .contains("\nOK")
        .doesNotContain("Ran 0");
  }
}
