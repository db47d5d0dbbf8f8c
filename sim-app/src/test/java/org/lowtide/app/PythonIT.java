package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.app.testing.Shipped;
import org.lowtide.config.internal.text.Version;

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
    Path python = shipped.python("numpy, pandas, matplotlib, setuptools, wheel, pip");
    Path site = folder.resolve("site");
    pip(python, "wheel", "--wheel-dir", folder.resolve("wheels"), shipped.root().resolve("python"));
    pip(
        python,
        "install",
        "--target",
        site,
        folder.resolve("wheels/lowtide-" + Version.NUMBER + "-py3-none-any.whl"));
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

  /**
   * This Python has Gymnasium, so the package builds on its classes. The other tests do without.
   */
  @Test
  void passesGymnasiumsChecker() throws Exception {
    assertThat(
            new Program(
                    folder,
                    Map.of(
                        "PYTHONPATH",
                        shipped.root().resolve("python").toString(),
                        "PYTHONDONTWRITEBYTECODE",
                        "1",
                        "LOWTIDE",
                        shipped.root().resolve("lowtide").toString()),
                    shipped.python("gymnasium"),
                    Cli.ROOT.resolve("python/tests/with_gymnasium.py"))
                .finish(0))
        .contains("\nOK")
        .doesNotContain("Ran 0");
  }

  private static void pip(Path python, String command, Object... args) throws Exception {
    Program.start(
            folder,
            Stream.concat(
                    Stream.of(
                        python,
                        "-m",
                        "pip",
                        command,
                        "--no-index",
                        "--no-deps",
                        "--no-build-isolation"),
                    Stream.of(args))
                .toArray())
        .finish(0);
  }

  @Test
  void installsFromAGitUrlWithTheVersionOfThePom() throws Exception {
    Path python = shipped.python("numpy, setuptools, wheel, pip");
    Program.require("git");
    Path repository = Files.createDirectories(folder.resolve("repository/python")).getParent();
    Program.start(
            repository,
            "sh",
            "-ec",
            "cp \"$0/pom.xml\" .; cp -r \"$0/python/lowtide\" \"$0/python/pyproject.toml\" python;"
                + " git init -q; git add .; git -c user.name=test -c user.email=test@example.org"
                + " commit -qm test",
            Cli.ROOT)
        .finish(0);
    pip(
        python,
        "install",
        "--target",
        folder.resolve("cloned"),
        "git+" + repository.toUri() + "#subdirectory=python");
    assertThat(
            new Program(
                    folder,
                    Map.of("PYTHONPATH", folder + "/cloned"),
                    python,
                    "-c",
                    "import lowtide; print(lowtide.__version__)")
                .finish(0))
        .isEqualToIgnoringWhitespace(Version.NUMBER);
  }
}
