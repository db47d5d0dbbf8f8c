package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.app.testing.Shipped;

/**
 * Runs the commands of the README's three paths as their pages give them, in the unpacked archive.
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

  @ParameterizedTest
  @CsvSource({
    "paper.md,results/figure2/report.html",
    "own-network.md,results/mine/report.html",
    "operators.md,results/week/recommendation.csv",
    "controllers.md,results/learnt/report.html",
    "python.md,frontier.png"
  })
  void endsInAResult(String page, String result) throws Exception {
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
    assertThat(shipped.root().resolve(result)).isNotEmptyFile();
    assertThat(files.read("README.md")).contains("docs/" + page);
  }
}
