package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.app.testing.Shipped;

/**
 * Runs the commands and the programs of the manual as its pages give them, against what is shipped.
 */
class ManualIT {
  /** Stands in for the launcher, and shortens what would be slow. */
  private static final String SHORTENED =
      """
      #!/bin/sh
      case "$*" in
        *paper-fig2*) set -- "$@" --set sweep.seeds=1 --set 'sweep.vary={network.demand_mbps: [0.2]}' ;;
        sweep*site.yaml)
          for word; do
            shift
            if [ "$word" = -- ]; then set -- "$@" --set sweep.seeds=1; fi
            set -- "$@" "$word"
          done ;;
        run*day.yaml*) set -- "$@" --set simulation.duration=15m ;;
      esac
      exec "$(dirname "$0")/whole" "$@"
      """;

  @TempDir Path folder;

  /** The pages of the README's paths, each with the file in which it ends. */
  private static final Map<String, String> PATHS =
      Map.of(
          "paper.md", "results/figure2/report.html",
          "own-network.md", "results/mine/report.html",
          "operators.md", "results/week/recommendation.csv",
          "controllers.md", "results/learnt/report.html",
          "python.md", "frontier.png");

  static Stream<String> paths() {
    return PATHS.keySet().stream().sorted();
  }

  @ParameterizedTest
  @MethodSource("paths")
  void endsInAResult(String page) throws Exception {
    Shipped shipped = Shipped.unpack(folder);
    Cli files = new Cli(shipped.root());
    Files.move(shipped.root().resolve("lowtide"), shipped.root().resolve("whole"));
    files.write("lowtide", SHORTENED);
    assertThat(shipped.root().resolve("lowtide").toFile().setExecutable(true)).isTrue();
    String script =
        Pattern.compile("(?s)```(sh|python)\n(.*?)```")
            .matcher(files.read("docs/" + page))
            .results()
            .map(
                block ->
                    block.group(1).equals("sh")
                        ? block.group(2)
                        : "python3 - <<'END'\n" + block.group(2) + "END\n")
            .collect(Collectors.joining())
            .replace("learn.py", "learn.py --rounds 1 --days 1");
    String path =
        (script.contains("python3")
                ? shipped.python("numpy, pandas, matplotlib").getParent() + File.pathSeparator
                : "")
            + System.getenv("PATH");
    new Program(shipped.root(), Map.of("PATH", path), "sh", "-ec", script).finish(0);
    assertThat(shipped.root().resolve(PATHS.get(page))).isNotEmptyFile();
    assertThat(files.read("README.md")).contains("docs/" + page);
  }

  /** Returns the manual's pages by their names. */
  private static Map<String, String> pages() {
    Cli root = new Cli(Cli.ROOT);
    Map<String, String> pages = root.files("docs");
    pages.put("README.md", root.read("README.md"));
    return pages;
  }

  @Test
  void everyPythonExampleIsOnOneOfThosePaths() {
    Map<String, String> pages = pages();
    pages.values().removeIf(text -> !text.contains("```python"));
    assertThat(pages.keySet()).isNotEmpty().isSubsetOf(PATHS.keySet());
  }

  /** The examples become the blocks of one program, which Java compiles and runs in one go. */
  @Test
  void everyJavaExampleCompilesAndRuns() throws Exception {
    String blocks =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(String.join("\n", pages().values()))
            .results()
            .map(block -> "{\n" + block.group(1) + "}\n")
            .collect(Collectors.joining());
    Cli files = new Cli(folder);
    files.write(
        "Manual.java",
        "import java.nio.file.*; import java.util.*; import org.lowtide.app.*; import"
            + " org.lowtide.core.*;\n"
            + "import org.lowtide.core.Observer;\n"
            + "class Manual { public static void main(String[] args) {\n"
            + blocks
            + "}}");
    files.write(
        "day.yaml",
        """
        version: 1
        network: {layout: {picos_per_cell: 1, points: 12}}
        simulation: {duration: 1h, period: 30m, step: 30m}
        traffic: {peak_total_mbps: 10}
        strategies: [search]
        """);
    Path jar = Path.of("target/lowtide.jar").toAbsolutePath();
    assertThat(
            Program.start(
                    folder, Program.JAVA, "-XX:TieredStopAtLevel=1", "-cp", jar, "Manual.java")
                .finish(0))
        .contains("macros at 1800 s: 3 cells awake")
        .containsPattern("0\\.\\d+ kWh");
  }

  @Test
  void everyMemberInTheLibrarysTablesExists() throws Exception {
    List<MatchResult> sections =
        Pattern.compile("(?m)^\\| `(\\w+)` \\| Gives \\|\n((\\|.*\n)+)")
            .matcher(pages().get("library.md"))
            .results()
            .toList();
    assertThat(sections).hasSize(5);
    for (MatchResult section : sections) {
      assertThat(
              Stream.of(Class.forName("org.lowtide.core." + section.group(1)).getMethods())
                  .map(Method::getName))
          .containsAll(
              Pattern.compile("`(\\w+)\\(")
                  .matcher(section.group(2))
                  .results()
                  .map(member -> member.group(1))
                  .toList());
    }
  }
}
